import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { previewData } from '../../../app/data/preview';
import { readSubjects } from '../../../app/data/read-subjects';
import { csvFile, transportFile, workbookFile } from './write-files';

const check = (property, numRuns) => fc.assert(property, { seed: 20240131, numRuns });

const subject = fc.record({ months: fc.nat(20_000_000).map((value) => value / 1e5), event: fc.boolean() });
const arm = fc.array(subject, { minLength: 1, maxLength: 12 });
const trial = fc.record({ treatment: arm, control: arm });

const HEADER = ['subject', 'arm', 'time', 'event'];
const rowsOf = (groups) =>
  Object.entries(groups).flatMap(([name, subjects]) =>
    subjects.map(({ months, event }, index) => [`${name[0]}${index}`, name, months, Number(event)]),
  );
const withOngoing = (subjects) => subjects.map((each) => ({ ...each, ongoing: !each.event }));

async function expectToRead(file, { treatment, control }) {
  const first = await readSubjects(file, 'phase3', {});
  const expected = { treatment: withOngoing(treatment), control: withOngoing(control) };
  expect(first).toMatchObject(expected);
  expect(await readSubjects(file, 'phase3', first.map)).toMatchObject({ ...expected, map: first.map });
}

const ENCODERS = {
  plain: (text) => Buffer.from(text),
  marked: (text) => Buffer.from(`\ufeff${text}`),
  littleEndian: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  bigEndian: (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  codePage: (text) => Buffer.from(text, 'latin1'),
};
const style = fc.record({
  separator: fc.constantFrom(',', ';', '\t', '|'),
  newline: fc.constantFrom('\n', '\r\n', '\r'),
  decimal: fc.constantFrom('.', ','),
  flags: fc.constantFrom(['0', '1'], ['FALSE', 'TRUE'], ['no', 'Yes'], ['N', 'Y']),
  encoding: fc.constantFrom(...Object.keys(ENCODERS)),
  titles: fc.subarray(['Étude 301; time to event, by arm', '', 'Cut-off: 31/01/2024']),
  order: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 5 }),
  note: fc.string({ unit: fc.constantFrom(...'ab é,;|\t"\n1') }),
  upperCase: fc.boolean(),
  quoteAll: fc.boolean(),
  padding: fc.constantFrom('', ' '),
  gaps: fc.boolean(),
});

function styledFile(groups, { separator, decimal, flags, note, padding, ...rest }) {
  const rows = rowsOf(groups).map(([id, name, months, event]) => [
    id,
    name,
    String(months).replace('.', decimal),
    flags[event],
    note,
  ]);
  const field = (text) =>
    rest.quoteAll || text.includes(separator) || /["\n]/.test(text)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  const lines = [[...HEADER, 'note'], ...rows].flatMap((row) => {
    const line = rest.order.map((index) => padding + field(row[index]) + padding).join(separator);
    return [rest.upperCase ? line.toUpperCase() : line, ...(rest.gaps ? ['', separator.repeat(4)] : [])];
  });
  return { name: 'data', bytes: ENCODERS[rest.encoding]([...rest.titles, ...lines].join(rest.newline)) };
}

describe('any trial is read back exactly, and again with the completed map', () => {
  it('from text in any style', () =>
    check(
      fc.asyncProperty(trial, style, (groups, how) => expectToRead(styledFile(groups, how), groups)),
      400,
    ));

  it('from a workbook', () =>
    check(
      fc.asyncProperty(trial, fc.nat(3), async (groups, titles) => {
        const rows = rowsOf(groups).map((row) => [...row.slice(0, 3), row[3] === 1]);
        const sheets = { Notes: [['by', 'whom']], Data: [...Array(titles).fill(['Title']), HEADER, ...rows] };
        await expectToRead(await workbookFile(sheets), groups);
      }),
      25,
    ));

  it('from a transport file', () =>
    check(
      fc.asyncProperty(trial, (groups) =>
        expectToRead(transportFile({ TTE: [HEADER, ...rowsOf(groups)] }), groups),
      ),
      100,
    ));
});

describe('a damaged file gives counts or a message, and never a fault', () => {
  const rows = [HEADER, ['a', 'treatment', 1.5, 1], ['b', 'control', 2, 0]];
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 6 });
  it.each([
    ['text', () => csvFile(rows)],
    ['workbook', () => workbookFile({ Data: rows })],
    ['transport', () => transportFile({ TTE: rows })],
  ])('%s', async (_, write) => {
    const { name, bytes: whole } = await write();
    const property = fc.asyncProperty(
      damage,
      fc.option(fc.nat(whole.length), { freq: 2 }),
      async (changes, cut) => {
        const bytes = Buffer.from(whole);
        for (const [place, value] of changes) bytes[place % bytes.length] = value;
        const { problem, counts } = await previewData(
          { name, bytes: bytes.subarray(0, cut ?? undefined) },
          'phase3',
          {},
        );
        if (counts)
          expect(counts.treatment.followUpMonths + counts.control.followUpMonths).toBeGreaterThanOrEqual(0);
        else expect(problem).toContain(name);
      },
    );
    await check(property, 300);
  });
});
