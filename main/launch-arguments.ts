import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

export interface LaunchArguments {
  storePath?: string;
  /** Absolute paths of the archives and design files to open. */
  files: string[];
}

/**
 * Chromium adds flags of its own, and `electron .` adds the app's folder, so files are known by their
 * extension and not by their position.
 */
export function parseLaunchArguments(argv: string[]): LaunchArguments {
  const { values, positionals } = parseArgs({
    args: argv.slice(1),
    options: { store: { type: 'string' } },
    strict: false,
  });
  return {
    storePath: typeof values.store === 'string' ? resolve(values.store) : undefined,
    files: positionals
      .filter((argument) => /\.(b2fic|json)$/i.test(argument))
      // Linux desktops pass URLs.
      .map((file) => (file.startsWith('file://') ? fileURLToPath(file) : resolve(file))),
  };
}
