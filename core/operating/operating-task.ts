import { scheduleOf } from '../boundaries/schedules';
import { createMethod } from '../borrowing/create-method';
import type { MethodId } from '../design/vocabulary';
import { log, square } from '../numerics/elementary';
import type { Constants } from '../results/calibration';
import { simulateBlock, type Block, type Phase2Case } from '../trial/block';
import { assumedTruth, hazardsOf } from '../trial/hazards';
import { ENDING_SUMS, addEnding, addEstimate } from './ending-tally';

export interface OperatingTask extends Block<Phase2Case & { constants: Constants }> {
  type: 'operating';
  methods: MethodId[];
}

/** Where each sum stands in the task's result: first phase III's own, look by look, and then a row for each case and method. */
export function operatingLayout(looks: number, methods: number) {
  const rowSize = 2 * looks + ENDING_SUMS;
  return {
    months: 0,
    treatmentEvents: looks,
    unborrowedError: 2 * looks,
    noTreatmentEvents: 3 * looks,
    row: (caseIndex: number, method: number) => 3 * looks + 1 + (caseIndex * methods + method) * rowSize,
    inRow: { firstCrossings: 0, error: looks, endings: 2 * looks },
  };
}

export function tallyOperating(task: OperatingTask): Float64Array {
  const { design, hazardRatio, controlDrift, cases } = task;
  const schedules = { 'log-rank': scheduleOf(design, 'log-rank'), bayesian: scheduleOf(design, 'bayesian') };
  const targets = schedules.bayesian.looks.map(({ events }) => events);
  const methods = cases.map(({ constants }) => task.methods.map((id) => createMethod(id, design, constants)));
  const unborrowed = createMethod('none', design, cases[0].constants);
  const trueLogRate = log(
    hazardsOf(design, assumedTruth(design), { hazardRatio, controlDrift, discrepancy: 0 }).treatment.rate,
  );
  const layout = operatingLayout(targets.length, task.methods.length);
  const sums = new Float64Array(layout.row(cases.length, 0));

  simulateBlock(task, (trial, caseIndex) => {
    const looks = targets.map((events) => trial.lookAt(events));
    if (caseIndex === 0) {
      if (looks[0].treatment.events === 0) sums[layout.noTreatmentEvents]++;
      looks.forEach((look, j) => {
        sums[layout.months + j] += look.month;
        sums[layout.treatmentEvents + j] += look.treatment.events;
        sums[layout.unborrowedError + j] += square(unborrowed.logTreatmentRate(look) - trueLogRate);
      });
    }
    methods[caseIndex].forEach((method, m) => {
      const row = layout.row(caseIndex, m);
      const ending = trial.monitor(method, schedules[method.test]);
      if (ending.success) sums[row + layout.inRow.firstCrossings + ending.index]++;
      addEnding(sums, row + layout.inRow.endings, ending.look);
      addEstimate(sums, row + layout.inRow.endings, method.estimate(ending.look, hazardRatio), hazardRatio);
      for (let j = 0; j < looks.length; j++)
        sums[row + layout.inRow.error + j] += square(method.logTreatmentRate(looks[j]) - trueLogRate);
    });
  });
  return sums;
}
