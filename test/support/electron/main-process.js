// Starts the app as Electron does, with the stand-in as `electron`, and runs the test's functions beside it.
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { becomeReady } from './app.js';
import * as electron from './electron.js';

registerHooks({
  resolve: (name, context, next) =>
    next(name === 'electron' ? new URL('electron.js', import.meta.url).href : name, context),
});

// A packed app's arguments follow the executable directly.
process.argv.splice(1, 1);
const appPath = electron.app.getAppPath();
const { main } = JSON.parse(readFileSync(join(appPath, 'package.json'), 'utf8'));
await import(pathToFileURL(join(appPath, main)).href);
if (process.env.STAND_IN_OPEN_FILE)
  electron.prevented(electron.app, 'open-file', process.env.STAND_IN_OPEN_FILE);
becomeReady();

process.on('disconnect', () => process.exit(1));
process.on('message', async ({ id, source, argument }) => {
  const [window] = electron.windows;
  const contents = window?.isDestroyed() ? undefined : window?.webContents;
  try {
    const scope = { ...electron, window, contents, bridge: contents?.page?.b2fic };
    process.send({ id, value: await (0, eval)(source)(scope, argument) });
  } catch (error) {
    process.send({ id, error });
  }
});
