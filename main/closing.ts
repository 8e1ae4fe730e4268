import { app, dialog, type BrowserWindow } from 'electron';
import type { Service } from '../app/contract/calls';

const KEEP_RUNNING = 0;

/** Quitting closes the window first, so this covers the menu and the Dock as well. */
export function warnBeforeClosingDuringRun(window: BrowserWindow, service: Service): void {
  let asking = false;
  window.on('close', async (event) => {
    if (!asking && !service.isBusy()) return;
    event.preventDefault();
    if (asking) return;
    asking = true;
    // The synchronous dialog would stall the run while it is open.
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'A run is under way. Close anyway?',
      detail: 'The run will stop and be listed as interrupted. You can run it again, with the same result.',
      buttons: ['Keep running', 'Stop and close'],
      defaultId: KEEP_RUNNING,
      cancelId: KEEP_RUNNING,
      noLink: true,
    });
    asking = false;
    if (response !== KEEP_RUNNING) window.destroy();
  });
  // A page's `beforeunload` would otherwise cancel the close without a word.
  window.webContents.on('will-prevent-unload', (event) => event.preventDefault());
}

/** With its one window closed, Electron quits. It waits for no promise, so hold it until the store is closed. */
export function closeServiceOnQuit(service: Service): void {
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit(0));
  });
}
