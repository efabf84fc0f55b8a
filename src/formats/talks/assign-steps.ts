import { type BlockBase, lineOfLocation, type PlotScript, type ProseBlock } from './talk-script.js';

type Block = ProseBlock | PlotScript;
type AnyBlock = BlockBase & { readonly kind: string };

/**
 * Gives each block that follows a pause the number of the step that reveals it. `pauses` are the lines of a slide's
 * pauses. Pauses with nothing between them count as one, so that every step shows something new.
 */
export function assignSteps(blocks: readonly Block[], pauses: readonly number[]): readonly Block[] {
  if (pauses.length === 0) return blocks;
  const pausesBefore = ({ place }: BlockBase): number => pauses.filter((line) => line <= lineOfLocation(place)).length;
  const ordered = [...new Set([0, ...flattenBlocks(blocks).map(pausesBefore)])].sort((a, b) => a - b);
  return mapBlocks(blocks, (block) => {
    const step = ordered.indexOf(pausesBefore(block));
    return step > 0 ? { ...block, step } : block;
  });
}

/** Returns the numbers of the steps that reveal some blocks, in order. The first is always 0. */
export function listSteps(blocks: readonly AnyBlock[]): number[] {
  return [...new Set([0, ...flattenBlocks(blocks).map(({ step = 0 }) => step)])].sort((a, b) => a - b);
}

function flattenBlocks(blocks: readonly AnyBlock[]): AnyBlock[] {
  const all: AnyBlock[] = [];
  mapBlocks(blocks, (block) => {
    all.push(block);
    return block;
  });
  return all;
}

/** Replaces each block, including those inside lists and quotations. `change` must keep a block's kind. */
export function mapBlocks<T extends AnyBlock>(
  blocks: readonly T[],
  change: <U extends T | ProseBlock>(block: U) => U,
): T[] {
  const inside = (nested: readonly ProseBlock[]): ProseBlock[] => mapBlocks<ProseBlock>(nested, change);
  return blocks.map((block) => {
    const prose = block as unknown as ProseBlock;
    if (prose.kind === 'list') return change({ ...block, items: prose.items.map(inside) });
    return change(prose.kind === 'quote' ? { ...block, blocks: inside(prose.blocks) } : block);
  });
}
