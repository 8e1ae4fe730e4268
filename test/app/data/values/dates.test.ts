import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseDate } from '../../../../app/data/values/dates';

describe('parseDate', () => {
  it('reads any day in every spelling', () => {
    const property = fc.property(fc.nat(30_000), (day) => {
      const date = new Date(day * 86_400_000);
      const [y, m, d] = date.toISOString().slice(0, 10).split('-');
      const name = date.toLocaleString('en-US', { month: 'long', timeZone: 'UTC' });
      const short = name.slice(0, 3);
      const spellings = [
        `${y}-${m}-${d}`,
        `${y}-${m}-${d}T23:59:59.5+05:30`,
        `${y}/${+m}/${+d} 0:00`,
        `${y}年${+m}月${+d}日`,
        `${d}${short.toUpperCase()}${y}:08:00:00`,
        `${+d}-${short}-${y.slice(2)}`,
        `${name} ${+d}, ${y}`,
        `${d}.${m}.${y}`,
      ];
      for (const text of spellings) expect(parseDate(text, 'day-month'), text).toBe(day);
      expect(parseDate(`${+m}/${+d}/${y} 1:30 PM`, 'month-day')).toBe(day);
    });
    fc.assert(property, { seed: 7, numRuns: 300 });
  });

  it.each([
    '2023-02-29',
    '2024-13-01',
    '2024-01',
    'UNJAN2024',
    '01XYZ2024',
    '1900-01-01',
    '9999-12-31',
    '12',
  ])('does not take %s', (text) => expect(parseDate(text, 'day-month')).toBeUndefined());
});
