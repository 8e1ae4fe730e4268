import { cumsum } from 'd3-array';
import { scheduleOf } from '../boundaries/schedules';
import { createMethod } from '../borrowing/create-method';
import type { MethodId } from '../design/vocabulary';
import { proportion } from '../numerics/proportion';
import type { Constants } from '../results/calibration';
import type { Proportion } from '../results/common';
import { simulateBlock, type Block } from '../trial/block';

/** Trials in a block, wherever only the fixed looks are simulated. */
export const FIXED_LOOKS_BLOCK = 250;

export interface RejectionsTask extends Block {
  type: 'rejections';
  methods: { id: MethodId; constants: Constants }[];
}

/** First crossings at the fixed looks, indexed [case][method][look]. */
export function countRejections(task: RejectionsTask): Float64Array {
  const { design } = task;
  const methods = task.methods.map(({ id, constants }) => createMethod(id, design, constants));
  const schedules = methods.map(({ test }) => scheduleOf(design, test));
  const looks = design.monitoring.fractions.length;
  const counts = new Float64Array(task.cases.length * methods.length * looks);
  simulateBlock(task, (trial, caseIndex) => {
    for (let m = 0; m < methods.length; m++) {
      const { success, index } = trial.monitor(methods[m], schedules[m]);
      if (success) counts[(caseIndex * methods.length + m) * looks + index]++;
    }
  });
  return counts;
}

/** Cumulative rejection by look, from the first crossings that start at `at`. */
export function cumulativeRejection(
  counts: Float64Array,
  at: number,
  looks: number,
  trials: number,
): Proportion[] {
  return Array.from(cumsum(counts.subarray(at, at + looks)), (count) => proportion(count, trials));
}
