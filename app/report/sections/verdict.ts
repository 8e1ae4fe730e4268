import { greatest } from 'd3-array';
import type { DesignResult } from '../../../core/analysis/requests';
import type { Design } from '../../../core/design/design';
import { TRIAL_COUNTS } from '../../../core/design/vocabulary';
import type { Stress, Tolerance, Verdict } from '../../../core/results/evaluation';
import type { OperatingRow } from '../../../core/results/operating';
import type { NoticeBlock } from '../../contract/view';
import { errorText, exceeds, sentences } from '../blocks';
import { between, count, listed, percent, plain, plural } from '../format';
import { isNull, last, methodLabel, ownPhase2 } from '../select-rows';
import { claimText, decidingMethods, driftText, RULE_NAMES } from '../terms';

export function worstCaseText({
  worstTypeOneError,
  interval,
  trials,
  worstScenario,
  alpha,
}: Verdict): string {
  const error = (value: number) => errorText(value, alpha);
  const { discrepancy, controlDrift, rule } = worstScenario;
  return (
    `${error(worstTypeOneError)} (95% interval ${between(interval, error)}; ${plural(trials, 'trial')}), at ` +
    `δ\u00a0=\u00a0${plain(discrepancy)} and ${driftText(controlDrift)} under the ${RULE_NAMES[rule].toLowerCase()}`
  );
}

export function verdictNotice(verdict: Verdict, design: Design): NoticeBlock {
  const { holds, alpha, worstTypeOneError } = verdict;
  const worst = `Over the claim (${claimText(design)}), the worst simulated type I error is ${worstCaseText(verdict)}.`;
  const notice = (tone: NoticeBlock['tone'], title: string, ...rest: (string | false)[]): NoticeBlock => ({
    type: 'notice',
    tone,
    title,
    text: sentences(worst, ...rest),
  });
  const level = `the one-sided α of ${plain(alpha)}`;
  if (holds === false) {
    return notice(
      'bad',
      `Type I error is not controlled: it reaches ${errorText(worstTypeOneError, alpha)}`,
      `That is more than two standard errors above ${level}, so the design fails its claim.`,
    );
  }
  const standing =
    worstTypeOneError > alpha
      ? `That is above ${level}, by no more than two standard errors`
      : `That is within ${level}`;
  const noDrift =
    design.claim.controlDrift.every((drift) => drift === 0) &&
    design.controlPrior.events > 0 &&
    'The claim takes the external control rate to be exactly right.';
  if (holds) return notice('good', 'Type I error holds over the claim', `${standing}.`, noDrift);
  const needed = `A verdict that it holds needs ${count(TRIAL_COUNTS.final.nullTrials)} trials in each scenario.`;
  return notice(
    'caution',
    'Too few trials to tell whether type I error holds',
    `${standing}.`,
    needed,
    noDrift,
  );
}

/** What can be said in place of a verdict when only fixed looks were simulated. */
export function fixedLooksNotice(result: DesignResult, rows: OperatingRow[]): NoticeBlock {
  const { design } = result;
  const { alpha } = design.monitoring;
  const within = (value: number, [low, high]: [number, number]) => value >= low && value <= high;
  const deciders: string[] = decidingMethods(design);
  const claimed = rows.filter(
    (row) =>
      isNull(row) &&
      deciders.includes(row.method) &&
      row.phase2Patients === design.phase2.patients &&
      within(row.discrepancy, design.claim.discrepancy) &&
      within(row.controlDrift, design.claim.controlDrift),
  );
  const worst = greatest(ownPhase2(claimed, design), (row) => last(row.reject));
  const isOver = worst !== undefined && exceeds(last(worst.reject), last(worst.standardError), alpha);
  return {
    type: 'notice',
    tone: 'caution',
    title: isOver
      ? 'No verdict, but type I error exceeds α at the fixed looks'
      : 'No verdict on type I error',
    text: sentences(
      `The verdict belongs to designs with three looks, and this one has ${design.monitoring.fractions.length}.`,
      worst
        ? `Among the listed scenarios inside the claim (${claimText(design)}), the worst type I error of a deciding method is ` +
            `${errorText(last(worst.reject), alpha)} (standard error ${errorText(last(worst.standardError), alpha)}), for ` +
            `${methodLabel(result, worst.method)} at δ\u00a0=\u00a0${plain(worst.discrepancy)} and ${driftText(worst.controlDrift)}. ` +
            `The one-sided α is ${plain(alpha)}.`
        : `No deciding method was simulated with no effect inside the claim (${claimText(design)}).`,
    ),
  };
}

function toleranceText(
  { low, high }: Tolerance,
  mapped: number[],
  name: string,
  meaning: (value: number) => string,
): string {
  const limits = [
    low !== null && `falls below ${plain(low, 2)} (${meaning(low)})`,
    high !== null && `rises above ${plain(high, 2)} (${meaning(high)})`,
  ].filter((limit) => limit !== false);
  if (limits.length > 0) return `passes α when ${name} ${listed(limits, 'or')}`;
  return `stays within α for all the ${name} simulated, ${between([mapped[0], last(mapped)], plain)}`;
}

const relative = (logRatio: number) =>
  `${percent(Math.abs(Math.expm1(logRatio)), 0)} ${logRatio < 0 ? 'under' : 'over'}`;

export function tippingPointsText({ tippingPoints, discrepancies, controlDrifts }: Stress): string {
  const { discrepancy, controlDrift } = tippingPoints;
  if ([discrepancy, controlDrift].every(({ low, high }) => low === 0 && high === 0)) {
    return 'The stress map’s estimate of type I error is above α even with no discrepancy and no drift, so it shows no tolerance of either.';
  }
  const drift = toleranceText(
    controlDrift,
    controlDrifts,
    'drift',
    (value) => `a control hazard ${relative(value)} the external one`,
  );
  const delta = toleranceText(
    discrepancy,
    discrepancies,
    'δ',
    (value) => `a phase II hazard ${relative(value)} the treatment arm’s`,
  );
  return `With δ\u00a0=\u00a00, type I error ${drift}. With no drift, it ${delta}.`;
}

export function benchmarkErrorText({ benchmark, alpha }: Verdict): string {
  const error = (value: number) => errorText(value, alpha);
  return sentences(
    `The log-rank design’s own type I error is ${error(benchmark.estimate)} (95% interval ${between(benchmark.interval, error)}), which the verdict does not cover.`,
    exceeds(benchmark.estimate, benchmark.standardError, alpha) &&
      'It is above α: that test’s normal approximation is known to be liberal in small trials with unequal arms.',
  );
}
