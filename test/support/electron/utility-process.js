import { fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import { join } from 'node:path';
import { afterReady } from './app.js';

class UtilityProcess extends EventEmitter {
  #child;
  pid;

  constructor(modulePath, args) {
    super();
    this.#child = fork(join(import.meta.dirname, 'utility-process-entry.js'), [modulePath, ...args], {
      execArgv: ['--unhandled-rejections=warn'],
      serialization: 'advanced',
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    });
    this.#child.on('spawn', () => {
      setImmediate(() => {
        this.pid = this.#child.pid;
        this.emit('spawn');
      });
    });
    this.#child.on('message', (message) => this.emit('message', message));
    this.#child.on('exit', (code) => {
      this.emit('exit', code ?? 1);
      this.pid = undefined;
    });
  }

  postMessage(message) {
    this.#child.send(message, () => {});
  }

  /** Does nothing until the process has spawned. */
  kill() {
    return this.pid !== undefined && this.#child.kill();
  }
}

export const utilityProcess = {
  forked: [],
  fork(modulePath, args = []) {
    afterReady('utilityProcess.fork');
    const child = new UtilityProcess(modulePath, args);
    this.forked.push(child);
    return child;
  },
};
