import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { parseLaunchArguments } from '../../main/launch-arguments';

const archive = resolve('Étude 1.B2FIC');

it.each([
  ['the packed app', ['app.exe', archive]],
  ['a checkout', ['electron', '--inspect=0', '.', 'Étude 1.B2FIC']],
  ['a Linux desktop', ['app', '--no-sandbox', pathToFileURL(archive).href]],
])('finds the file that %s is given', (_case, argv) => {
  expect(parseLaunchArguments(argv)).toEqual({ storePath: undefined, files: [archive] });
});

it.each([[['--store', 'a.json']], [['--store=a.json']]])(
  'takes %j for the store, not for a design',
  (args) => {
    expect(parseLaunchArguments(['app', ...args])).toEqual({ storePath: resolve('a.json'), files: [] });
  },
);
