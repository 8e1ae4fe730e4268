import type { GroupEvidence } from '../borrowing/evidence';
import type { Design } from '../design/design';
import { exp } from '../numerics/elementary';
import type { Look } from '../trial/look';
import { weibullRate } from '../trial/hazards';

/** Phase II has one arm, so its hazard ratio is against the external control rate. With no follow-up, it shows no effect. */
export function phase2HazardRatio({ survival }: Design, { events, exposure }: GroupEvidence): number {
  return exposure > 0 ? events / exposure / weibullRate(survival.controlMedian, survival.weibullShape) : 1;
}

/** The two hazard ratios that a committee would look up. */
export const observedRatios = (design: Design, look: Look): [phase2: number, phase3: number] => [
  phase2HazardRatio(design, look.phase2),
  exp(look.cox().logHazardRatio),
];
