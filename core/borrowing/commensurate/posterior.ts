// The posterior of φ = log λ_T is phase III's likelihood times the tabulated prior. Both are smooth, so the trapezoid
// rule converges geometrically: a step of 1.2 times the narrowest feature leaves a relative error near 1e-5.
import { bisectLeft } from 'd3-array';
import { exp, log } from '../../numerics/elementary';
import type { RandomStream } from '../../numerics/random-stream';
import { VAGUE, type ControlPosterior, type Moments } from '../control-prior';
import type { Evidence } from '../evidence';
import type { TreatmentPosterior } from '../treatment-posterior';
import { logGammaCdfOf } from './control-cdf';
import type { ShiftedPrior } from './prior-family';

const STEP_IN_SPREADS = 1.2;
/** Log-gamma densities of few events are skewed, and need a finer step than their spread suggests. */
const SKEW_ALLOWANCE = 12;
/** How far the log density falls before the nodes end. The right tail is the one that meets the boundary. */
const RIGHT_FALL = 23;
const LEFT_FALL = 15;
/** With no events the left tail is the prior's, and can be millions long. There, each step is this much wider. */
const WIDENING = 1.25;
const UNIFORM_REACH = 30;

/** Far more than the limits of a design can lead to. A usual posterior has about 50 nodes. */
const MOST_NODES = 1 << 17;
const positions = new Float64Array(MOST_NODES);
const masses = new Float64Array(MOST_NODES);

function store(node: number, position: number, logMass: number): void {
  if (node === MOST_NODES) throw new RangeError('The commensurate posterior is too wide to integrate.');
  positions[node] = position;
  masses[node] = logMass;
}

export class CommensuratePosterior implements TreatmentPosterior {
  private readonly events: number;
  private readonly exposure: number;
  private readonly shift: number;
  private readonly precision: number;
  private moments: Moments | null = null;

  constructor(
    private readonly prior: ShiftedPrior,
    { treatment, phase2 }: Evidence,
  ) {
    this.events = treatment.events;
    this.exposure = treatment.exposure > 0 ? treatment.exposure : VAGUE;
    this.shift = log(phase2.exposure + VAGUE);
    this.precision = treatment.events + phase2.events + SKEW_ALLOWANCE;
  }

  /** Fills the shared nodes with masses that add to 1, and returns their number. */
  private layNodes(extraPrecision: number): number {
    const { events, shift, exposure } = this;
    const { logDensity, centre, peak } = this.prior;
    const step = STEP_IN_SPREADS / Math.sqrt(this.precision + extraPrecision);
    const expected = Math.max(events, 1);
    const start = log(expected / exposure);
    const priorMode = centre - shift;
    let count = 0;
    let highest = -Infinity;

    // Until the prior's mode is passed, a second peak may lie ahead, so the prior counts at its highest.
    const growth = exp(step);
    for (let offset = 0, hazard = expected; ; offset += step, hazard *= growth) {
      const likelihood = events * offset - hazard;
      const value = likelihood + logDensity.at(start + offset + shift);
      store(count++, start + offset, value);
      if (value > highest) highest = value;
      if (!((start + offset > priorMode ? value : likelihood + peak) > highest - RIGHT_FALL)) break;
    }
    if (events > 0) {
      for (let offset = -step, hazard = expected / growth; ; offset -= step, hazard /= growth) {
        const likelihood = events * offset - hazard;
        const value = likelihood + logDensity.at(start + offset + shift);
        store(count++, start + offset, value);
        if (value > highest) highest = value;
        if (!((start + offset < priorMode ? value : likelihood + peak) > highest - LEFT_FALL)) break;
      }
    } else {
      // The trapezoid rule again, after a smooth change of variable that leaves the first steps as they were.
      const uniformNodes = (Math.max(start - priorMode, 0) + UNIFORM_REACH) / step;
      for (let node = 1, value = highest; node < uniformNodes || value > highest - 2 * LEFT_FALL; node++) {
        const stretch = exp((node - uniformNodes) * log(WIDENING));
        const offset = -step * (node + stretch);
        value = logDensity.at(start + offset + shift) - exp(offset) + log(1 + stretch * log(WIDENING));
        store(count++, start + offset, value);
        if (value > highest) highest = value;
        if (offset < -1e8) break;
      }
    }
    this.normalise(count, highest, start);
    return count;
  }

  private normalise(count: number, highest: number, origin: number): void {
    let total = 0;
    let first = 0;
    let second = 0;
    for (let node = 0; node < count; node++) {
      const mass = (masses[node] = exp(masses[node] - highest));
      const offset = positions[node] - origin;
      total += mass;
      first += mass * offset;
      second += mass * offset * offset;
    }
    const scale = 1 / total;
    for (let node = 0; node < count; node++) masses[node] *= scale;
    this.moments ??= {
      mean: origin + first * scale,
      variance: second * scale - first * scale * first * scale,
    };
  }

  probabilityAbove(control: ControlPosterior): number {
    const count = this.layNodes(Math.max(control[0].shape, control[control.length - 1].shape));
    let probability = 0;
    for (const { weight, shape, rate } of control) {
      const cdf = logGammaCdfOf(shape);
      const shift = log(rate);
      let sum = 0;
      for (let node = 0; node < count; node++) sum += masses[node] * cdf.at(positions[node] + shift);
      probability += weight * sum;
    }
    return Math.min(probability, 1);
  }

  logMoments(): Moments {
    if (!this.moments) this.layNodes(0);
    return this.moments as Moments;
  }

  /** Draws among the nodes of a three times finer grid. That integrates a smooth prediction as exactly as the grid does. */
  sampler(): (stream: RandomStream) => number {
    const count = this.layNodes(8 * this.precision);
    const logRates: number[] = [];
    const cumulative: number[] = [];
    for (let node = 0, sum = 0; node < count; node++) {
      logRates.push(positions[node]);
      cumulative.push((sum += masses[node]));
    }
    return (stream) => exp(logRates[Math.min(bisectLeft(cumulative, stream.uniform()), count - 1)]);
  }
}
