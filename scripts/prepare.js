// npm runs this on `npm ci`, on `npm pack` and on an install from a git URL: each must leave the app built.
import { ROOT } from './run.js';
import { setUp } from './set-up.js';

// In this case npm links the global folder to its temporary clone, and then deletes the clone.
const { npm_config_global: isGlobal, npm_config_install_links: copiesLinks } = process.env;
if (isGlobal === 'true' && copiesLinks !== 'true' && /_cacache.tmp.git-clone/.test(ROOT)) {
  console.error('A global install from a git URL needs a flag: npm install --global --install-links URL');
  process.exit(1);
}

await setUp();
