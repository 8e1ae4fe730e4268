import { zipSync } from 'fflate';

/** The same files always give the same bytes: every entry is dated 1 January 1980, in local time as zips are. */
export function writeZip(files: Map<string, Uint8Array>): Uint8Array {
  return zipSync(Object.fromEntries(files), { mtime: new Date(1980, 0, 1, 12) });
}
