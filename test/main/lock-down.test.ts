import { expect, it } from 'vitest';
import { launchDesktop } from '../support/electron/launch-desktop';

it('opens one sandboxed window that fits the screen, and gives its page the bridge and nothing else', async () => {
  const { evaluate } = await launchDesktop();
  const { options, count, exposed } = await evaluate(({ window, windows, contents }) => ({
    options: window.options,
    count: windows.length,
    exposed: Object.entries(contents.page).map(([name, api]) => [name, Object.keys(api)]),
  }));
  expect(count).toBe(1);
  expect(options).toMatchObject({ width: 1366, height: 728 });
  expect(options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(exposed).toEqual([['b2fic', ['call', 'pickFile', 'saveFile', 'onEvent']]]);
});

it('serves the page and its assets from its own scheme, and cancels every other request', async () => {
  const { evaluate } = await launchDesktop();
  const request = (url) => evaluate(({ request }, url) => request(url), url);
  const page = await request('b2fic://app/');
  expect(page.headers['content-security-policy']).toContain("default-src 'none'");
  const assets = [...page.text.matchAll(/(?:src|href)="(\.\/[^"]+)"/g)].map(([, path]) => path);
  expect(assets.some((path) => path.endsWith('.js'))).toBe(true);
  for (const path of assets) expect((await request(new URL(path, 'b2fic://app/').href)).status).toBe(200);
  expect((await request('b2fic://app/..%2Fmain/main.js')).status).toBe(404);
  for (const url of ['https://other.invalid/', 'ws://other.invalid/', 'file:///a.txt', 'b2fic://other/']) {
    expect(await request(url)).toEqual({ outcome: 'cancelled' });
  }
});

it('allows no navigation, new window, download, permission, dictionary or proxy discovery', async () => {
  const { evaluate } = await launchDesktop();
  const found = await evaluate(async ({ app, contents, prevented, session: { defaultSession } }) => ({
    navigates: ['will-navigate', 'will-frame-navigate', 'will-attach-webview'].some(
      (name) => !prevented(contents, name),
    ),
    newWindow: contents.windowOpenHandler({ url: 'b2fic://app/' }).action,
    downloads: !prevented(defaultSession, 'will-download'),
    granted: await new Promise((answer) => defaultSession.requestPermission(contents, 'media', answer)),
    checked: defaultSession.checkPermission(contents, 'media'),
    dictionaries: defaultSession.spellCheckerLanguages,
    findsProxy: !('no-proxy-server' in app.commandLine.switches),
  }));
  expect(found).toEqual({
    navigates: false,
    newWindow: 'deny',
    downloads: false,
    granted: false,
    checked: false,
    dictionaries: [],
    findsProxy: false,
  });
});

it('refuses a message from any other sender, on every channel', async () => {
  const { evaluate } = await launchDesktop();
  const messages = await evaluate(({ contents, invoke }) => {
    const senders = [
      { sender: {}, senderFrame: contents.mainFrame },
      { sender: contents, senderFrame: null },
      { sender: contents, senderFrame: { url: 'b2fic://app/', parent: contents.mainFrame } },
      { sender: contents, senderFrame: { url: 'other://app/', parent: null } },
    ];
    const send = async (sender, channel) =>
      (await invoke(sender, channel, { name: 'about', params: {} })).error?.message;
    const channels = ['b2fic:call', 'b2fic:pick-file', 'b2fic:save-file'];
    return Promise.all(senders.flatMap((sender) => channels.map((channel) => send(sender, channel))));
  });
  expect(messages).toEqual(Array(12).fill("The message did not come from the app's own page."));
});

it('refuses a malformed message as data, and opens no dialog for it', async () => {
  const { evaluate } = await launchDesktop();
  const replies = await evaluate(({ bridge }) =>
    Promise.all([
      bridge.call('constructor', {}),
      bridge.call('getRun', { runId: 7 }),
      bridge.pickFile({ title: 'Open' }),
      bridge.saveFile({ name: 'a.pdf', base64: 7 }),
    ]),
  );
  expect(replies.map(({ error }) => error.message)).toEqual(
    ['name', 'runId', 'extensions', 'base64'].map((field) => expect.stringContaining(field)),
  );
  expect(await evaluate(({ dialog }) => dialog.open.length)).toBe(0);
});
