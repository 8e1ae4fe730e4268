import { exp, log, square } from '../numerics/elementary';
import { proportion } from '../numerics/proportion';
import type { Estimation } from '../results/common';
import type { Look } from '../trial/look';

/** Sums over trials of what holds when each ends, as a stretch of a task's result. */
const [EVENTS, PATIENTS, MONTHS, SHORTFALL, BIAS, SQUARED_ERROR, LOG_BIAS, LOG_SQUARED_ERROR, COVERED] =
  Array(9).keys();
export const ENDING_SUMS = 9;

export function addEnding(sums: Float64Array, at: number, look: Look): void {
  sums[at + EVENTS] += look.events;
  sums[at + PATIENTS] += look.patients;
  sums[at + MONTHS] += look.month;
  if (!look.reached) sums[at + SHORTFALL]++;
}

export function addEstimate(
  sums: Float64Array,
  at: number,
  estimate: { logHazardRatio: number; covers: boolean },
  hazardRatio: number,
): void {
  // With no control events and a vague prior, the estimate is astronomical, but its square must still be a number.
  const error = exp(Math.min(estimate.logHazardRatio, 300)) - hazardRatio;
  const logError = estimate.logHazardRatio - log(hazardRatio);
  sums[at + BIAS] += error;
  sums[at + SQUARED_ERROR] += square(error);
  sums[at + LOG_BIAS] += logError;
  sums[at + LOG_SQUARED_ERROR] += square(logError);
  if (estimate.covers) sums[at + COVERED]++;
}

export function readEndings(sums: Float64Array, at: number, trials: number) {
  const mean = (offset: number) => sums[at + offset] / trials;
  const coverage = proportion(sums[at + COVERED], trials);
  const estimation: Estimation = {
    bias: mean(BIAS),
    meanSquaredError: mean(SQUARED_ERROR),
    logBias: mean(LOG_BIAS),
    logMeanSquaredError: mean(LOG_SQUARED_ERROR),
    coverage: coverage.estimate,
    coverageStandardError: coverage.standardError,
  };
  return {
    events: mean(EVENTS),
    patients: mean(PATIENTS),
    months: mean(MONTHS),
    shortfall: proportion(sums[at + SHORTFALL], trials),
    estimation,
  };
}
