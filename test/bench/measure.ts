import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const ROOT = join(import.meta.dirname, '..', '..');

export async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The resident memory of a process and its children, in MB. NaN where there is no `ps`. */
async function familyMemory(pid) {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']).catch(() => ({
    stdout: '',
  }));
  const family = stdout
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([own, parent]) => own === pid || parent === pid);
  return stdout ? family.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024 : NaN;
}

/** Runs a command of the built program as a user would, in a folder of its own, start-up and store included. */
export async function timeCommand(args, files, workers = 2) {
  const folder = mkdtempSync(join(tmpdir(), 'b2fic-bench-'));
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  let megabytes = 0;
  const elapsed = await seconds(async () => {
    const words = [
      join(ROOT, 'bin', 'b2fic.js'),
      ...args,
      '--store',
      'store.sqlite',
      '--workers',
      String(workers),
      '--json',
    ];
    const child = spawn(process.execPath, words, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
    let errors = '';
    child.stderr.on('data', (text) => (errors = (errors + text).slice(-500)));
    const watch = setInterval(
      async () => (megabytes = Math.max(megabytes, await familyMemory(child.pid))),
      700,
    );
    const code = await new Promise((resolve) => child.on('close', resolve));
    clearInterval(watch);
    if (code !== 0) throw new Error(`b2fic ${args[0]} exited with ${code}: ${errors}`);
  });
  rmSync(folder, { recursive: true });
  return { seconds: elapsed, megabytes };
}

export const timeDesign = (command, design, { flags = [], workers = 2 } = {}) =>
  timeCommand([command, 'design.json', ...flags], { 'design.json': design }, workers);

export function report(work, figure, target, isMet) {
  console.log(`${work.padEnd(62)} ${figure.padEnd(44)} ${target.padEnd(16)} ${isMet ? 'met' : 'MISSED'}`);
}

export const reportUnder = (work, elapsed, limit, more = '') =>
  report(work, `${elapsed.toFixed(1)} s${more}`, `under ${limit} s`, elapsed < limit);
