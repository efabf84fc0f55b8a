import type { ProseBlock } from '../../../formats/talks/talk-script.js';
import { hideBoxIf, stackBoxes, withMarker } from '../../layout/box.js';
import { type List, layOutList } from '../../layout/list.js';
import { detectStartSide } from '../bidi.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { TextStyle } from '../surface.js';
import { layOutCanvasPicture } from './picture.js';
import { type CanvasLayout, CanvasParagraph, codeBackground, LINE_HEIGHT, wordsOf } from './rich-text.js';
import { layOutCanvasTable } from './table-layout.js';

/** Lengths as multiples of the font size. */
const [BLOCK_GAP, ITEM_GAP, NESTED_GAP] = [0.7, 0.5, 0.22];
const [BULLET_WIDTH, BULLET_GAP, NUMBER_GAP] = [0.45, 0.5, 0.45];
const [QUOTE_INDENT, QUOTE_BAR_WIDTH] = [0.8, 0.16];
const [CODE_SIZE, MIN_CODE_SIZE, CODE_PADDING] = [0.88, 0.55, 0.6];
const [NESTED_LIST_SIZE, FOOTNOTE_SIZE] = [0.88, 0.65];
/** The height of a picture that is laid out with text, as in a list item. */
const PICTURE_HEIGHT = 6;

interface Spacing {
  /** The number of lists that enclose the blocks. */
  readonly depth?: number;
  /** The factor by which the gaps between top-level blocks and list items are widened. */
  readonly gapScale?: number;
}

/** Stacks blocks vertically, within `maxWidth`. Blocks in a right-to-left language are aligned on the right. */
export function layOutProse(
  canvas: FigureCanvas,
  blocks: readonly ProseBlock[],
  textStyle: TextStyle,
  maxWidth: number,
  spacing: Spacing = {},
): CanvasLayout {
  const { depth = 0, gapScale = 1 } = spacing;
  const gapAbove = (i: number): number => {
    const previous = blocks[i - 1];
    if (depth > 0 || previous.kind === 'heading' || (previous.kind === 'paragraph' && previous.isFootnote))
      return NESTED_GAP * textStyle.size;
    return (blocks[i].kind === 'heading' ? 1.3 : 1) * gapScale * BLOCK_GAP * textStyle.size;
  };
  // Keep a minimum width, however deeply the lists are nested.
  const width = Math.max(maxWidth, 2 * textStyle.size);
  const align = textStyle.align ?? detectStartSide(wordsIn(blocks));
  const stack = stackBoxes(
    blocks.map((block) =>
      hideBoxIf(block.hidden, layOutBlock(canvas, block, { ...textStyle, align }, width, { depth, gapScale })),
    ),
    gapAbove,
  );
  return align === 'right' ? { ...stack, width } : stack;
}

/** Returns all the text of some blocks, except their code. */
export function wordsIn(blocks: readonly ProseBlock[]): string {
  const texts = blocks.map((block) => {
    if (block.kind === 'list') return wordsIn(block.items.flat());
    if (block.kind === 'quote') return wordsIn(block.blocks);
    if (block.kind === 'table') return block.rows.flat().map(wordsOf).join(' ');
    return block.kind === 'code' ? '' : wordsOf(block.text);
  });
  return texts.join(' ');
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
      return new CanvasParagraph(canvas, block.text, { ...textStyle, size, bold: true }).layOut(maxWidth);
    }
    case 'paragraph': {
      const footnoteStyle = block.isFootnote && { size: FOOTNOTE_SIZE * textStyle.size, colour: canvas.palette.muted };
      return new CanvasParagraph(canvas, block.text, { ...textStyle, ...footnoteStyle }).layOut(maxWidth);
    }
    case 'formula': {
      const formula = new CanvasParagraph(canvas, block.text, textStyle).layOut(maxWidth, 'centre');
      return { ...formula, width: maxWidth };
    }
    case 'picture':
      return block.picture
        ? layOutCanvasPicture(block.picture, maxWidth, PICTURE_HEIGHT * textStyle.size)
        : new CanvasParagraph(canvas, block.text, textStyle).layOut(maxWidth);
    case 'list':
      return layOutCanvasList(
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

function layOutCanvasList(
  canvas: FigureCanvas,
  list: List,
  textStyle: TextStyle,
  maxWidth: number,
  { depth, gapScale }: Required<Spacing>,
): CanvasLayout {
  const { size } = textStyle;
  const colour = depth === 0 ? canvas.palette.agent : canvas.palette.muted;
  const rightToLeft = textStyle.align === 'right';
  const numberStyle: TextStyle = { size, colour, bold: true, direction: rightToLeft ? 'rtl' : 'ltr' };
  return layOutList<FigureCanvas>(list, maxWidth, {
    markerGap: (list.first === undefined ? BULLET_GAP : NUMBER_GAP) * size,
    itemGap: (depth === 0 ? gapScale * ITEM_GAP : NESTED_GAP) * size,
    rightToLeft,
    layOutMarker: (label) => ({
      width: label ? canvas.measure(label, numberStyle) : BULLET_WIDTH * size,
      height: LINE_HEIGHT * size,
      draw(target, x, y) {
        const middle = y + (LINE_HEIGHT / 2) * size;
        if (label) target.drawText(label, x, middle, numberStyle);
        else if (depth === 0) target.fillCircle([x + 0.22 * size, middle + 0.07 * size], 0.17 * size, colour);
        else target.fillRect({ x, y: middle + 0.03 * size, width: BULLET_WIDTH * size, height: 0.09 * size }, colour);
      },
    }),
    layOutItem: (blocks, width) => layOutProse(canvas, blocks, textStyle, width, { depth: depth + 1 }),
  });
}

function layOutQuote(
  canvas: FigureCanvas,
  blocks: readonly ProseBlock[],
  textStyle: TextStyle,
  maxWidth: number,
): CanvasLayout {
  const indent = QUOTE_INDENT * textStyle.size;
  const body = layOutProse(canvas, blocks, { ...textStyle, italic: true }, maxWidth - indent);
  const size = { width: QUOTE_BAR_WIDTH * textStyle.size, height: body.height };
  const bar: CanvasLayout = {
    ...size,
    draw: (target, x, y) => target.fillRect({ x, y, ...size }, target.palette.agent),
  };
  return withMarker(bar, body, { indent, gap: indent - bar.width, rightToLeft: textStyle.align === 'right' });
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
    const draw = (target: FigureCanvas, x: number, y: number): void => {
      const rowCentre = (row: number): number => y + (row + 0.5) * LINE_HEIGHT * textStyle.size;
      target.drawText(fits ? line : first, fits ? x : x + indent, rowCentre(0), textStyle);
      for (const [i, continuation] of rest.entries())
        target.drawText(continuation, x + hangingIndent, rowCentre(i + 1), textStyle);
    };
    return { width: maxWidth, height: (1 + rest.length) * LINE_HEIGHT * textStyle.size, draw };
  });
  const body = stackBoxes(rows, () => 0);
  const height = body.height + 1.6 * padding;
  const draw = (target: FigureCanvas, x: number, y: number): void => {
    target.fillRect({ x, y, width: maxWidth, height }, codeBackground(target), 0.3 * textStyle.size);
    body.draw(target, x + padding, y + 0.8 * padding);
  };
  return { width: maxWidth, height, draw };
}
