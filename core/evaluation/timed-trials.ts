import { groups } from 'd3-array';
import type { Session, Stage } from '../analysis/session';
import { proportion } from '../numerics/proportion';
import { readEndings } from '../operating/ending-tally';
import { trialsAt } from '../operating/simulate';
import type { Proportion, Scenario } from '../results/common';
import type { Evaluation, EvaluationRow, Performance, Rule } from '../results/evaluation';
import { RULES, type AdaptiveRejectionsTask } from './adaptive-rejections-task';
import {
  IN_TALLY,
  STOPS,
  TIMING_BLOCK,
  agreementsAt,
  tallyAt,
  type RulesTask,
  type TimedBlock,
} from './rules-task';
import { isClaimed, isListed } from './scenario-grids';

/** A design with its calibrated constants and its table, and the world to try it in. */
export type TimedDesign = Pick<TimedBlock, 'design' | 'constants' | 'table' | 'truth'>;

export interface Effort {
  stage: Stage;
  share: number;
  purpose: string;
}

export type ScenarioErrors = Scenario & Record<Rule, Proportion>;

/** Scenarios that differ only in δ share their phase III trials. */
function batchesOf(timed: TimedDesign, purpose: string, scenarios: Scenario[]) {
  return groups(scenarios, ({ hazardRatio, controlDrift }) => `${hazardRatio} ${controlDrift}`).map(
    ([, members]) => ({
      members,
      block: {
        ...{ ...timed, purpose, hazardRatio: members[0].hazardRatio, controlDrift: members[0].controlDrift },
        cases: members.map(({ discrepancy }) => ({
          discrepancy,
          phase2Patients: timed.design.phase2.patients,
        })),
      },
    }),
  );
}

/** Each rule's rejection rate in each scenario, and nothing else. */
export async function simulateErrors(
  session: Session,
  timed: TimedDesign,
  effort: Effort,
  scenarios: Scenario[],
  trials: number,
): Promise<ScenarioErrors[]> {
  const batches = batchesOf(timed, effort.purpose, scenarios);
  const tasks = batches.map(({ block }) => ({ type: 'adaptive-rejections' as const, ...block, trials }));
  const counts = await session.sum<AdaptiveRejectionsTask>(effort.stage, effort.share, TIMING_BLOCK, tasks);
  return batches.flatMap(({ members }, batch) =>
    members.map((scenario, caseIndex) => {
      const [predictive, table, gsd] = RULES.map((_, r) =>
        proportion(counts[batch][caseIndex * RULES.length + r], trials),
      );
      return { ...scenario, predictive, table, gsd };
    }),
  );
}

function readPerformance(sums: Float64Array, at: number, trials: number): Performance {
  const { estimate: reject, standardError } = proportion(sums[at + IN_TALLY.rejections], trials);
  const { months, events, patients } = readEndings(sums, at + IN_TALLY.endings, trials);
  const [ia1, ia2, final, futility] = STOPS.map((_, stop) =>
    proportion(sums[at + IN_TALLY.stops + stop], trials),
  );
  return { trials, reject, standardError, months, events, patients, stops: { ia1, ia2, final, futility } };
}

/** Everything about each rule in each scenario. */
export async function simulateRules(
  session: Session,
  timed: TimedDesign,
  effort: Effort,
  scenarios: Scenario[],
): Promise<Pick<Evaluation, 'rows' | 'agreement'>> {
  const { design } = timed;
  const batches = batchesOf(timed, effort.purpose, scenarios);
  const tasks = batches.map(({ members, block }) => {
    const trials = trialsAt(design, block.hazardRatio);
    const futilityTrials = (i: number) =>
      design.monitoring.futility && isListed(design, members[i])
        ? Math.min(trials, design.scenarios.alternativeTrials)
        : 0;
    return {
      type: 'rules' as const,
      ...block,
      trials,
      cases: block.cases.map((one, i) => ({ ...one, futilityTrials: futilityTrials(i) })),
    };
  });
  const allSums = await session.sum<RulesTask>(effort.stage, effort.share, TIMING_BLOCK, tasks);

  const rows: EvaluationRow[] = [];
  const agreement: Evaluation['agreement'] = [];
  batches.forEach(({ members }, batch) => {
    const sums = allSums[batch];
    const { trials, cases } = tasks[batch];
    members.forEach((scenario, caseIndex) => {
      const { futilityTrials } = cases[caseIndex];
      agreement.push({ ...scenario, ...proportion(sums[agreementsAt(caseIndex)], trials) });
      for (const rule of RULES) {
        const at = tallyAt(caseIndex, rule);
        const { estimation, shortfall } = readEndings(sums, at + IN_TALLY.endings, trials);
        rows.push({
          ...{ rule, ...scenario, listed: isListed(design, scenario), claimed: isClaimed(design, scenario) },
          ...{ ...readPerformance(sums, at, trials), estimation, shortfall },
          withFutility:
            rule !== 'gsd' && futilityTrials > 0
              ? readPerformance(sums, tallyAt(caseIndex, `${rule} with futility`), futilityTrials)
              : null,
        });
      }
    });
  });
  return { rows, agreement };
}
