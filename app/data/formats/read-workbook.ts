import { sum } from 'd3-array';
import { zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { InputError } from '../../../core/input-error';
import type { NamedBytes } from '../../contract/data';
import { listZip, zipTrouble } from '../../zip/read-zip';
import { checkBytes, checkExtent } from '../limits';
import { printable } from '../wording';
import type { Cell, Document } from './document';

const NEEDED_PART = /^xl\/(?!pivotCache|charts|drawings|theme|calcChain|externalLinks).*\.xml(\.rels)?$/;
const FILLED_CELL = /<(?:\w+:)?c [^<>]*?\br="([A-Z]+)(\d+)"[^<>/]*>/g;

type Parts = Record<string, Buffer>;

export async function readWorkbook({ name, bytes }: NamedBytes): Promise<Document> {
  try {
    const parts = unpack(bytes, name);
    checkSheets(parts, name);
    // The library takes only a zip. Stored without compression, it is not inflated a second time.
    const sheets = await readExcelFile(new Blob([zipSync(parts, { level: 0 })]));
    return {
      format: 'Excel workbook',
      sheets: sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(toCell)) })),
    };
  } catch (error) {
    if (error instanceof InputError || !(error instanceof Error)) throw error;
    throw new InputError(
      `${name} is a damaged workbook (${printable(zipTrouble(error).slice(0, 200))}). ` +
        'Copy it again, or open it in Excel and save it anew.',
    );
  }
}

/** The library would check neither the unpacked size nor a CRC, and so would misread a damaged file. */
function unpack(bytes: Uint8Array, name: string): Parts {
  const entries = listZip(bytes);
  checkBytes(
    sum(entries, ({ size }) => size),
    `${name} unpacks to`,
  );
  const needed = entries.filter((entry) => NEEDED_PART.test(entry.name));
  const parts = Object.fromEntries(needed.map((entry) => [entry.name, entry.read()]));
  if (!parts['xl/workbook.xml'])
    throw new InputError(
      `${name} is a zip file but not an .xlsx workbook. Unpack an archive; save .ods or .xlsb as .xlsx or CSV.`,
    );
  return parts;
}

/** The library fills the whole rectangle up to a sheet's farthest value. */
function checkSheets(parts: Parts, name: string): void {
  let cells = 0;
  for (const part of Object.values(parts)) {
    const xml = part.toString('latin1');
    let [rows, farthest] = [0, ''];
    for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
      rows = Math.max(rows, Number(row));
      if (letters.length > farthest.length || (letters.length === farthest.length && letters > farthest))
        farthest = letters;
    }
    const columns = [...farthest].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0);
    for (const [, row] of xml.matchAll(/<(?:\w+:)?row [^<>]*?\br="(\d{7,})"/g))
      checkExtent(name, { rows: Number(row), columns, cells });
    cells += rows * columns;
    checkExtent(name, { rows, columns, cells });
  }
}

function toCell(value: unknown): Cell {
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return value instanceof Date && !Number.isNaN(value.getTime()) ? value.toISOString().slice(0, 10) : '';
}
