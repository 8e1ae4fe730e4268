import type { Spending } from '../design/design';
import { log } from '../numerics/elementary';
import { findRoot } from '../numerics/find-root';
import { memoize } from '../numerics/memoize';
import { normalTail, normalTailQuantile } from '../numerics/normal';
import type { Boundary } from '../results/plan';
import { TRIAL_START, continuePast, crossingChance } from './continuation';
import { alphaSpent } from './spending';

/** Looks that coincide are held this far apart, which bounds the size of the grid. */
const SMALLEST_STEP = 1e-5;

function solveBoundaries(spending: Spending, fractions: readonly number[]): Boundary[] {
  let continuation = TRIAL_START;
  let spentBefore = 0;
  return fractions.map((fraction, look) => {
    const isFinal = look === fractions.length - 1;
    const cumulativeAlpha = isFinal ? spending.alpha : alphaSpent(spending, fraction);
    const budget = Math.max(cumulativeAlpha - spentBefore, Number.MIN_VALUE);
    const held = Math.max(fraction, continuation.fraction + SMALLEST_STEP);
    const excess = (z: number) =>
      log(Math.max(crossingChance(continuation, held, z, 0), Number.MIN_VALUE)) - log(budget);
    const z = findRoot(excess, normalTailQuantile(cumulativeAlpha), normalTailQuantile(budget));
    if (!isFinal)
      continuation = continuePast(
        continuation,
        held,
        z,
        0,
        Math.max(fractions[look + 1], held + SMALLEST_STEP),
      );
    spentBefore = cumulativeAlpha;
    return { fraction, z, pValue: normalTail(z), cumulativeAlpha };
  });
}

/**
 * One-sided efficacy boundaries. The last look spends all that is left, even if its fraction is not 1, and no boundary
 * depends on the looks after it: that is what lets a trial overrun, fall short or move IA2.
 */
export const boundariesFor = memoize(solveBoundaries, ({ alpha, spending, spendingParameter }, fractions) =>
  [alpha, spending, spendingParameter, ...fractions].join(),
);
