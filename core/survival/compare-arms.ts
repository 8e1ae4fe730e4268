import { exp } from '../numerics/elementary';
import { Z_95, normalTail } from '../numerics/normal';
import type { ArmComparison, TrialData } from '../results/interim';
import { countGroup } from './count-group';
import { coxEstimate } from './cox';
import { eventTable } from './event-table';
import { logRankZ } from './log-rank';

/** The log-rank test and Cox's model on real data, in double precision. */
export function compareArms({ treatment, control }: Omit<TrialData, 'phase2'>): ArmComparison {
  const table = eventTable([treatment, control]);
  const z = logRankZ(table);
  const cox = coxEstimate(table);
  return {
    treatment: countGroup(treatment),
    control: countGroup(control),
    logRankChiSquare: z * z,
    logRankZ: z,
    logRankPValue: normalTail(z),
    hazardRatio: cox && exp(cox.logHazardRatio),
    hazardRatioInterval: cox && [
      exp(cox.logHazardRatio - Z_95 * cox.standardError),
      exp(cox.logHazardRatio + Z_95 * cox.standardError),
    ],
  };
}
