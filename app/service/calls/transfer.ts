import type { FileContent, SavedFile } from '../../contract/calls';
import type { NamedBytes } from '../../contract/data';

export function received({ name, base64 }: FileContent): NamedBytes {
  return { name, bytes: Buffer.from(base64, 'base64') };
}

export function toSave(name: string, content: string | Uint8Array, warnings: string[] = []): SavedFile {
  return { name, base64: Buffer.from(content).toString('base64'), warnings };
}

/** A title as the start of a file name that every system accepts. */
export function fileStem(title: string): string {
  const words = title
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['design'];
  const stem = [...words.join('-')].slice(0, 50).join('');
  return /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? `${stem}-design` : stem;
}
