import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { commandLine } from './command-line';
import { tinyDesign } from './tiny-trial';

export const ROOT = join(import.meta.dirname, '../..');

/** Its title needs every font that a PDF can use. */
export const TINY_DESIGN = tinyDesign({ title: 'Étude δ 试验' });

/** Polls until the probe gives something. The test's own time-out ends a wait that never does. */
export async function until(probe) {
  for (;;) {
    const value = await probe();
    if (value) return value;
    await setTimeout(25);
  }
}

/** `call` is any host's way of making a call and giving its value. */
export async function startRun(call, design) {
  const { id: designId } = await call('createDesign', { draft: design });
  await call('saveVersion', { designId });
  return (await call('startRun', { designId, kind: 'run' })).id;
}

export function finishedRun(call, runId) {
  return until(async () => {
    const { run } = await call('getProgress', { runId });
    return run.status !== 'running' && run;
  });
}

export async function commandLineDigest(design) {
  return (await commandLine({ 'design.json': design }).json('run', 'design.json', '--workers', '1')).digest;
}
