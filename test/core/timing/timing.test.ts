import jStat from 'jstat';
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { withKernelMemory } from '../../../core/kernel/memory';
import { RandomStream } from '../../../core/numerics/random-stream';
import { settlingFor } from '../../../core/timing/settling';
import { TimingRule } from '../../../core/timing/timing-rule';
import { simulateBlock } from '../../../core/trial/block';
import { AS_REALLY_RUN, CONSTANTS, blockOf, smallDesign } from '../support/designs';
import { expectSameProportion } from '../support/expect-near';
import { plainPrediction } from '../support/plain-prediction';
import { plainLook, plainTrials } from '../support/plain-trial';

describe('stopping early', () => {
  /** The beta-binomial chance, under a uniform prior, that `total` trajectories end with `needed` successes or more. */
  function chanceOfPassing(total, needed, drawn, successes) {
    const left = total - drawn;
    const [a, b] = [successes + 1, drawn - successes + 1];
    const terms = jStat.arange(left + 1).filter((more) => successes + more >= needed);
    return jStat.sum(
      terms.map((more) =>
        Math.exp(
          jStat.combinationln(left, more) + jStat.betaln(a + more, b + left - more) - jStat.betaln(a, b),
        ),
      ),
    );
  }

  it.each([0.9, 0.5, 0.1])(
    'happens exactly when the rest would change the answer with a chance under 1e-6, at %d',
    (threshold) => {
      const settling = settlingFor(80, threshold, 1);
      for (let drawn = 1; drawn <= 80; drawn++) {
        for (let successes = 0; successes <= drawn; successes++) {
          const chance = chanceOfPassing(80, Math.round(80 * threshold), drawn, successes);
          expect(settling(drawn, successes), `${successes} of ${drawn}`).toBe(
            chance < 1e-6 ? false : chance > 1 - 1e-6 ? true : null,
          );
        }
      }
    },
  );

  it('costs a hopeless trial fewer than ten trajectories', () => {
    expect(settlingFor(1000, 0.9, 9)(9, 0)).toBe(false);
  });
});

/** Calls `visit` with the rule and each trial that goes on past IA1. `restart` rewinds the trial's trajectories. */
function forContinuing(block, visit) {
  withKernelMemory(() => {
    const rule = new TimingRule(block.design, CONSTANTS);
    simulateBlock(block, (trial, _case, index) => {
      const restart = () => rule.begin(new RandomStream(['trajectories', index]));
      restart();
      if (!rule.endingByIa1(trial)) visit({ rule, trial, index, restart });
    });
  });
}

it.each(['both', 'b2-cp', 'b2-ep'])(
  'chooses, stopping early, what all the trajectories choose: decided by %s',
  (decidedBy) => {
    const chosen = new Set();
    forContinuing(
      blockOf(smallDesign({ timing: { decidedBy, trajectories: 300 } }), { hazardRatio: 0.62, trials: 80 }),
      ({ rule, trial, restart }) => {
        const choices = rule.deciders.map((decider) =>
          decider.method.crosses(rule.ia1(trial), rule.schedules[0].looks[0])
            ? 0
            : [...rule.predict(trial, decider, 300), 1].findIndex((chance) => chance >= 0.9),
        );
        restart();
        const schedule = rule.chooseSchedule(trial);
        expect(schedule).toBe(Math.max(...choices));
        chosen.add(schedule);
      },
    );
    expect(chosen.size).toBeGreaterThanOrEqual(4);
  },
);

it('predicts as a plain nested simulation does, with a ramp, dropout and a robust prior', () => {
  const block = blockOf(
    smallDesign({ ...AS_REALLY_RUN, timing: { decidedBy: 'b2-ep', candidates: [0.55, 0.8] } }),
    { hazardRatio: 0.6, trials: 12 },
  );
  const plain = plainTrials(block);
  let compared = 0;
  forContinuing(block, ({ rule, trial, index }) => {
    const found = rule.predict(trial, rule.deciders[0], 10_000);
    if (compared > 0 || found[0] < 0.15 || found[0] > 0.7) return;
    const expected = plainPrediction(
      block.design,
      plainLook(plain[index], 48, 0.8),
      CONSTANTS['b2-ep'],
      rule.candidates,
      3000,
      seedrandom.alea('plain'),
    );
    expected.forEach(({ probability }, j) => expectSameProportion(found[j], 10_000, probability, 3000));
    compared++;
  });
  expect(compared).toBe(1);
});
