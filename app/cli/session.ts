import { createReadStream, statSync } from 'node:fs';
import { InputError } from '../../core/input-error';
import type { NamedBytes } from '../design-file/read-json';
import { Workspace } from '../service/workspace';
import { fileTrouble, Outputs } from './outputs';
import { printJson, printText } from './terminal';

export interface GlobalOptions {
  store?: string;
  workers?: number;
  json?: boolean;
}

/** One invocation of the command line. */
export class Session {
  readonly workspace: Workspace;
  readonly outputs: Outputs;
  /** Replaces what Ctrl-C does, which is to stop the run under way and exit with 1. */
  onSignal: (() => void) | undefined;

  constructor(private readonly options: GlobalOptions) {
    this.workspace = new Workspace({ storePath: options.store, workers: options.workers });
    this.outputs = new Outputs();
    this.outputs.protect(this.workspace.storePath, 'the store');
  }

  async print(json: object, text: () => string | Promise<string>): Promise<void> {
    if (this.options.json) printJson(json);
    else printText(await text());
  }

  /** Never reads past the limit, even from a pipe. */
  async read(path: string, mostBytes: number): Promise<NamedBytes> {
    const tooLarge = new InputError(
      `${path} is too large: the limit for this kind of file is ${mostBytes / 2 ** 20} MB.`,
    );
    this.outputs.protect(path, 'an input of this command');
    try {
      if (statSync(path).size > mostBytes) throw tooLarge;
      const bytes = Buffer.concat(await createReadStream(path, { end: mostBytes }).toArray());
      if (bytes.length > mostBytes) throw tooLarge;
      return { name: path, bytes };
    } catch (error) {
      throw error === tooLarge ? error : new InputError(`Cannot read ${path}: ${fileTrouble(error)}.`);
    }
  }
}
