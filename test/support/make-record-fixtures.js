// Writes a store and an archive in the current formats, to be kept as fixtures: node make-record-fixtures.js FOLDER
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { tinyData, tinyDesign } from './tiny-trial.ts';

const target = resolve(process.argv[2]);
const cwd = mkdtempSync(join(tmpdir(), 'b2fic-'));
const bin = join(import.meta.dirname, '..', '..', 'bin', 'b2fic.js');
const b2fic = (...args) =>
  JSON.parse(execFileSync(process.execPath, [bin, ...args, '--store', 'store.sqlite', '--json'], { cwd }));
const save = (name, content) => writeFileSync(join(cwd, name), content);

save('design.json', JSON.stringify(tinyDesign()));
const { version } = b2fic('lock', 'design.json', '--name', 'Trial statistician', '--reason', 'SAP 1.0');
b2fic('run', 'design.json');
save('design.json', JSON.stringify(tinyDesign({ notes: 'Étude δ' })));
b2fic('amend', 'design.json', '--reason', 'Notes added');
save('phase2.csv', tinyData(24).phase2);
save('phase3.csv', tinyData(24).phase3);
b2fic('interim', 'design.json', '--phase2', 'phase2.csv', '--phase3', 'phase3.csv', '--elapsed-months', '11');
mkdirSync(target, { recursive: true });
b2fic('export', version.designId, join(target, 'design.b2fic'), '--include-subjects');

new Database(join(cwd, 'store.sqlite'))
  .exec("UPDATE design_paths SET path = '/trial/design.json'; VACUUM")
  .close();
copyFileSync(join(cwd, 'store.sqlite'), join(target, 'store.sqlite'));
rmSync(cwd, { recursive: true });
