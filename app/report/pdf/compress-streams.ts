import { zlibSync } from 'fflate';

const STREAM_START = '>>\nstream\n';

function compressed(object: string): string {
  const start = object.indexOf(STREAM_START);
  const dictionary = object.slice(0, Math.max(start, 0));
  const length = /^\/Length (\d+)$/m.exec(dictionary);
  // PDF/A wants the metadata readable as it stands.
  if (!length || /\/Filter|\/Type \/Metadata/.test(dictionary)) return object;
  const from = start + STREAM_START.length;
  const to = from + Number(length[1]);
  const data = Buffer.from(zlibSync(Buffer.from(object.slice(from, to), 'latin1'))).toString('latin1');
  const entries = `/Length ${data.length}\n/Filter /FlateDecode`;
  return dictionary.replace(length[0], entries) + STREAM_START + data + object.slice(to);
}

/**
 * Deflates the streams of an uncompressed PDF, and rewrites its cross-reference table (ISO 32000-1, 7.5.4).
 * pdfkit would use the runtime's zlib, whose output differs between processors and builds; fflate's does not.
 */
export function compressStreams(pdf: Buffer): Buffer {
  const source = pdf.toString('latin1');
  const tableStart = source.lastIndexOf('\nxref\n') + 1;
  const entry = /^\d{10}(?= 00000 n)/gm;
  const table = source.slice(tableStart);
  const offsets = (table.match(entry) ?? []).map(Number).sort((a, b) => a - b);
  const moved = new Map<number, number>();
  let body = source.slice(0, offsets[0]);
  offsets.forEach((offset, i) => {
    moved.set(offset, body.length);
    body += compressed(source.slice(offset, offsets[i + 1] ?? tableStart));
  });
  const newTable = table
    .replace(entry, (offset) => String(moved.get(Number(offset))).padStart(10, '0'))
    .replace(/startxref\n\d+/, `startxref\n${body.length}`);
  return Buffer.from(body + newTable, 'latin1');
}
