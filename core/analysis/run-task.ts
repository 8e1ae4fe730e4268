import { collectElasticStatistics, scoreAnchors } from '../calibration/anchor-tasks';
import { countAdaptiveRejections } from '../evaluation/adaptive-rejections-task';
import { tallyRules } from '../evaluation/rules-task';
import { drawTrajectories } from '../interim/trajectories-task';
import { withKernelMemory } from '../kernel/memory';
import { tallyOperating } from '../operating/operating-task';
import { countRejections } from '../operating/rejections-task';
import { locateTrials, tallyCells } from '../table/cell-tasks';
import type { Runner, Task } from './runner';

const HANDLERS: Record<string, (task: never) => Float64Array> = {
  operating: tallyOperating,
  rejections: countRejections,
  'elastic-statistics': collectElasticStatistics,
  'anchor-scores': scoreAnchors,
  'locate-trials': locateTrials,
  'tally-cells': tallyCells,
  rules: tallyRules,
  'adaptive-rejections': countAdaptiveRejections,
  trajectories: drawTrajectories,
};

/** What a worker does. The result depends on the task alone. */
export function runTask(task: Task): Float64Array {
  if (!Object.hasOwn(HANDLERS, task.type)) throw new Error(`There is no task of type "${task.type}".`);
  return withKernelMemory(() => HANDLERS[task.type](task as never));
}

/** Runs every task on the calling thread. */
export const inPlaceRunner: Runner = {
  async run(tasks, merge) {
    tasks.forEach((task, index) => merge(runTask(task), index));
  },
};
