// `npm test`: set-up, a browser for the end-to-end tests, then Vitest with any arguments given.
import { existsSync } from 'node:fs';
import { installedBrowser, NO_BROWSER } from './installed-browser.js';
import { run } from './run.js';
import { projectNode, setUp } from './set-up.js';

async function installDebianChromium() {
  if (!existsSync('/etc/debian_version') || process.getuid() !== 0) return;
  console.error("No browser was found. Installing Debian's Chromium…");
  const options = { env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  await run('apt-get', ['update', '-qq'], options);
  await run('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', 'chromium'], options);
}

await setUp();
if (!installedBrowser()) await installDebianChromium();
const code = await run(projectNode(), ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
// The browser tests have failed with the same words, but far up the log.
if (!installedBrowser()) console.error(NO_BROWSER);
process.exit(code);
