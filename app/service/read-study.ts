import type { DataMap, DataSource, NamedBytes, Study } from '../contract/data';
import { sha256 } from '../store/digest';
import type { Workspace } from './workspace';

export interface MappedFile {
  file: NamedBytes;
  map: DataMap;
}

/** A study's subjects, and what a run records of the file they came from. */
export async function readStudy({ chores }: Workspace, study: Study, { file, map }: MappedFile) {
  const { treatment, control, ...read } = await chores.read('readSubjects', { file, study, map });
  // Messages name the path as it was typed; the record keeps no folder names.
  const name = file.name.replace(/^.*[\\/]/s, '');
  const source: DataSource = { study, name, sha256: sha256(file.bytes), map: read.map, notes: read.notes };
  return { arms: { treatment, control }, source };
}
