import { scheduleOf } from '../boundaries/schedules';
import { controlPriorOf, updateControl } from '../borrowing/control-prior';
import { elasticWeight } from '../borrowing/methods/elastic';
import { gammaCrosses, outcomeForAnyBorrowing } from '../borrowing/screen';
import { GammaPosterior } from '../borrowing/treatment-posterior';
import type { Anchors } from '../design/design';
import { simulateBlock, type Block } from '../trial/block';

export interface ElasticStatisticsTask extends Block {
  type: 'elastic-statistics';
}

/** C at the final look, indexed [case][trial]. */
export function collectElasticStatistics(task: ElasticStatisticsTask): Float64Array {
  const statistics = new Float64Array(task.cases.length * task.trials);
  simulateBlock(task, (trial, caseIndex, trialIndex) => {
    statistics[caseIndex * task.trials + trialIndex] = trial
      .lookAt(task.design.phase3.events)
      .elasticStatistic();
  });
  return statistics;
}

export interface AnchorScoresTask extends Block {
  type: 'anchor-scores';
  pairs: Anchors[];
}

/** First crossings, indexed [case][pair][look]. Each look's (E, T, C) is worked out once and serves every pair. */
export function scoreAnchors(task: AnchorScoresTask): Float64Array {
  const schedule = scheduleOf(task.design, 'bayesian');
  const prior = controlPriorOf(task.design);
  const weights = task.pairs.map(elasticWeight);
  const looks = schedule.looks.length;
  const counts = new Float64Array(task.cases.length * weights.length * looks);
  const hasCrossed = new Uint8Array(weights.length);

  simulateBlock(task, (trial, caseIndex) => {
    hasCrossed.fill(0);
    for (let j = 0; j < looks; j++) {
      const look = trial.lookAt(schedule.looks[j].events);
      const boundary = trial.boundaryAt(schedule, j);
      const control = updateControl(prior, look.control);
      const forAll = outcomeForAnyBorrowing(look, control, boundary);
      for (let pair = 0; forAll !== false && pair < weights.length; pair++) {
        if (hasCrossed[pair]) continue;
        if (
          forAll ??
          gammaCrosses(
            GammaPosterior.borrowing(look, weights[pair](look.elasticStatistic())),
            control,
            boundary,
          )
        ) {
          hasCrossed[pair] = 1;
          counts[(caseIndex * weights.length + pair) * looks + (look.reached ? j : looks - 1)]++;
        }
      }
      if (forAll || !look.reached) break;
    }
  });
  return counts;
}
