import jStat from 'jstat';
import { expect, test } from 'vitest';
import { writePdf } from '../../../app/report/pdf/write-pdf';
import { readPdf } from '../../support/read-pdf';
import { blockById, recordOf, textOf, tinyDesign } from './sample-run';
import { soundView } from './sound-view';

/** Events at evenly spaced months, and the rest censored at month 10. */
const group = (patients: number, events: number) =>
  Array.from({ length: patients }, (_, i) =>
    i < events
      ? { months: (9 * (i + 1)) / events, event: true, ongoing: false }
      : { months: 10, event: false, ongoing: true },
  );

function look(treatment: number, control: number, request = {}, record = {}) {
  const data = { phase2: group(30, 12), treatment: group(43, treatment), control: group(43, control) };
  const defaults = {
    design: tinyDesign(),
    elapsedMonths: 13,
    earlierLooks: [],
    final: false,
    calibration: null,
    table: null,
  };
  return recordOf({ kind: 'interim', data, ...defaults, ...request }, record);
}

const dated = (dates: object) => ({
  interim: {
    sources: [
      { study: 'phase3', name: 'cut.csv', sha256: 'ab'.repeat(32), map: {}, notes: ['Times are in days.'] },
    ],
    ...{ startDate: null, cutOffDate: null, afterRunId: null, tableRunId: null, ...dates },
  },
});

test('the committee’s PDF is short, and opens with the action', async () => {
  const { result: table } = await recordOf({ kind: 'table', design: tinyDesign() });
  const run = await look(18, 6, { table }, dated({ startDate: '2030-01-01' }));
  const { pages, text, overflow } = await readPdf((await writePdf(soundView(run), { paper: 'A4' })).bytes);
  expect(pages.length).toBeLessThanOrEqual(4);
  expect(pages[0]).toMatch(new RegExp(`Continue.* at ${run.result.nextEvents} events`));
  for (const part of [
    'the printed table reads',
    'Kaplan–Meier',
    'Numbers at risk',
    'borrowing weight',
    'ab'.repeat(32),
    'Times are in days.',
  ]) {
    expect(text).toContain(part);
  }
  expect(overflow).toEqual([]);
});

test.each([
  [{ startDate: '2030-01-01' }, '1 Jan 2034'],
  // 35 months of 30.4375 days are 1,065 days.
  [{ cutOffDate: '2031-01-01' }, '1 Dec 2033'],
])('month 48 is dated from %o', async (dates, expected) => {
  const run = await look(18, 6, {}, dated(dates));
  run.result.methods['b2-cp'].predictive[0].medianMonths = 48;
  expect(textOf(blockById(soundView(run), 'table', 'predictions').rows[0])).toContain(expected);
});

test.each([
  ['an arm with no events', 0, 24, {}, /^Stop for efficacy/, /no finite estimate/],
  [
    'a hopeless trial',
    34,
    4,
    { design: tinyDesign({ monitoring: { futility: { predictiveBelow: 0.2 } } }) },
    /futility/,
    /not binding.*already passed are dropped: 0.5 and 0.6/s,
  ],
  [
    'a design of four looks',
    9,
    6,
    { design: tinyDesign({ monitoring: { fractions: [0.25, 0.5, 0.75, 1] } }) },
    /hold IA2 at 30 events/,
    /This is IA1/,
  ],
  ['a final analysis', 31, 30, { final: true }, /ends without showing efficacy/, /target was 60 events/],
])('%s', async (_, treatment, control, request, title, words) => {
  const view = soundView(await look(treatment, control, request));
  expect(view.headline?.title).toMatch(title);
  expect(textOf(view)).toMatch(words);
});

test('a later look lists the looks before it', async () => {
  const { result } = await look(18, 6);
  const { rows } = blockById(
    soundView(await look(20, 20, { earlierLooks: result.heldLooks })),
    'table',
    'held-looks',
  );
  expect(rows.map((row) => row[2].text)).toEqual(['24', '40']);
});

test('the prespecification’s printed constants are enough to recompute B²-EP’s posterior', async () => {
  const plan = textOf(
    soundView(await recordOf({ kind: 'run', design: tinyDesign({ monitoring: { fractions: [0.4, 1] } }) })),
  );
  const printed = (pattern: RegExp) => Number(pattern.exec(plan)?.[1].replace('−', '-'));
  const [shape, a, b] = [/k = ([\d.]+\d)/, /b ln C₀ = ([−\d.]+\d)/, /C₀\) = ([\d.]+\d)/].map(printed);
  const prior = [/λ₀ is Gamma\(([\d.]+),/, /λ₀ is Gamma\([\d.]+, ([\d.]+)\)/].map(printed);
  const exposure = (subjects) => subjects.reduce((sum, { months }) => sum + months ** shape, 0);

  const { result } = await look(11, 13);
  const weight = 1 / (1 + Math.exp(a + b * Math.log(result.elasticStatistic)));
  const treatment = [11 + weight * 12, exposure(group(43, 11)) + weight * exposure(group(30, 12))];
  const control = [prior[0] + 13, prior[1] + exposure(group(43, 13))];
  const noBenefit = 1 - jStat.ibeta(treatment[1] / (treatment[1] + control[1]), treatment[0], control[0]);
  expect(weight).toBeGreaterThan(0.05);
  expect(weight).toBeLessThan(0.95);
  expect(noBenefit / result.methods['b2-ep'].probabilityNoBenefit).toBeCloseTo(1, 3);
});

test('an inspected file shows its counts and what was assumed of it', async () => {
  const view = soundView(
    await recordOf({ kind: 'inspect', data: { treatment: group(5, 2), control: group(4, 3) } }, dated({})),
  );
  expect(textOf(blockById(view, 'table', 'groups').rows[0])).toBe('Treatment\n5\n2\n43.5');
  expect(textOf(view)).toContain('Times are in days.');
});
