// `npm run test:electron`: the short test in real Electron.
import { installElectron } from './install-electron.js';
import { run } from './run.js';
import { projectNode, setUp } from './set-up.js';

await setUp();
if (!(await installElectron())) {
  console.error('Not run: Electron\'s binary could not be downloaded ("npx install-electron" shows why).');
  process.exit(1);
}
const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/electron/vitest.config.ts'];
process.exit(await run(projectNode(), vitest));
