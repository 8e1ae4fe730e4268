import { crc32, inflateRawSync } from 'node:zlib';

// fflate checks no CRC, and goes on inflating past a declared size. Telling damage from alteration needs the one,
// and refusing a bomb quickly the other. Offsets are those of PKWARE's APPNOTE, sections 4.3.7, 4.3.12 and 4.3.16.

const DIRECTORY_END = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const [STORED, DEFLATED] = [0, 8];

export interface ZipEntry {
  name: string;
  /** Unpacked, as declared. `read` never inflates more. */
  size: number;
  read(): Buffer;
}

function readEntry(zip: Buffer, at: number, name: string, size: number): Buffer {
  const [method, crc] = [zip.readUInt16LE(at + 10), zip.readUInt32LE(at + 16)];
  const [packedSize, header] = [zip.readUInt32LE(at + 20), zip.readUInt32LE(at + 42)];
  if (method !== STORED && method !== DEFLATED) throw new Error(`${name} is packed in an unknown way`);
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  const packed = zip.subarray(start, start + packedSize);
  const content = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: size || 1 });
  if (content.length !== size || crc32(content) !== crc) throw new Error(`${name} fails its CRC check`);
  return content;
}

/** The files of a zip, unread. This and `read` throw on any damage. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const end = zip.lastIndexOf(DIRECTORY_END);
  if (end < 0) throw new Error('its end is missing');
  const entries: ZipEntry[] = [];
  let next = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const at = next;
    if (zip.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new Error('its list of files is unreadable');
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const [name, size] = [zip.toString('utf8', at + 46, nameEnd), zip.readUInt32LE(at + 24)];
    if (!name.endsWith('/')) entries.push({ name, size, read: () => readEntry(zip, at, name, size) });
    next = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return entries;
}

export function looksLikeZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}
