import { expect, test } from 'vitest';
import { pairBlocks } from '../../../renderer/runs/pair-blocks';

const table = (id) => ({ type: 'table', id });
const text = (words) => ({ type: 'paragraph', text: words });

test('tables stay level when one run has blocks that the other lacks', () => {
  const left = [text('a'), table('power'), text('only left'), table('months')];
  const right = [text('b'), table('futility'), table('power'), table('months'), text('only right')];
  expect(pairBlocks(left, right)).toEqual([
    [text('a'), text('b')],
    [undefined, table('futility')],
    [table('power'), table('power')],
    [text('only left'), undefined],
    [table('months'), table('months')],
    [undefined, text('only right')],
  ]);
});
