import type { Session } from '../analysis/session';
import type { Design } from '../design/design';
import { FIXED_LOOKS_BLOCK, cumulativeRejection, type RejectionsTask } from '../operating/rejections-task';
import type { Proportion } from '../results/common';
import type { Block } from '../trial/block';
import { assumedTruth } from '../trial/hazards';

export const STAGE = 'Calibrating';

export const boundaryDiscrepancies = ({ borrowing }: Design) => [
  -borrowing.boundaryDiscrepancy,
  borrowing.boundaryDiscrepancy,
];

/** Calibration's trials: the analysis model taken as true, with no drift. */
export function calibrationTrials(
  design: Design,
  purpose: string,
  discrepancies: number[],
): Omit<Block, 'number'> {
  return {
    ...{ design, purpose, truth: assumedTruth(design), hazardRatio: 1, controlDrift: 0 },
    cases: discrepancies.map((discrepancy) => ({ discrepancy, phase2Patients: design.phase2.patients })),
    trials: design.borrowing.calibrationTrials,
  };
}

export const worstOf = (errors: Proportion[]) =>
  errors.reduce((worst, error) => (error.estimate > worst.estimate ? error : worst));

/** Overall rejection at −δ* and +δ* of the `index`th of `count` specifications, from first crossings by [case][specification][look]. */
export function errorsAtBoundary(
  design: Design,
  counts: Float64Array,
  index: number,
  count: number,
): Proportion[] {
  const looks = design.monitoring.fractions.length;
  return [0, 1].map(
    (side) =>
      cumulativeRejection(counts, (side * count + index) * looks, looks, design.borrowing.calibrationTrials)[
        looks - 1
      ],
  );
}

/** Each specification's type I error at −δ* and +δ*, all on the same trials. */
export async function simulateBoundaryErrors(
  session: Session,
  design: Design,
  purpose: string,
  share: number,
  methods: RejectionsTask['methods'],
): Promise<Proportion[][]> {
  const [counts] = await session.sum<RejectionsTask>(STAGE, share, FIXED_LOOKS_BLOCK, [
    { type: 'rejections', methods, ...calibrationTrials(design, purpose, boundaryDiscrepancies(design)) },
  ]);
  return methods.map((_, index) => errorsAtBoundary(design, counts, index, methods.length));
}
