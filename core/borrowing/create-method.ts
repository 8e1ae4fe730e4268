import type { Design } from '../design/design';
import type { MethodId } from '../design/vocabulary';
import type { Constants } from '../results/calibration';
import { BayesianMethod, type Borrowing } from './bayesian-method';
import { VAGUE_LINK, spikeAndSlabLink } from './commensurate/links';
import { controlPriorOf } from './control-prior';
import type { Method } from './method';
import { commensurate } from './methods/commensurate';
import { elastic } from './methods/elastic';
import { fixedWeight } from './methods/fixed-weight';
import { logRankMethod } from './methods/log-rank';

export type BayesianId = Exclude<MethodId, 'gsd'>;

export const NO_CONSTANTS: Constants = { 'b2-cp': null, 'b2-ep': null, ep: null };

/** null: calibration found nothing admissible, and `none` stands in. */
const BORROWINGS: Record<BayesianId, (constants: Constants) => Borrowing | null> = {
  none: () => fixedWeight(0),
  conjugate: () => fixedWeight(1),
  cp: () => commensurate(VAGUE_LINK),
  'b2-cp': ({ 'b2-cp': scales }) => scales && commensurate(spikeAndSlabLink(scales)),
  ep: ({ ep: anchors }) => anchors && elastic(anchors),
  'b2-ep': ({ 'b2-ep': anchors }) => anchors && elastic(anchors),
};

export function createBayesianMethod(id: BayesianId, design: Design, constants: Constants): BayesianMethod {
  return new BayesianMethod(BORROWINGS[id](constants) ?? fixedWeight(0), controlPriorOf(design));
}

export function createMethod(id: MethodId, design: Design, constants: Constants): Method {
  return id === 'gsd' ? logRankMethod : createBayesianMethod(id, design, constants);
}
