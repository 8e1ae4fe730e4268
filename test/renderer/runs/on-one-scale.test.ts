import { expect, test } from 'vitest';
import { onOneScale } from '../../../renderer/runs/on-one-scale';

const chart = (point) => ({ type: 'chart', y: { min: 0 }, guides: [], series: [{ points: [point] }] });

test('both charts keep a stated end, and have room for the taller one’s band', () => {
  const pair = onOneScale([chart({ x: 0, y: 2 }), chart({ x: 0, y: 15, low: 10, high: 20 })]);
  expect(pair.map(({ y }) => y)).toEqual([
    { min: 0, max: 21 },
    { min: 0, max: 21 },
  ]);
});

test('a chart with no counterpart is left as it is', () => {
  const pair = [undefined, chart({ x: 0, y: 2 })];
  expect(onOneScale(pair)).toEqual(pair);
});

test('an axis that stops short of an outlying series still does', () => {
  const cut = { ...chart({ x: 0, y: 0.46 }), y: { min: 0, max: 0.05 } };
  expect(onOneScale([cut, chart({ x: 0, y: 0.03 })]).map(({ y }) => y.max)).toEqual([0.05, 0.05]);
});
