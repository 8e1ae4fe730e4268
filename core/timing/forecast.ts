import type { BayesianMethod } from '../borrowing/bayesian-method';
import { drawControlRate } from '../borrowing/control-prior';
import type { Evidence } from '../borrowing/evidence';
import type { RandomStream } from '../numerics/random-stream';
import { steadyHazard } from '../trial/hazards';
import type { Trial } from '../trial/trial';

/**
 * Returns a function that redraws `future`, whose cohorts have been resumed at a look, as one trajectory from the
 * method's posterior. Phase II is followed forward under the drawn treatment rate (Long et al., appendix S6).
 */
export function forecaster(
  future: Trial,
  method: BayesianMethod,
  evidence: Evidence,
  stream: RandomStream,
): () => void {
  const drawTreatmentRate = method.borrowing.posterior(evidence).sampler();
  const control = method.control(evidence);
  return () => {
    const treatment = steadyHazard(drawTreatmentRate(stream), future.shape);
    future.drawPhase3(stream, treatment, steadyHazard(drawControlRate(control, stream), future.shape));
    future.drawPhase2(stream, treatment);
  };
}
