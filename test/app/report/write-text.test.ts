import { expect, test } from 'vitest';
import { writeText } from '../../../app/report/write-text';
import { sampleTable, sampleView } from './sample-view';

test('tables are aligned, and flagged cells marked', () => {
  const rows = [
    [{ text: 'a' }, { text: '0.5', flagged: true }],
    [{ text: '试验' }, { text: '10.25' }],
  ];
  expect(writeText(sampleView([{ ...sampleTable(2, 2), rows }]))).toContain(
    ['Numbers', 'Head0  Head1', '-----  -----', 'a       0.5†', '试验   10.25', '  A footnote.'].join('\n'),
  );
});

test('a user’s text cannot drive the terminal', () => {
  const typed = 'a\u001b[2J\u009b\u0007\u202eb';
  const table = { ...sampleTable(1, 1, typed), rows: [[{ text: typed }]] };
  const text = writeText(sampleView([table, { type: 'code', text: typed }], { title: typed }));
  expect(text.match(/a\[2Jb/g)).toHaveLength(4);
  expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});

test('lengthy sections are left out', () => {
  const { sections } = sampleView([{ type: 'paragraph', text: 'Fine print' }]);
  expect(writeText(sampleView([], { sections }))).toContain('Fine print');
  expect(writeText(sampleView([], { sections: [{ ...sections[0], lengthy: true }] }))).not.toContain(
    'Fine print',
  );
});

test('a wide table is split into parts that repeat its row labels', () => {
  const lines = writeText(sampleView([sampleTable(1, 20)])).split('\n');
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(120);
  expect(
    lines
      .filter((line) => line.startsWith('row0'))
      .join()
      .match(/v0x\d+/g),
  ).toHaveLength(19);
});
