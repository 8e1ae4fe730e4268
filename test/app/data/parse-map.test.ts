import { describe, expect, it } from 'vitest';
import { parseDataMap } from '../../../app/data/parse-map';

describe('parseDataMap', () => {
  it('takes a partial map, with numbers or text for values', () => {
    const map = { time: 'failtime', unit: 'years', treatment: 1, where: { study: '1690' } };
    expect(parseDataMap(map, 'map.json')).toEqual(map);
  });

  it.each([
    [{ censored: 'c' }, 'map.json: "censored" is not a key of a map. Did you mean "censor"?'],
    [{ unit: 'hours' }, '"unit" must be "days" or "weeks" or "months" or "years"'],
    [{ time: 3 }, '"time" must be text'],
    [{ where: 'PFS' }, '"where" must be an object'],
    [{ where: { ARM: ['A', 'B'] } }, '"where.ARM" must be one value'],
    [{ poolArms: 'yes' }, '"poolArms" must be true or false'],
    [[], 'a map must be a JSON object'],
  ])('refuses %j', (value, message) => {
    expect(() => parseDataMap(value, 'map.json')).toThrow(message);
  });
});
