import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockCsv, toCsv } from '../../../app/report/write-csv';
import { sampleMap, sampleTable } from './sample-view';

const read = (text: string): string[][] => parse(text, { bom: true, relax_column_count: true });

test('no text starts a formula, even where a line is split at semicolons or tabs', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@＝ ;,"\t\r\na1'), maxLength: 8 });
  fc.assert(
    fc.property(text, (typed) => {
      const [[cell]] = read(toCsv([[typed, 'end']]));
      for (const piece of cell.split(/[;\t\r\n]/)) expect(piece).not.toMatch(/^[\s"]*[=+\-@＝]/);
      expect(cell.replaceAll("'", '')).toBe(typed);
    }),
    { seed: 7, numRuns: 500 },
  );
});

test('numbers stay numbers, at full precision, with their standard errors', () => {
  const rows = [[{ text: 'a, "b"' }, { text: '−0.12 (0.01)', value: -0.123456789, standardError: 0.0125 }]];
  expect(read(blockCsv({ ...sampleTable(1, 2), rows }))).toEqual([
    ['Head0', 'Head1', 'Head1: standard error'],
    ['a, "b"', '-0.123456789', '0.0125'],
  ]);
});

test('a heat map names both of its axes', () => {
  expect(read(blockCsv(sampleMap(1)))).toEqual([
    ['Phase II', 'Phase III >0.10 to 0.11'],
    ['>0.10 to 0.11', 'Final (857)'],
  ]);
});
