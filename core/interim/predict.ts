import type { Session } from '../analysis/session';
import { proportion } from '../numerics/proportion';
import { sampleQuantile } from '../numerics/quantile';
import type { Prediction } from '../results/interim';
import { blocksOf } from '../trial/block';
import { IN_RECORD, RECORD_SIZE, type TrajectoriesTask } from './trajectories-task';

const TRAJECTORY_BLOCK = 1000;
/** The quantiles of a look's month need no more trajectories than this. */
const MOST_MONTHS_KEPT = 100_000;

/** Draws all the design's trajectories, and sums them up for each look. */
export async function simulatePredictions(
  session: Session,
  work: Omit<TrajectoriesTask, 'type' | 'number' | 'trials'>,
): Promise<Prediction[]> {
  const { trajectories } = work.design.timing;
  const tallies = work.looks.map(() => ({ successes: 0, reached: 0, monthSum: 0, months: [] as number[] }));
  const tasks = blocksOf(trajectories, TRAJECTORY_BLOCK).map((block): TrajectoriesTask => ({
    type: 'trajectories',
    ...work,
    ...block,
  }));
  await session.run('Predicting', 0.5, tasks, (records) => {
    for (let at = 0; at < records.length; at += RECORD_SIZE) {
      const tally = tallies[(at / RECORD_SIZE) % tallies.length];
      tally.successes += records[at + IN_RECORD.success];
      tally.reached += records[at + IN_RECORD.reached];
      tally.monthSum += records[at + IN_RECORD.month];
      if (tally.months.length < MOST_MONTHS_KEPT) tally.months.push(records[at + IN_RECORD.month]);
    }
  });
  return work.looks.map(({ fraction, events, pValue }, i) => {
    const { successes, reached, monthSum, months } = tallies[i];
    const { estimate, standardError } = proportion(successes, trajectories);
    const sorted = Float64Array.from(months).sort();
    const [early, medianMonths, late] = [0.05, 0.5, 0.95].map((share) => sampleQuantile(sorted, share));
    return {
      ...{ fraction, events, boundary: pValue, probability: estimate, standardError },
      ...{ months: monthSum / trajectories, medianMonths, monthsInterval: [early, late] },
      unreached: (trajectories - reached) / trajectories,
    };
  });
}
