import { EventEmitter } from 'node:events';
import { afterReady, beforeReady } from './app.js';

const schemes = new Map();
const handlers = new Map();

export const protocol = {
  registerSchemesAsPrivileged(list) {
    beforeReady('registerSchemesAsPrivileged');
    for (const { scheme, privileges } of list) schemes.set(scheme, privileges);
  },
  handle(scheme, handler) {
    afterReady('protocol.handle');
    handlers.set(scheme, handler);
  },
};

// Everything starts as Electron's defaults have it: allowed.
const defaultSession = Object.assign(new EventEmitter(), {
  requestPermission: (_contents, _permission, answer) => answer(true),
  checkPermission: () => true,
  beforeRequest: (_details, answer) => answer({}),
  spellCheckerLanguages: ['en-US'],
  setPermissionRequestHandler: (handler) => (defaultSession.requestPermission = handler),
  setPermissionCheckHandler: (handler) => (defaultSession.checkPermission = handler),
  setSpellCheckerEnabled() {},
  setSpellCheckerLanguages: (languages) => (defaultSession.spellCheckerLanguages = languages),
  webRequest: { onBeforeRequest: (listener) => (defaultSession.beforeRequest = listener) },
});

export const session = {
  get defaultSession() {
    afterReady('session.defaultSession');
    return defaultSession;
  },
};

/** What becomes of a page's request. Nothing is ever sent: one that Electron would send is only reported. */
export async function request(url) {
  const { cancel } = await new Promise((answer) => defaultSession.beforeRequest({ url }, answer));
  if (cancel) return { outcome: 'cancelled' };
  const scheme = new URL(url).protocol.slice(0, -1);
  if (!handlers.has(scheme)) return { outcome: 'sent' };
  if (!schemes.get(scheme)?.standard) throw new Error('Relative URLs need a standard scheme');
  const response = await handlers.get(scheme)(new Request(url));
  const { status, headers } = response;
  return { outcome: 'handled', status, headers: Object.fromEntries(headers), text: await response.text() };
}
