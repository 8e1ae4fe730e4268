import type { Design } from '../../core/design/design';
import { planTrial } from '../../core/design/plan';
import { parseDesign, resolveDesign } from '../../core/design/resolve';
import { InputError, type Problem } from '../../core/input-error';
import type { Plan } from '../../core/results/plan';
import type { Draft } from './draft';

export interface Checked {
  problems: Problem[];
  /** null while there are problems. */
  resolved: { design: Design; plan: Plan } | null;
}

export function checkDraft(draft: Draft): Checked {
  try {
    const design = resolveDesign(parseDesign(draft));
    return { problems: [], resolved: { design, plan: planTrial(design) } };
  } catch (error) {
    if (error instanceof InputError) return { problems: error.problems, resolved: null };
    throw error;
  }
}
