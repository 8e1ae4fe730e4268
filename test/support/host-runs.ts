import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { folderWith } from './folder-with';

export const ROOT = join(import.meta.dirname, '../..');

/** Its title needs every font that a PDF can use. */
export const TINY_DESIGN = {
  title: 'Étude δ 试验',
  seed: 7,
  survival: { controlMedian: 8 },
  phase2: { patients: 30 },
  phase3: { designHazardRatio: 0.5 },
  borrowing: { calibrationTrials: 1000 },
  scenarios: { discrepancies: [0], nullTrials: 100, alternativeTrials: 100 },
  timing: { trajectories: 20 },
  table: { phase2Cuts: [0.7], phase3Cuts: [0.7], trialsPerCell: 10 },
};

/** Still running whenever a test looks. */
export const ENDLESS_DESIGN = { ...TINY_DESIGN, scenarios: { nullTrials: 1_000_000 } };

/** Polls until the probe gives something. The test's own time-out ends a wait that never does. */
export async function until(probe) {
  for (;;) {
    const value = await probe();
    if (value) return value;
    await setTimeout(25);
  }
}

/** `call` is any host's way of making a call and giving its value. */
export async function startRun(call, design, kind = 'run') {
  const { id: designId } = await call('createDesign', { draft: design });
  await call('saveVersion', { designId });
  return (await call('startRun', { designId, kind })).id;
}

export function finishedRun(call, runId) {
  return until(async () => {
    const { run } = await call('getProgress', { runId });
    return run.status !== 'running' && run;
  });
}

export async function commandLineDigest(design, kind = 'run') {
  const cwd = folderWith({ 'design.json': JSON.stringify(design) });
  const args = [
    join(ROOT, 'bin/b2fic.js'),
    kind,
    'design.json',
    '--store',
    'store.sqlite',
    '--workers',
    '1',
    '--json',
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd, maxBuffer: 2 ** 26 });
  return JSON.parse(stdout).digest;
}
