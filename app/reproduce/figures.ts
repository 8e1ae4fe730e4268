import { groups } from 'd3-array';
import type { AnalysisRequest, ResultOf } from '../../core/analysis/requests';
import type { MethodId } from '../../core/design/vocabulary';
import published from '../../resources/paper/figures.json';
import { PAPER_COUNTS, paperDesign } from './paper-design';

type Series = (typeof published.series)[number];

/** One figure of the paper's appendices, beside ours. */
export interface Figure extends Omit<Series, 'values'> {
  discrepancy: number;
  phase2Patients: number;
  look: number;
  published: number;
  ours: number;
}

const LOOKS = 3;

/** The power tables use the trial that is sized for their hazard ratio, and the null tables the one sized for 0.8. */
const trialOf = ({ hazardRatio }: Series) =>
  hazardRatio === 0.6 ? { designHazardRatio: 0.6, events: 163 } : { designHazardRatio: 0.8, events: 859 };

const studies = groups(published.series, (series) =>
  [series.controlMedian, series.ia2, trialOf(series).events].join(),
).map(([, series]) => series);

/** One simulation for each control median, schedule and trial size of the paper. */
export const figureRequests: AnalysisRequest[] = studies.map((series, number) => ({
  kind: 'simulate',
  design: {
    ...paperDesign(number, series[0].controlMedian, trialOf(series[0])),
    monitoring: { fractions: [0.4, series[0].ia2, 1] },
    scenarios: {
      ...PAPER_COUNTS,
      methods: [...new Set(series.map(({ method }) => method as MethodId))],
      hazardRatios: [...new Set(series.map(({ hazardRatio }) => hazardRatio))],
      discrepancies: published.discrepancies,
      phase2Patients: published.phase2Patients,
    },
  },
}));

/** Pairs every published figure with ours. `results` are those of `figureRequests`. */
export function pairFigures(results: ResultOf<'simulate'>[]): Figure[] {
  const sizes = published.phase2Patients.length;
  return studies.flatMap((study, number) =>
    study.flatMap(({ values, ...series }) =>
      values.map((value, i) => {
        const discrepancy = published.discrepancies[Math.floor(i / LOOKS / sizes)];
        const phase2Patients = published.phase2Patients[Math.floor(i / LOOKS) % sizes];
        const [row] = results[number].rows.filter(
          (one) =>
            one.method === series.method &&
            one.hazardRatio === series.hazardRatio &&
            one.discrepancy === discrepancy &&
            one.phase2Patients === phase2Patients,
        );
        const ours = (series.measure === 'ess' ? row.ess : row.reject)[i % LOOKS];
        return { ...series, discrepancy, phase2Patients, look: (i % LOOKS) + 1, published: value, ours };
      }),
    ),
  );
}
