import { fork } from 'node:child_process';
import { join } from 'node:path';

export interface WorkerProcess {
  send(message: object): void;
  kill(): void;
}

/** Starts the worker file. Messages go both ways by structured clone. `onExit` is for any end, a failed start too. */
export type LaunchWorker = (events: {
  onMessage(message: unknown): void;
  onExit(reason: string): void;
}) => WorkerProcess;

/** This module is two folders under the root as source, and in each bundle. */
export const WORKER_FILE = join(import.meta.dirname, '..', '..', 'out', 'cli', 'worker.js');

export const launchChildProcess: LaunchWorker = ({ onMessage, onExit }) => {
  const child = fork(WORKER_FILE, {
    serialization: 'advanced',
    // V8 would let the young generation of a busy worker grow to about 100 MB, for no gain in speed.
    execArgv: ['--max-semi-space-size=8'],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  child.on('message', onMessage);
  child.on('error', (error) => onExit(error.message));
  child.on('exit', (code, signal) => onExit(signal ? `signal ${signal}` : `exit code ${code}`));
  return {
    // A send fails only when the child has gone, which its exit reports.
    send: (message) => void child.send?.(message, () => undefined),
    kill: () => void child.kill('SIGKILL'),
  };
};
