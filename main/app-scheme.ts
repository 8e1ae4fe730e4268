import { protocol } from 'electron';
import { loadRendererFiles } from '../app/server/renderer-files';

const SCHEME = 'b2fic';
const HOST = 'app';
export const APP_URL = `${SCHEME}://${HOST}/`;

/** Node gives every URL of a custom scheme the origin "null", so origins cannot be compared. */
export function isAppUrl(url: string): boolean {
  const parsed = URL.parse(url);
  return parsed?.protocol === `${SCHEME}:` && parsed.host === HOST;
}

/** Only before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** Only after the app is ready. */
export function serveRenderer(folder: string): void {
  const files = loadRendererFiles(folder);
  protocol.handle(SCHEME, ({ url }) => {
    const file = isAppUrl(url) ? files.get(new URL(url).pathname) : undefined;
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
}
