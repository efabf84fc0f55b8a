import type { ProseBlock } from '../../../formats/talks/talk-script.js';
import { startSideOf } from '../bidi.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { TextStyle } from '../surface.js';
import {
  type CanvasLayout,
  codeBackground,
  LINE_HEIGHT,
  RichTextLayouter,
  stackCanvasLayouts,
  wordsOf,
} from './rich-text.js';
import { layOutCanvasTable } from './table-layout.js';

/** Lengths as multiples of the font size. */
const [BLOCK_GAP, ITEM_GAP, NESTED_GAP] = [0.7, 0.5, 0.22];
const [BULLET_INDENT, QUOTE_INDENT] = [0.95, 0.8];
const [CODE_SIZE, MIN_CODE_SIZE, CODE_PADDING] = [0.88, 0.55, 0.6];
const NESTED_LIST_SIZE = 0.88;

interface Spacing {
  /** The number of lists that enclose the blocks. */
  readonly depth?: number;
  /** The factor by which the gaps between top-level blocks and list items are widened. */
  readonly gapScale?: number;
}

/** Blocks one below the other, no wider than `room`. In a right-to-left language they begin at the right of it. */
export function layOutProse(
  canvas: FigureCanvas,
  blocks: readonly ProseBlock[],
  textStyle: TextStyle,
  maxWidth: number,
  spacing: Spacing = {},
): CanvasLayout {
  const { depth = 0, gapScale = 1 } = spacing;
  const gapAbove = (i: number): number => {
    if (depth > 0 || blocks[i - 1].kind === 'heading') return NESTED_GAP * textStyle.size;
    return (blocks[i].kind === 'heading' ? 1.3 : 1) * gapScale * BLOCK_GAP * textStyle.size;
  };
  // Keep a minimum width, however deeply the lists are nested.
  const width = Math.max(maxWidth, 2 * textStyle.size);
  const align = textStyle.align ?? startSideOf(wordsIn(blocks));
  const setting = stackCanvasLayouts(
    blocks.map((block) => layOutBlock(canvas, block, { ...textStyle, align }, width, { depth, gapScale })),
    gapAbove,
  );
  return align === 'right' ? { ...setting, width } : setting;
}

/** All the words of some blocks, less their code. */
export function wordsIn(blocks: readonly ProseBlock[]): string {
  const bodyStyle = blocks.map((block) => {
    if (block.kind === 'list') return wordsIn(block.items.flat());
    if (block.kind === 'quote') return wordsIn(block.blocks);
    if (block.kind === 'table') return block.rows.flat().map(wordsOf).join(' ');
    return block.kind === 'code' ? '' : wordsOf(block.text);
  });
  return bodyStyle.join(' ');
}

function layOutBlock(
  canvas: FigureCanvas,
  block: ProseBlock,
  textStyle: TextStyle,
  maxWidth: number,
  spacing: Required<Spacing>,
): CanvasLayout {
  switch (block.kind) {
    case 'heading': {
      const size = textStyle.size * (block.level <= 2 ? 1.15 : 1.03);
      return new RichTextLayouter(canvas, { ...textStyle, size, bold: true }).layOut(block.text, maxWidth);
    }
    case 'paragraph':
      return new RichTextLayouter(canvas, textStyle).layOut(block.text, maxWidth);
    case 'list':
      return layOutList(
        canvas,
        block,
        spacing.depth === 1 ? { ...textStyle, size: textStyle.size * NESTED_LIST_SIZE } : textStyle,
        maxWidth,
        spacing,
      );
    case 'quote':
      return layOutQuote(canvas, block.blocks, textStyle, maxWidth);
    case 'code':
      return layOutCode(canvas, block.lines, textStyle, maxWidth);
    case 'table':
      return layOutCanvasTable(canvas, block, { ...textStyle, size: textStyle.size * 0.94 }, maxWidth);
  }
}

