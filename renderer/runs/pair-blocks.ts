import type { Block } from '../../app/contract/view';

const identity = (block: Block) => ('id' in block ? block.id : block.type);

/** Rows that put each block beside its counterpart. One that has none stands alone. */
export function pairBlocks(left: Block[], right: Block[]): [Block?, Block?][] {
  const rows: [Block?, Block?][] = [];
  const rest = [...right];
  for (const block of left) {
    const match = rest.findIndex((other) => identity(other) === identity(block));
    // Text is matched only in place, or a paragraph would pair with one from far below.
    if (match < 0 || (match > 0 && !('id' in block))) {
      rows.push([block, undefined]);
      continue;
    }
    for (const passed of rest.splice(0, match)) rows.push([undefined, passed]);
    rows.push([block, rest.shift()]);
  }
  return [...rows, ...rest.map((block): [Block?, Block?] => [undefined, block])];
}
