import type { AuditEntry } from '../contract/records';
import { jsonBytes, pack, type Files } from './container';
import { AUDIT_PATH, runPath, VERSIONS_PATH, type ArchiveContents } from './contents';

/** `pdfs` are by run id. */
export function writeArchive(
  { versions, runs }: ArchiveContents,
  pdfs: Files,
  audit: AuditEntry[],
): Uint8Array {
  const files: Files = new Map([
    [VERSIONS_PATH, jsonBytes(versions)],
    [AUDIT_PATH, jsonBytes(audit)],
  ]);
  for (const { run, result, subjects } of runs) {
    const pdf = pdfs.get(run.id);
    files.set(runPath(run.id, 'run.json'), jsonBytes(run));
    if (result) files.set(runPath(run.id, 'result.json'), jsonBytes(result));
    if (subjects) files.set(runPath(run.id, 'subjects.json'), jsonBytes(subjects));
    if (pdf) files.set(runPath(run.id, 'report.pdf'), pdf);
  }
  return pack(files);
}
