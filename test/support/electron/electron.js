// A stand-in for the parts of the `electron` module that main/ uses, written from Electron's documentation.
// It shows that the bundles keep to that documentation; it is no evidence about Electron itself.
import { afterReady } from './app.js';

export { app, prevented, windows } from './app.js';
export { BrowserWindow, invoke, ipcMain } from './browser-window.js';
export { protocol, request, session } from './session.js';
export { utilityProcess } from './utility-process.js';

export const nativeTheme = { shouldUseDarkColors: false };

export const screen = {
  getPrimaryDisplay() {
    afterReady('screen');
    return { workAreaSize: { width: 1366, height: 728 } };
  },
};

export const Menu = {
  buildFromTemplate: (items) => ({ items }),
  setApplicationMenu: (menu) => (Menu.current = menu),
};

function show(_window, options) {
  afterReady('dialog');
  return new Promise((answer) => dialog.open.push({ options, answer }));
}

/** A dialog stays open until the test answers it. */
export const dialog = {
  open: [],
  showOpenDialog: show,
  showSaveDialog: show,
  showMessageBox: show,
  showErrorBox: (title, content) => console.error(`${title}: ${content}`),
};
