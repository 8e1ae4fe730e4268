import { InputError } from '../../core/input-error';
import type { Reply } from '../contract/calls';

/** A host's own error, in the shape that the service gives its errors. */
export function failedReply(error: unknown): Reply<never> {
  const message = error instanceof Error ? error.message : String(error);
  return error instanceof InputError
    ? { ok: false, error: { kind: 'input', message, problems: error.problems } }
    : { ok: false, error: { kind: 'fault', message, problems: [] } };
}
