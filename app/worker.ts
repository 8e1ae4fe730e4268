import { runTask } from '../core/analysis/run-task';
import type { Task } from '../core/analysis/runner';
import { InputError } from '../core/input-error';
import type { WorkerReply } from './pool/messages';

interface ParentPort {
  on(event: 'message', listener: (event: { data: Task }) => void): void;
  postMessage(reply: WorkerReply): void;
}

function answer(task: Task): WorkerReply {
  try {
    // The copy keeps a view from taking its whole buffer along, or changing before it is sent.
    return { result: runTask(task).slice() };
  } catch (error) {
    const problems = error instanceof InputError ? error.problems : null;
    return { error: { message: error instanceof Error ? error.message : String(error), problems } };
  }
}

function serveUtilityParent(port: ParentPort): void {
  port.on('message', ({ data }) => port.postMessage(answer(data)));
}

function serveNodeParent(): void {
  // A long reply leaves the pipe only while the thread is free, so the next task waits until it has.
  let sent = Promise.resolve();
  process.on('message', (task: Task) => {
    sent = sent.then(() => new Promise((resolve) => process.send?.(answer(task), () => resolve())));
  });
  process.on('disconnect', () => process.exit());
  // Ctrl-C reaches the whole process group; the parent decides what stops.
  process.on('SIGINT', () => undefined);
}

const { parentPort } = process as unknown as { parentPort?: ParentPort };
if (parentPort) serveUtilityParent(parentPort);
else serveNodeParent();
