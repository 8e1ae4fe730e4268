import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { Refusal } from './refusal';

const LOOPBACK_NAMES = ['127.0.0.1', 'localhost'];

/** Another site's page can reach loopback, by a form or by rebinding its name, but cannot forge these headers. */
export function checkSource({ headers, socket }: IncomingMessage): void {
  const own = LOOPBACK_NAMES.map((name) => new URL(`http://${name}:${socket.localPort}`)).find(
    ({ host }) => host === headers.host,
  );
  if (!own) throw new Refusal(403, 'This server answers only at the address that "b2fic serve" printed.');
  if (headers.origin !== undefined && headers.origin !== own.origin) {
    throw new Refusal(403, 'This server takes no requests from other sites.');
  }
}

/** Other users of the machine can reach loopback too. Only the one who started the server has its token. */
export function checkToken({ headers }: IncomingMessage, token: string): void {
  const given = Buffer.from(headers.authorization ?? '');
  const expected = Buffer.from(`Bearer ${token}`);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new Refusal(401, 'This page has no valid token. Open the address that "b2fic serve" printed last.');
  }
}
