import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

/** Runs a program on this terminal, and gives its exit code. Stopping this script stops both. */
export async function run(command, args, options = {}) {
  const child = spawn(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  let stopped = false;
  const stop = (signal) => {
    stopped = true;
    child.kill(signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const [code, signal] = await once(child, 'exit');
    const exitCode = code ?? 128 + constants.signals[signal];
    if (stopped) process.exit(exitCode);
    return exitCode;
  } catch (error) {
    console.error(`${command} could not be started (${error.code}).`);
    return 127;
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  }
}
