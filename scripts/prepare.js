// npm runs this on `npm ci`, on `npm pack` and on an install from a git URL: each must leave the app built.
import { setUp } from './set-up.js';

await setUp();
