import { app, type Session } from 'electron';
import { isAppUrl } from './app-scheme';

const IN_MEMORY_URL = /^(blob|data|devtools):/;

/** Only before the app is ready. The switches stop Chromium's own traffic, such as proxy discovery. */
export function lockDownApp(): void {
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

export function lockDownSession(session: Session): void {
  // Without both handlers, Electron grants permissions.
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // The spell checker downloads a dictionary for each of its languages, even when it is off.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.on('will-download', (event) => event.preventDefault());
  session.webRequest.onBeforeRequest(({ url }, answer) => {
    answer({ cancel: !isAppUrl(url) && !IN_MEMORY_URL.test(url) });
  });
}
