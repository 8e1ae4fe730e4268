import { withKernelMemory } from '../kernel/memory';
import type { Scenario } from '../results/common';
import type { ExampleLook, ExampleTrial } from '../results/evaluation';
import { printedAction } from '../table/follow-table';
import { observedRatios } from '../table/observed-ratios';
import { firstReaching, scheduleIndexOf } from '../timing/actions';
import { TimingRule } from '../timing/timing-rule';
import { blockStream, simulateBlock, type Block } from '../trial/block';
import type { Trial } from '../trial/trial';
import type { TimedDesign } from './timed-trials';

/** Examples are drawn outside the workers, so their cost is capped. */
const MOST_TRAJECTORIES = 2000;

function tell(
  { design, table }: TimedDesign,
  rule: TimingRule,
  trial: Trial,
): Omit<ExampleTrial, keyof Scenario> {
  const { candidates, threshold, trajectories } = design.timing;
  const ia1 = rule.ia1(trial);
  const early = rule.endingByIa1(trial);
  const predictions = (early ? [] : rule.deciders).map((decider) => ({
    decider,
    chances: rule.predict(trial, decider, Math.min(trajectories, MOST_TRAJECTORIES)),
  }));
  const choices = predictions.map(({ decider, chances }) =>
    decider.method.crosses(ia1, rule.schedules[0].looks[0]) ? 0 : firstReaching(chances, threshold),
  );
  const scheduleIndex = early ? candidates.length : Math.max(...choices);
  const schedule = rule.schedules[scheduleIndex];
  const ending = early ?? rule.follow(trial, scheduleIndex);

  const held = schedule.looks.slice(
    0,
    1 + schedule.looks.findIndex(({ events }) => events === ending.look.targetEvents),
  );
  const looks = held.map(({ events }, index): ExampleLook => {
    const look = trial.lookAt(events);
    const boundary = trial.boundaryAt(schedule, index);
    const [phase2HazardRatio, phase3HazardRatio] = observedRatios(design, look);
    return {
      name: !look.reached || events === design.phase3.events ? 'final' : index === 0 ? 'IA1' : 'IA2',
      ...{
        fraction: boundary.fraction,
        events: look.events,
        month: look.month,
        phase2HazardRatio,
        phase3HazardRatio,
      },
      boundary: boundary.pValue,
      methods: rule.deciders.map(({ id, method }) => ({
        method: id,
        probabilityNoBenefit: method.probabilityAbove(look),
        weight: method.borrowing.weight(look),
      })),
      crossed: rule.crosses(look, boundary),
    };
  });

  const actionAt = (index: number) => (early && ia1.reached ? 'stop' : (candidates.at(index) ?? 'final'));
  const printed = printedAction(table, ...observedRatios(design, ia1));
  return {
    looks,
    predictive: predictions.flatMap(({ decider, chances }) =>
      chances.map((probability, i) => ({ method: decider.id, fraction: candidates[i], probability })),
    ),
    action: actionAt(scheduleIndex),
    tableAction: actionAt(early ? candidates.length : scheduleIndexOf(printed, candidates)),
    success: ending.success,
  };
}

/** The first trial drawn in each of three scenarios: none is picked for its outcome. */
export function exampleTrials(timed: TimedDesign): ExampleTrial[] {
  const { design } = timed;
  const { designHazardRatio } = design.phase3;
  const { boundaryDiscrepancy } = design.borrowing;
  const scenarios: Scenario[] = [
    { hazardRatio: designHazardRatio, discrepancy: 0, controlDrift: 0 },
    { hazardRatio: designHazardRatio, discrepancy: boundaryDiscrepancy, controlDrift: 0 },
    { hazardRatio: 1, discrepancy: -boundaryDiscrepancy, controlDrift: 0 },
  ];
  const examples: ExampleTrial[] = [];
  scenarios.forEach((scenario, number) =>
    withKernelMemory(() => {
      const cases = [{ discrepancy: scenario.discrepancy, phase2Patients: design.phase2.patients }];
      const block: Block = { ...timed, ...scenario, purpose: 'example', cases, number, trials: 1 };
      const rule = new TimingRule(design, timed.constants);
      rule.begin(blockStream(block, 'prediction', cases[0]));
      simulateBlock(block, (trial) => examples.push({ ...scenario, ...tell(timed, rule, trial) }));
    }),
  );
  return examples;
}
