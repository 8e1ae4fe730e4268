import { adaptiveSchedules, type Schedule, type ScheduledLook } from '../boundaries/schedules';
import type { BayesianMethod } from '../borrowing/bayesian-method';
import { createBayesianMethod } from '../borrowing/create-method';
import type { Evidence } from '../borrowing/evidence';
import type { Threshold } from '../borrowing/method';
import type { Design } from '../design/design';
import type { TimingMethodId } from '../design/vocabulary';
import { RandomStream } from '../numerics/random-stream';
import type { Constants } from '../results/calibration';
import type { Look } from '../trial/look';
import { Trial, type Ending } from '../trial/trial';
import { decidersOf, firstReaching, isSimulated } from './actions';
import { approximatePredictions } from './approximate';
import { earliestLikely } from './earliest-likely';
import { Forecaster } from './forecast';
import { settlingFor } from './settling';

interface Decider {
  id: TimingMethodId;
  method: BayesianMethod;
  stream: RandomStream;
}

/** The predictive rule, as it applies to simulated trials. Schedules are numbered as in `adaptiveSchedules`. */
export class TimingRule {
  readonly schedules: Schedule[];
  readonly deciders: Decider[];
  /** The IA2 of each candidate's schedule. */
  readonly candidates: ScheduledLook[];
  private readonly future: Trial;
  private readonly futilityStream = new RandomStream([]);
  private readonly everySchedule: number[];
  private readonly forecaster: Forecaster;
  private isResumed = false;

  constructor(
    private readonly design: Design,
    constants: Constants,
  ) {
    this.schedules = adaptiveSchedules(design);
    this.candidates = this.schedules.slice(0, -1).map(({ looks }) => looks[1]);
    this.everySchedule = this.schedules.map((_, index) => index);
    this.deciders = decidersOf(design).map((id) => ({
      id,
      method: createBayesianMethod(id, design, constants),
      stream: new RandomStream([]),
    }));
    this.future = Trial.planned(design);
    this.forecaster = new Forecaster(this.future);
  }

  crosses(evidence: Evidence, boundary: Threshold): boolean {
    for (const { method } of this.deciders) if (!method.crosses(evidence, boundary)) return false;
    return true;
  }

  /** Call once for each trial. Its trajectories get streams of their own, so how many it draws affects no other trial. */
  begin(parent: RandomStream): void {
    for (const { stream } of this.deciders) stream.branchFrom(parent);
    this.futilityStream.branchFrom(parent);
    this.isResumed = false;
  }

  ia1(trial: Trial): Look {
    return trial.lookAt(this.schedules[0].looks[0].events);
  }

  /** How the trial ends if it gets no further than IA1, by crossing or by falling short of it; otherwise null. */
  endingByIa1(trial: Trial): Ending | null {
    const look = this.ia1(trial);
    if (!look.reached) return trial.monitor(this, this.schedules[0]);
    return this.crosses(look, this.schedules[0].looks[0]) ? { index: 0, look, success: true } : null;
  }

  /** How a trial that goes on past IA1 ends under a schedule. */
  follow(trial: Trial, scheduleIndex: number): Ending {
    return trial.monitor(this, this.schedules[scheduleIndex], 1);
  }

  /**
   * The schedule for a trial that goes on past IA1: the latest of the deciders' choices. A caller that need not tell some
   * neighbouring schedules apart gives them the same rank, and gets one of the right rank for fewer trajectories.
   */
  chooseSchedule(trial: Trial, ranks = this.everySchedule): number {
    const ia1 = this.ia1(trial);
    let chosen = 0;
    for (const decider of this.deciders) {
      if (ranks[chosen] === ranks[this.candidates.length]) break;
      if (decider.method.crosses(ia1, this.schedules[0].looks[0])) continue;
      const lowest = ranks[chosen];
      const distinct = ranks.map((rank) => Math.max(rank, lowest));
      chosen = Math.max(
        chosen,
        this.firstLikely(trial, decider, this.candidates, this.design.timing.threshold, distinct),
      );
    }
    return chosen;
  }

  isFutile(trial: Trial): boolean {
    const { futility } = this.design.monitoring;
    if (!futility) return false;
    const final = this.schedules[this.candidates.length].looks[1];
    const decider = { ...this.deciders[0], stream: this.futilityStream };
    return this.firstLikely(trial, decider, [final], futility.predictiveBelow, [0, 1]) === 1;
  }

  /** Each candidate's predictive probability, from all of `trajectories`. */
  predict(trial: Trial, decider: Decider, trajectories: number): number[] {
    const { id, method } = decider;
    if (!isSimulated(this.design, id)) return this.approximate(trial, method, this.candidates);
    const drawTrajectory = this.forecast(trial, decider);
    const successes = this.candidates.map(() => 0);
    for (let drawn = 0; drawn < trajectories; drawn++) {
      drawTrajectory(drawn);
      this.candidates.forEach(
        (look, i) => (successes[i] += Number(method.crosses(this.future.lookAt(look.events), look))),
      );
    }
    return successes.map((count) => count / trajectories);
  }

  private approximate(trial: Trial, method: BayesianMethod, looks: ScheduledLook[]): number[] {
    return approximatePredictions(method, this.ia1(trial), this.design.monitoring.fractions[0], looks);
  }

  private forecast(trial: Trial, { method, stream }: Decider): (index: number) => void {
    const ia1 = this.ia1(trial);
    if (!this.isResumed) {
      this.future.from = ia1.month;
      for (const group of ['phase2', 'treatment', 'control'] as const) {
        this.future.cohorts[group].resumeSimulated(trial.cohorts[group], ia1.month, trial.shape);
      }
      this.isResumed = true;
    }
    return this.forecaster.from(method, ia1, stream);
  }

  /** The position of the first look whose predictive probability reaches the threshold, or one past them all. */
  private firstLikely(
    trial: Trial,
    decider: Decider,
    looks: ScheduledLook[],
    threshold: number,
    ranks: number[],
  ): number {
    const { id, method } = decider;
    if (!isSimulated(this.design, id))
      return firstReaching(this.approximate(trial, method, looks), threshold);
    return earliestLikely({
      threshold,
      settling: settlingFor(this.design.timing.trajectories, threshold, 2 * this.candidates.length + 1),
      ranks,
      drawTrajectory: this.forecast(trial, decider),
      crosses: (look) => method.crosses(this.future.lookAt(looks[look].events), looks[look]),
    });
  }
}
