import { cross } from 'd3-array';
import type { Batch, Session } from '../analysis/session';
import type { Design } from '../design/design';
import type { MethodId } from '../design/vocabulary';
import type { Constants } from '../results/calibration';
import type { Warning } from '../results/common';
import type { OperatingRow, PowerSource } from '../results/operating';
import { scenarioTruth } from '../trial/hazards';
import { readEndings } from './ending-tally';
import { operatingLayout, type OperatingTask } from './operating-task';
import { FIXED_LOOKS_BLOCK, cumulativeRejection, type RejectionsTask } from './rejections-task';

const STAGE = 'Simulating the fixed looks';
const POWER_SOURCES: MethodId[] = ['gsd', 'none', 'b2-cp', 'b2-ep'];

export const trialsAt = ({ scenarios }: Design, hazardRatio: number) =>
  hazardRatio >= 1 ? scenarios.nullTrials : scenarios.alternativeTrials;

function readRows(
  { design, hazardRatio, controlDrift, cases, methods, trials }: Batch<OperatingTask>,
  sums: Float64Array,
): OperatingRow[] {
  const looks = design.monitoring.fractions.length;
  const layout = operatingLayout(looks, methods.length);
  return cases.flatMap(({ discrepancy, phase2Patients }, caseIndex) =>
    methods.map((method, m) => {
      const row = layout.row(caseIndex, m);
      const reject = cumulativeRejection(sums, row + layout.inRow.firstCrossings, looks, trials);
      const { events, patients, months, shortfall, estimation } = readEndings(
        sums,
        row + layout.inRow.endings,
        trials,
      );
      const gain = (j: number) => sums[layout.unborrowedError + j] / sums[row + layout.inRow.error + j] - 1;
      return {
        ...{ method, hazardRatio, discrepancy, controlDrift, phase2Patients, trials },
        reject: reject.map(({ estimate }) => estimate),
        standardError: reject.map(({ standardError }) => standardError),
        ess: reject.map((_, j) => (sums[layout.treatmentEvents + j] / trials) * gain(j)),
        months: reject.map((_, j) => sums[layout.months + j] / trials),
        expectedEvents: events,
        expectedPatients: patients,
        expectedMonths: months,
        estimation,
        shortfall: shortfall.estimate,
        shortfallStandardError: shortfall.standardError,
      };
    }),
  );
}

/** Operating characteristics at the fixed looks. `constants` has an entry for each of the scenarios' phase II sizes. */
export async function simulateFixedLooks(
  session: Session,
  design: Design,
  constants: Constants[],
): Promise<{ rows: OperatingRow[]; warnings: Warning[] }> {
  const { methods, hazardRatios, controlDrifts, discrepancies, phase2Patients } = design.scenarios;
  const cases = phase2Patients.flatMap((size, i) =>
    discrepancies.map((discrepancy) => ({ discrepancy, phase2Patients: size, constants: constants[i] })),
  );
  const batches = cross(hazardRatios, controlDrifts).map(
    ([hazardRatio, controlDrift]): Batch<OperatingTask> => ({
      ...{ type: 'operating', purpose: 'simulate', design, truth: scenarioTruth(design) },
      ...{ hazardRatio, controlDrift, cases, methods, trials: trialsAt(design, hazardRatio) },
    }),
  );
  const sums = await session.sum<OperatingTask>(STAGE, 1, FIXED_LOOKS_BLOCK, batches);
  const { noTreatmentEvents } = operatingLayout(design.monitoring.fractions.length, methods.length);
  const eventless = sums.reduce((count, batch) => count + batch[noTreatmentEvents], 0);
  const message =
    `In ${eventless} simulated ${eventless === 1 ? 'trial' : 'trials'} the treatment arm had no event at the first look. Its rate is then ` +
    'estimated as almost zero, and such trials can dominate the effective sample size and the log-scale errors.';
  return {
    rows: batches.flatMap((batch, i) => readRows(batch, sums[i])),
    warnings: eventless > 0 ? [{ code: 'looks-without-events', message }] : [],
  };
}

/** Uses the streams of `simulateFixedLooks`, so that the two agree wherever they show the same scenario. */
export async function powerBySource(
  session: Session,
  design: Design,
  constants: Constants,
): Promise<PowerSource[]> {
  const trials = design.scenarios.alternativeTrials;
  const looks = design.monitoring.fractions.length;
  const [counts] = await session.sum<RejectionsTask>(STAGE, 0, FIXED_LOOKS_BLOCK, [
    {
      ...{ type: 'rejections', purpose: 'simulate', design, truth: scenarioTruth(design), trials },
      ...{ hazardRatio: design.phase3.designHazardRatio, controlDrift: 0 },
      cases: [{ discrepancy: 0, phase2Patients: design.phase2.patients }],
      methods: POWER_SOURCES.map((id) => ({ id, constants })),
    },
  ]);
  return POWER_SOURCES.map((method, m) => {
    const power = cumulativeRejection(counts, m * looks, looks, trials);
    return {
      method,
      trials,
      power: power.map(({ estimate }) => estimate),
      standardError: power.map(({ standardError }) => standardError),
    };
  });
}
