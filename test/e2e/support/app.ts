import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { folderWith } from '../../support/folder-with';
import { launchBrowser, startServer } from './server';
import { userOf } from './user';

/** Shares one browser among a file's tests. Each gets its own store, server and profile from the function returned. */
export function useApp() {
  let browser;
  beforeAll(async () => void (browser = await launchBrowser()));
  afterAll(() => browser.close());

  return async function openApp() {
    const store = join(folderWith(), 'store.sqlite');
    let server = await startServer(store);
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 } });
    context.setDefaultTimeout(120_000);

    // No test may meet a script error, a breach of the content security policy, or a request to another host.
    const faults = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on(
      'console',
      (message) => /Content Security/i.test(message.text()) && faults.push(message.text()),
    );
    context.on(
      'request',
      (request) => /^(blob:)?http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      await server.stop();
      expect(faults).toEqual([]);
    });

    async function openWindow() {
      const page = await context.newPage();
      await page.goto(server.url);
      return userOf(page);
    }

    return {
      user: await openWindow(),
      store,
      openWindow,
      stopServer: (signal) => server.stop(signal),
      /** Starts the server again on the same store and port, and gives its new address. */
      restartServer: async () => (server = await startServer(store, server.port)).url,
    };
  };
}
