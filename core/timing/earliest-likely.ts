import type { Settling } from './settling';

/** A look has this many trajectories before its share is trusted to hold up the looks after it. */
const FEWEST_TO_LEAD = 8;

export interface Search {
  threshold: number;
  settling: Settling;
  /** Non-decreasing, with one more than there are looks. The caller need not tell looks of one rank apart. */
  ranks: readonly number[];
  drawTrajectory(index: number): void;
  /** Whether the trajectory last drawn crosses at a look. */
  crosses(look: number): boolean;
}

/**
 * A position with the rank of the first look whose predictive probability reaches the threshold; one past the looks if
 * none does. Every look is judged on the same trajectories, but only while it could change the answer: the looks after a
 * promising one wait, and catch up if it fails.
 */
export function earliestLikely({ threshold, settling, ranks, drawTrajectory, crosses }: Search): number {
  const tallies = ranks.map(() => ({ drawn: 0, successes: 0, isRuledOut: false }));
  const wanted: number[] = [];
  let answer = ranks.length - 1;
  for (;;) {
    let count = 0;
    let next = Infinity;
    for (let look = 0; ranks[look] < ranks[answer]; look++) {
      const { drawn, successes, isRuledOut } = tallies[look];
      // Of one rank, the latest look is the likeliest, and any that passes will do.
      if (isRuledOut || (ranks[look + 1] === ranks[look] && !tallies[look + 1].isRuledOut)) continue;
      wanted[count++] = look;
      if (drawn < next) next = drawn;
      if (drawn >= FEWEST_TO_LEAD && successes >= threshold * drawn) break;
    }
    if (count === 0) return answer;

    drawTrajectory(next);
    for (let i = 0; i < count && wanted[i] < answer; i++) {
      const tally = tallies[wanted[i]];
      if (tally.drawn !== next) continue;
      if (crosses(wanted[i])) tally.successes++;
      const reaches = settling(++tally.drawn, tally.successes);
      if (reaches) answer = wanted[i];
      else if (reaches === false) tally.isRuledOut = true;
    }
  }
}
