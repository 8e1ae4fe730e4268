import { createRequire } from 'node:module';
import { run } from './run.js';
import { projectNode } from './set-up.js';

const require = createRequire(import.meta.url);

/** The path of Electron's binary, which its package downloads on first use; undefined when that fails. */
export async function installElectron() {
  if (!process.env.ELECTRON_OVERRIDE_DIST_PATH) {
    console.error("Checking for Electron's binary, and downloading it if it is missing…");
    const installer = require.resolve('electron/install.js');
    // A firewall may drop the connection without an answer.
    if ((await run(projectNode(), [installer], { stdio: 'ignore', timeout: 180_000 })) !== 0)
      return undefined;
  }
  return require('electron');
}
