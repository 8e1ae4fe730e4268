import { createHash } from 'node:crypto';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app } from 'electron';
import { z } from 'zod';
import type { LaunchArguments } from './launch-arguments';

const handOverSchema = z.object({ files: z.array(z.string()) });

/**
 * One instance runs for each store. False when another has this store: it has then been handed the files.
 * They go as data, because Chromium reorders a second instance's arguments.
 */
export function claimInstance({ storePath, files }: LaunchArguments): boolean {
  if (storePath !== undefined) {
    // Electron keeps one lock for each user-data folder.
    const name = createHash('sha256').update(storePath).digest('hex').slice(0, 16);
    const folder = join(app.getPath('userData'), 'profiles', name);
    mkdirSync(folder, { recursive: true });
    app.setPath('userData', folder);
  }
  return app.requestSingleInstanceLock({ files });
}

/** Another launch, or a file that macOS opens with the app. Listen before ready, or the first is missed. */
export function onLaterLaunch(listener: (files: string[]) => void): void {
  app.on('second-instance', (_event, _argv, _folder, data) => {
    listener(handOverSchema.safeParse(data).data?.files ?? []);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    listener([path]);
  });
}
