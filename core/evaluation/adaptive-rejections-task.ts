import { scheduleOf } from '../boundaries/schedules';
import { logRankMethod } from '../borrowing/methods/log-rank';
import type { Rule } from '../results/evaluation';
import { printedAction } from '../table/follow-table';
import { observedRatios } from '../table/observed-ratios';
import { scheduleIndexOf } from '../timing/actions';
import { TimingRule } from '../timing/timing-rule';
import { blockStream, simulateBlock } from '../trial/block';
import type { Trial } from '../trial/trial';
import type { TimedBlock } from './rules-task';

export const RULES: Rule[] = ['predictive', 'table', 'gsd'];

export interface AdaptiveRejectionsTask extends TimedBlock {
  type: 'adaptive-rejections';
}

/**
 * Rejections alone, indexed [case][rule]: the same counts as `tallyRules` gives, for far less work. Most null trials fail
 * under every schedule, and then it does not matter which one prediction would choose.
 */
export function countAdaptiveRejections(task: AdaptiveRejectionsTask): Float64Array {
  const { design, cases } = task;
  const rule = new TimingRule(design, task.constants);
  const benchmark = scheduleOf(design, 'log-rank');
  const streams = cases.map((phase2Case) => blockStream(task, 'prediction', phase2Case));
  const counts = new Float64Array(cases.length * RULES.length);

  const adaptiveOutcomes = (trial: Trial): boolean[] => {
    const early = rule.endingByIa1(trial);
    if (early) return [early.success, early.success];
    const outcomes = rule.schedules.map((_, schedule) => rule.follow(trial, schedule).success);
    let changes = 0;
    const ranks = outcomes.map((outcome, i) => (i > 0 && outcome !== outcomes[i - 1] ? ++changes : changes));
    if (changes === 0) return [outcomes[0], outcomes[0]];
    const printed = printedAction(task.table, ...observedRatios(design, rule.ia1(trial)));
    return [
      outcomes[rule.chooseSchedule(trial, ranks)],
      outcomes[scheduleIndexOf(printed, design.timing.candidates)],
    ];
  };

  simulateBlock(task, (trial, caseIndex) => {
    rule.begin(streams[caseIndex]);
    [...adaptiveOutcomes(trial), trial.monitor(logRankMethod, benchmark).success].forEach((success, r) => {
      if (success) counts[caseIndex * RULES.length + r]++;
    });
  });
  return counts;
}
