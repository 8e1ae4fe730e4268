import { utilityProcess } from 'electron';
import { WORKER_FILE, type LaunchWorker } from '../app/pool/worker-process';

/** `child_process.fork` is no choice here: it needs the RunAsNode fuse, which the packed app turns off. */
export const launchUtilityProcess: LaunchWorker = ({ onMessage, onExit }) => {
  const child = utilityProcess.fork(WORKER_FILE, [], { serviceName: 'B2-FIC worker' });
  let fatalError = '';
  child.on('message', onMessage);
  // An exit follows every error.
  child.on('error', (_type, location) => (fatalError = ` after a fatal error in ${location}`));
  child.on('exit', (code) => onExit(`exit code ${code}${fatalError}`));
  return {
    send: (message) => child.postMessage(message),
    kill() {
      // A process that has not spawned yet cannot be killed.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
};
