import type { ProseBlock } from '../../formats/talks/talk-script.js';
import type { SlideBlock } from '../../playback/talk/deck.js';

/**
 * Divides blocks into screens, each as full as `fits` allows. Lists, tables and code are split between their items, rows
 * and lines. A block that cannot be made to fit gets a screen of its own.
 */
export function splitIntoScreens(
  blocks: readonly SlideBlock[],
  fits: (blocks: readonly SlideBlock[]) => boolean,
): (readonly SlideBlock[])[] {
  const screens: (readonly SlideBlock[])[] = [];
  for (let rest = blocks; rest.length > 0; ) {
    const [head, tail] = splitBlocks(rest, fits) ?? [rest.slice(0, 1), rest.slice(1)];
    screens.push(head);
    rest = tail;
  }
  return screens;
}

/** Returns the blocks that fit and the rest, or undefined if not even a part of the first block fits. */
function splitBlocks<Block extends SlideBlock>(
  blocks: readonly Block[],
  fits: (blocks: readonly Block[]) => boolean,
): [readonly Block[], readonly Block[]] | undefined {
  const count = countFitting(blocks.length, (n) => fits(blocks.slice(0, n)));
  if (count === blocks.length) return [blocks, []];
  const head = blocks.slice(0, count);
  // A block moves whole to the next screen if it fits there, unless that would leave this screen with only a heading.
  const movesWhole = head.some(({ kind }) => kind !== 'heading') && fits([blocks[count]]);
  const parts = movesWhole ? undefined : splitBlock(blocks[count], (part) => fits([...head, part as Block]));
  if (parts)
    return [
      [...head, parts[0] as Block],
      [parts[1] as Block, ...blocks.slice(count + 1)],
    ];
  // A heading stays with the block below it.
  const end = count > 1 && blocks[count - 1].kind === 'heading' ? count - 1 : count;
  return end > 0 ? [blocks.slice(0, end), blocks.slice(end)] : undefined;
}

/** Splits a block that does not fit into a part that does and the rest. */
function splitBlock(block: SlideBlock, fits: (part: ProseBlock) => boolean): [ProseBlock, ProseBlock] | undefined {
  const splitParts = <Part>(
    parts: readonly Part[],
    build: (parts: readonly Part[], offset: number) => ProseBlock,
  ): [ProseBlock, ProseBlock] | undefined => {
    const count = countFitting(parts.length - 1, (n) => fits(build(parts.slice(0, n), 0)));
    return count > 0 ? [build(parts.slice(0, count), 0), build(parts.slice(count), count)] : undefined;
  };
  switch (block.kind) {
    case 'list': {
      const { first, items: all } = block;
      const betweenItems = splitParts(all, (items, offset) => ({
        ...block,
        items,
        first: first === undefined ? undefined : first + offset,
      }));
      if (betweenItems) return betweenItems;
      const [head, tail] = splitBlocks(all[0], (item) => fits({ ...block, items: [item] })) ?? [];
      if (!head || !tail?.length) return undefined;
      return [
        { ...block, items: [head] },
        { ...block, items: all.with(0, tail) },
      ];
    }
    case 'quote': {
      const [head, tail] = splitBlocks(block.blocks, (blocks) => fits({ ...block, blocks })) ?? [];
      return head && tail?.length
        ? [
            { ...block, blocks: head },
            { ...block, blocks: tail },
          ]
        : undefined;
    }
    case 'table':
      return splitParts(block.rows.slice(1), (rows) => ({ ...block, rows: [block.rows[0], ...rows] }));
    case 'code':
      return splitParts(block.lines, (lines) => ({ ...block, lines }));
    case 'formula':
      return splitParts(block.lines ?? [], (lines) => ({ ...block, lines }));
    case 'heading':
    case 'paragraph': {
      // A script without spaces is split after every few characters.
      const words = block.text.flatMap((span) =>
        span.code || span.outline
          ? span
          : (span.text.match(/\S{1,40} *|\s+/gu) ?? []).map((text) => ({ ...span, text })),
      );
      return splitParts(words, (text) => ({ ...block, text }));
    }
    default:
      return undefined;
  }
}

/** Returns the largest count up to `max` that fits. Small counts are tried first, as they are quicker to lay out. */
function countFitting(max: number, fits: (count: number) => boolean): number {
  let [fitting, tooMany] = [0, max + 1];
  while (tooMany - fitting > 1) {
    const count = Math.min(2 * fitting + 16, (fitting + tooMany) >> 1);
    if (fits(count)) fitting = count;
    else tooMany = count;
  }
  return fitting;
}
