import { expect } from 'vitest';

export function expectWithin(found, expected, tolerance, what = '') {
  expect(Math.abs(found - expected), `${what} ${found} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

export const expectRelative = (found, expected, share, what = '') =>
  expectWithin(found, expected, share * Math.abs(expected), what);

/** Within four standard errors of the difference. An exact reference has Infinity trials. */
export function expectSameProportion(found, trials, expected, referenceTrials = Infinity) {
  const share =
    referenceTrials === Infinity
      ? expected
      : (found * trials + expected * referenceTrials) / (trials + referenceTrials);
  expectWithin(found, expected, 4 * Math.sqrt(share * (1 - share) * (1 / trials + 1 / referenceTrials)));
}
