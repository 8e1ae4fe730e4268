import { exp, log } from '../../numerics/elementary';
import { findRoot } from '../../numerics/find-root';
import { logGammaCdf } from '../../numerics/incomplete-gamma';
import { LazyCurve } from '../../numerics/lazy-curve';
import { memoize } from '../../numerics/memoize';

const LOG_NEGLIGIBLE = -30;
const LOG_CERTAIN = -1e-9;

/** The distribution function of the log of a Gamma(shape, 1) variable. The control's rate only shifts it. */
export class LogGammaCdf {
  private readonly logCdf: LazyCurve;
  private readonly zeroBelow: number;
  private readonly oneAbove: number;

  constructor(shape: number) {
    const exact = (x: number) => logGammaCdf(shape, x);
    const centre = log(Math.max(shape, 1));
    this.logCdf = new LazyCurve(exact, centre, 0.2 / Math.sqrt(shape + 3));
    this.zeroBelow = findRoot(
      (x) => exact(x) - LOG_NEGLIGIBLE,
      centre - 40 / shape - 9 / Math.sqrt(shape),
      centre,
      1e-4,
    );
    this.oneAbove = findRoot(
      (x) => log(exact(x) / LOG_CERTAIN + 1e-9),
      centre,
      centre + Math.min(4, 8 / Math.sqrt(shape)),
      1e-4,
    );
  }

  at(x: number): number {
    if (x < this.zeroBelow) return 0;
    return x > this.oneAbove ? 1 : exp(this.logCdf.at(x));
  }
}

export const logGammaCdfOf = memoize(
  (shape: number) => new LogGammaCdf(shape),
  (shape) => shape,
);
