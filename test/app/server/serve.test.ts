import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { MOST_REQUEST_BYTES } from '../../../app/server/read-params';
import { serve } from '../../../app/server/serve';

const folder = mkdtempSync(join(tmpdir(), 'b2fic-serve-'));
const rendererFolder = join(folder, 'renderer');
const service = { call: vi.fn(async (name, params) => ({ ok: true, value: { name, params } })) };
let server;

const tokenOf = ({ url }) => new URL(url).hash.replace('#token=', '');

// Not fetch, which tidies paths and will not set Host.
function send(path, { method = 'GET', headers = {}, body } = {}) {
  const { hostname, port } = new URL(server.url);
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, method, headers, agent: false }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    })
      .on('error', reject)
      .end(body);
  });
}

const call = (headers = {}, body = '{}', method = 'POST') =>
  send('/api/about', { method, body, headers: { authorization: `Bearer ${tokenOf(server)}`, ...headers } });

beforeAll(async () => {
  mkdirSync(join(rendererFolder, 'assets'), { recursive: true });
  writeFileSync(join(rendererFolder, 'index.html'), '<h1>B²</h1>');
  writeFileSync(join(rendererFolder, 'assets/index.js'), 'export {};');
  writeFileSync(join(folder, 'beside.txt'), 'not part of the app');
  server = await serve({ service, rendererFolder });
});
beforeEach(() => void service.call.mockClear());
afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

describe('pages', () => {
  it('serves the page under a policy that allows nothing from elsewhere, and without the token', async () => {
    const page = await send('/');
    expect(page.body).toBe('<h1>B²</h1>');
    expect(page.headers['content-security-policy']).toContain("default-src 'none'");
    expect(page.headers['content-security-policy']).not.toMatch(/'unsafe-|http|\*/);
    expect(JSON.stringify(page)).not.toContain(tokenOf(server));
  });

  it('gives a script the type that browsers demand of a module', async () => {
    expect((await send('/assets/index.js?v=1')).headers['content-type']).toMatch(/^text\/javascript/);
  });

  it.each(['/../beside.txt', '/%2e%2e/beside.txt', '/assets', '/%', '//'])(
    'has no page at %s',
    async (path) => {
      expect((await send(path)).status).toBe(404);
    },
  );
});

describe('calls', () => {
  it('carries a large call of non-ASCII text whole', async () => {
    const params = { title: 'δ 试验 '.repeat(200_000) };
    const { body } = await call({ origin: new URL(server.url).origin }, JSON.stringify(params));
    expect(JSON.parse(body)).toEqual({ ok: true, value: { name: 'about', params } });
  });

  it('answers under the name localhost too', async () => {
    const host = `localhost:${new URL(server.url).port}`;
    expect((await call({ host, origin: `http://${host}` })).status).toBe(200);
  });

  it.each([
    ['no token', 401, { authorization: '' }],
    ['a wrong token of the right length', 401, { authorization: `Bearer ${'A'.repeat(43)}` }],
    ['another Host', 403, { host: 'other.invalid' }],
    ['another Origin', 403, { origin: 'http://other.invalid' }],
    ['the Origin of another port', 403, { origin: 'http://127.0.0.1:1' }],
    ['an opaque Origin', 403, { origin: 'null' }],
    ['a length past the cap, before its body is sent', 413, { 'content-length': MOST_REQUEST_BYTES + 1 }],
    ['no declared length', 411, { 'transfer-encoding': 'chunked' }],
    ['a body that is not JSON', 400, {}, '{"title": '],
    ['a GET', 405, {}, '', 'GET'],
  ])('refuses %s', async (_case, status, headers, body, method) => {
    const response = await call(headers, body, method);
    expect(response.status).toBe(status);
    expect(JSON.parse(response.body)).toMatchObject({ ok: false, error: { kind: 'input' } });
    expect(service.call).not.toHaveBeenCalled();
  });
});

describe('launch', () => {
  it('listens on loopback, with a new token each time, until it is closed', async () => {
    const second = await serve({ service, rendererFolder });
    expect(second.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#token=[\w-]{43}$/);
    expect((await call({ authorization: `Bearer ${tokenOf(second)}` })).status).toBe(401);
    expect((await fetch(second.url)).status).toBe(200);
    await second.close();
    await expect(fetch(second.url)).rejects.toThrow();
  });

  it('names a port that is in use or out of range', async () => {
    const port = Number(new URL(server.url).port);
    await expect(serve({ service, rendererFolder, port })).rejects.toThrow(`--port: ${port} is in use`);
    await expect(serve({ service, rendererFolder, port: 70_000 })).rejects.toThrow('from 0 to 65535');
  });

  it('says so when the screens have not been built', async () => {
    await expect(serve({ service, rendererFolder: folder })).rejects.toThrow('npm run build');
  });
});
