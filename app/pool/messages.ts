import type { Problem } from '../../core/input-error';

/** A worker is sent bare tasks, and answers each with one of these, in the order it got them. */
export type WorkerReply =
  { result: Float64Array } | { error: { message: string; problems: Problem[] | null } };