function layOutList(
  canvas: FigureCanvas,
  { items, first }: Extract<ProseBlock, { kind: 'list' }>,
  textStyle: TextStyle,
  maxWidth: number,
  { depth, gapScale }: Required<Spacing>,
): CanvasLayout {
  const { size } = textStyle;
  const colour = depth === 0 ? canvas.palette.agent : canvas.palette.muted;
  const isMirrored = textStyle.align === 'right';
  const numberStyle: TextStyle = {
    size,
    colour,
    bold: true,
    align: isMirrored ? 'left' : 'right',
    direction: isMirrored ? 'rtl' : 'ltr',
  };
  const indent =
    first === undefined
      ? BULLET_INDENT * size
      : canvas.measure(`${first + items.length - 1}.`, numberStyle) + 0.45 * size;
  const layouts = items.map((blocks, i): CanvasLayout => {
    const body = layOutProse(canvas, blocks, textStyle, maxWidth - indent, { depth: depth + 1 });
    const draw = (x: number, y: number): void => {
      const middle = y + (LINE_HEIGHT / 2) * size;
      const inset = (length: number): number => x + (isMirrored ? maxWidth - length : length);
      const dash = {
        x: inset(isMirrored ? 0.45 * size : 0),
        y: middle + 0.03 * size,
        width: 0.45 * size,
        height: 0.09 * size,
      };
      if (first !== undefined) canvas.drawText(`${first + i}.`, inset(indent - 0.45 * size), middle, numberStyle);
      else if (depth === 0) canvas.fillCircle([inset(0.22 * size), middle + 0.07 * size], 0.17 * size, colour);
      else canvas.fillRect(dash, colour);
      body.draw(isMirrored ? x : x + indent, y);
    };
    return { width: indent + body.width, height: Math.max(body.height, LINE_HEIGHT * size), draw };
  });
  return stackCanvasLayouts(layouts, () => (depth === 0 ? gapScale * ITEM_GAP : NESTED_GAP) * size);
}

function layOutQuote(
  canvas: FigureCanvas,
  blocks: readonly ProseBlock[],
  textStyle: TextStyle,
  maxWidth: number,
): CanvasLayout {
  const indent = QUOTE_INDENT * textStyle.size;
  const body = layOutProse(canvas, blocks, { ...textStyle, italic: true }, maxWidth - indent);
  const draw = (x: number, y: number): void => {
    const bar = 0.16 * textStyle.size;
    const [barX, bodyX] = textStyle.align === 'right' ? [x + maxWidth - bar, x] : [x, x + indent];
    canvas.fillRect({ x: barX, y, width: bar, height: body.height }, canvas.palette.agent);
    body.draw(bodyX, y);
  };
  return { width: indent + body.width, height: body.height, draw };
}

/**
 * Lays out a block of code. The font shrinks to fit the longest line, and lines wrap only if it would become too small
 * to read.
 */
function layOutCode(
  canvas: FigureCanvas,
  lines: readonly string[],
  bodyStyle: TextStyle,
  maxWidth: number,
): CanvasLayout {
  const preferredStyle = {
    size: bodyStyle.size * CODE_SIZE,
    colour: bodyStyle.colour,
    mono: true,
    direction: 'ltr',
  } as const;
  const longest = lines.reduce((most, line) => Math.max(most, canvas.measure(line, preferredStyle)), 0);
  const fittingSize = (0.995 * preferredStyle.size * maxWidth) / (longest + 2 * CODE_PADDING * preferredStyle.size);
  const textStyle = {
    ...preferredStyle,
    size: Math.min(preferredStyle.size, Math.max(fittingSize, bodyStyle.size * MIN_CODE_SIZE)),
  };
  const padding = CODE_PADDING * textStyle.size;
  const rows = lines.map((line): CanvasLayout => {
    const fits = canvas.measure(line, textStyle) <= maxWidth - 2 * padding;
    // The continuation of a wrapped line is indented further than the start of that line.
    const indent = Math.min(
      canvas.measure(line.slice(0, line.length - line.trimStart().length), textStyle),
      maxWidth / 3,
    );
    const hangingIndent = indent + 1.8 * textStyle.size;
    const [first = ''] = fits ? [line.trim()] : canvas.wrap(line, textStyle, maxWidth - 2 * padding - indent);
    const rest = fits
      ? []
      : canvas.wrap(line.trimStart().slice(first.length), textStyle, maxWidth - 2 * padding - hangingIndent);
    const draw = (x: number, y: number): void => {
      const rowCentre = (row: number): number => y + (row + 0.5) * LINE_HEIGHT * textStyle.size;
      canvas.drawText(fits ? line : first, fits ? x : x + indent, rowCentre(0), textStyle);
      for (const [i, continuation] of rest.entries())
        canvas.drawText(continuation, x + hangingIndent, rowCentre(i + 1), textStyle);
    };
    return { width: maxWidth, height: (1 + rest.length) * LINE_HEIGHT * textStyle.size, draw };
  });
  const body = stackCanvasLayouts(rows, () => 0);
  const height = body.height + 1.6 * padding;
  const draw = (x: number, y: number): void => {
    canvas.fillRect({ x, y, width: maxWidth, height }, codeBackground(canvas), 0.3 * textStyle.size);
    body.draw(x + padding, y + 0.8 * padding);
  };
  return { width: maxWidth, height, draw };
}
