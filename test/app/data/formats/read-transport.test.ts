import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readTransport } from '../../../../app/data/formats/read-transport';
import { readSubjects } from '../../../../app/data/read-subjects';
import { transportFile } from '../write-files';

const valuesOf = (file) => readTransport(file, undefined).sheets[0].rows.slice(1).flat();
const fromHex = (...numbers) =>
  transportFile({ A: [['X'], ...numbers.map((hex) => [Buffer.from(hex.padEnd(16, '0'), 'hex')])] });

describe('readTransport', () => {
  it('reads the numbers, dates and text that haven wrote', () => {
    const bytes = readFileSync(new URL('../../../fixtures/data/haven-v5.xpt', import.meta.url));
    const [{ name, rows }] = readTransport({ name: 'a', bytes }, undefined).sheets;
    expect(name).toBe('ADTTE');
    expect(rows.map((row) => row[7])).toEqual(['CHG', '', -0.1, Math.PI, 0, 1e-10, -123456.789]);
    expect(rows[3]).toEqual(['01-003', 'Active', 'PFS', '2020-02-08', '2021-02-06', 365, 0, Math.PI, 'é']);
  });

  it('decodes IBM numbers worked from their definition', () => {
    // 0xC276A0 is −(0x76A / 16³) × 16².
    expect(valuesOf(fromHex('4110', 'c110', '00', '4080', 'c276a0'))).toEqual([1, -1, 0, 0.5, -118.625]);
  });

  it('knows ".", "._" and ".A" to ".Z" as missing', () => {
    expect(valuesOf(fromHex('2e', '5f', '41', '5a'))).toEqual(['', '', '', '']);
  });

  it('reads a number stored in fewer than eight bytes', () => {
    const file = transportFile({
      A: [
        ['X', 'Y'],
        ['\x42\x76\xa0', 'z'],
      ],
    });
    file.bytes.writeUInt16BE(1, 8 * 80);
    expect(valuesOf(file)).toEqual([118.625, 'z']);
  });

  it('counts dates in days and datetimes in seconds from 1960', () => {
    const file = transportFile(
      {
        A: [
          ['D', 'T', 'N'],
          [366, 86_400 * 366 + 5, 366],
        ],
      },
      { D: 'YYMMDD', T: 'DATETIME', N: 'BEST' },
    );
    expect(valuesOf(file)).toEqual(['1961-01-01', '1961-01-01', 366]);
  });

  it('takes no observation from the padding, and loses none to it', () => {
    for (const count of [1, 9, 10, 11]) {
      const file = transportFile({ A: [['X', 'Y'], ...Array(count).fill(['abc', '     '])] });
      expect(valuesOf(file)).toHaveLength(2 * count);
    }
  });

  it('refuses a file that ends inside an observation', () => {
    const { name, bytes } = transportFile({ A: [['X'], ...Array(9).fill(['x'.repeat(35)])] });
    for (const lost of [1, 80])
      expect(() => valuesOf({ name, bytes: bytes.subarray(0, -lost) })).toThrow(/data\.xpt is .* cut short/);
  });

  it('finds the data among several data sets, and counts rows as observations', async () => {
    const file = transportFile({
      ADSL: [
        ['USUBJID', 'AGE'],
        ['a', 60],
      ],
      ADTTE: [
        ['AVAL', 'CNSR'],
        [5, 0],
        [-1, 0],
      ],
    });
    await expect(readSubjects(file, 'phase2', {})).rejects.toThrow(
      'data.xpt, data set "ADTTE", row 2, column "AVAL"',
    );
  });
});
