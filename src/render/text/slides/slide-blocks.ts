import type { ProseBlock, RichText } from '../../../formats/talks/talk-script.js';
import { alignmentOffset, hideBoxIf, indentBox, maxLength, withMarker } from '../../layout/box.js';
import { layOutList } from '../../layout/list.js';
import { layOutTable, type TableCell, type TableStyle } from '../../layout/table.js';
import {
  createLineBreaker,
  horizontalRule,
  layOutText,
  stackLayouts,
  type TextLayout,
  type TextLayoutOptions,
  UNFITTABLE_LAYOUT,
  type WrappedSpan,
} from '../fonts/text-layout.js';
import type { Frame } from '../frame.js';
import { BOLD, type Style, UNDERLINE, withFlags } from '../style.js';
import { displayWidth, wrapText } from '../text-width.js';
import type { Theme } from '../theme.js';
import { layOutSlidePicture } from './slide-picture.js';
import { spellOutSymbols } from './spell-out-symbols.js';

export interface BlockLayoutOptions extends Omit<TextLayoutOptions, 'font'> {
  /** Whether to add space between list items and between table rows. Without it, wide code and tables are wrapped. */
  readonly spacious: boolean;
}

/** The number of rows between two blocks. */
export const BLOCK_GAP = 1;
const SIDE_BAR_INDENT = 2;
const TABLE_COLUMN_GAP = 3;
/** A list item or quotation that is nested too deeply to have this many columns does not fit. */
const MIN_NESTED_WIDTH = 4;
/** A table may split a word of this many columns or more, as it may be a whole sentence in a script without spaces. */
const LONG_WORD_WIDTH = 30;
const NESTED_PICTURE_ROWS = 6;
const FORMULA_INDENT = 4;
/** A formula of at most this many characters is not wrapped at its spaces. */
const MAX_UNBROKEN_FORMULA_LENGTH = 24;
const WRAPPED_CODE_INDENT = '    ';

type ProseOfKind<Kind> = Extract<ProseBlock, { kind: Kind }>;

/**
 * Lays out one block of a slide, such as a paragraph, list or table. `depth` is the number of lists that enclose it.
 */
export function layOutBlock(block: ProseBlock, options: BlockLayoutOptions, depth = 0): TextLayout {
  return hideBoxIf(block.hidden, layOutByKind(block, options, depth));
}

function layOutByKind(block: ProseBlock, options: BlockLayoutOptions, depth: number): TextLayout {
  const { theme } = options;
  switch (block.kind) {
    case 'heading':
      return layOutText(toStyledSpans(block.text, options, withFlags(theme.accent, BOLD)), options);
    case 'paragraph':
      return layOutText(toStyledSpans(block.text, options, block.isFootnote ? theme.dim : theme.text), options);
    case 'formula':
      return layOutFormula(block, options);
    case 'picture':
      return block.picture?.preview
        ? layOutSlidePicture(block.picture.preview, { width: options.width, height: NESTED_PICTURE_ROWS }, theme)
        : layOutText(toStyledSpans(block.text, options), options);
    case 'list':
      return layOutTerminalList(block, options, depth);
    case 'quote':
      return layOutQuote(block, options, depth);
    case 'code':
      return layOutCode(block, options);
    case 'table':
      return layOutTerminalTable(block, options);
  }
}

/** Converts formatted text to styled spans. */
function toStyledSpans(text: RichText, { theme }: TextLayoutOptions, base: Style = theme.text): WrappedSpan[] {
  return text.map(({ text: typed, bold, italic, code, outline }): WrappedSpan => {
    const words = code ? typed : spellOutSymbols(typed, theme.glyphs);
    if (code) return [theme.colours === 0 ? `\`${words}\`` : words, codeStyle(theme)];
    const keepTogether = outline !== undefined && words.length <= MAX_UNBROKEN_FORMULA_LENGTH;
    return [words, withFlags(bold ? theme.accent : base, (bold ? BOLD : 0) | (italic ? UNDERLINE : 0)), keepTogether];
  });
}

/** Lays out a display formula. Its rows keep their alignment if they fit, and are wrapped otherwise. */
function layOutFormula(
  { text, lines = [text[0].text] }: ProseOfKind<'formula'>,
  options: BlockLayoutOptions,
): TextLayout {
  const { theme, centred } = options;
  const rows = lines.map((line): TextLayout => {
    const row = spellOutSymbols(line, theme.glyphs);
    if (displayWidth(row) <= options.width) return layOutLine(row, theme.strong);
    // The innermost brackets, as in c(s, t), stay on one line.
    const spans = row.split(/(\([^()]*\))/).map((part, i): WrappedSpan => [part, theme.strong, i % 2 === 1]);
    return layOutText(spans, options);
  });
  const formula = stackLayouts(rows, 0);
  return indentBox(formula, centred ? 0 : Math.max(0, Math.min(FORMULA_INDENT, options.width - formula.width)));
}

/** Lays out one line as it is, without wrapping it or collapsing its spaces. */
function layOutLine(text: string, style: Style): TextLayout {
  return { width: displayWidth(text), height: 1, draw: (frame, x, y) => void frame.drawText(x, y, text, style) };
}

function codeStyle(theme: Theme): Style {
  return theme.colours === 0 ? theme.text : theme.won;
}

/** Indents a layout, and draws a vertical line on its left. */
function withSideBar(layout: TextLayout, indent: number, glyph: string, style: Style): TextLayout {
  const size = { width: 1, height: layout.height };
  const bar: TextLayout = { ...size, draw: (frame, x, y) => frame.fill({ x, y, ...size }, glyph, style) };
  return withMarker(bar, layout, { indent, gap: indent - 1 });
}

/** Lays out the blocks inside a list item or a quotation. */
function layOutNested(
  blocks: readonly ProseBlock[],
  options: BlockLayoutOptions,
  depth: number,
  gap: number,
): TextLayout {
  if (options.width < MIN_NESTED_WIDTH) return UNFITTABLE_LAYOUT;
  return stackLayouts(
    blocks.map((block) => layOutBlock(block, options, depth)),
    gap,
  );
}

function layOutTerminalList(list: ProseOfKind<'list'>, options: BlockLayoutOptions, depth: number): TextLayout {
  const { theme, spacious } = options;
  return layOutList<Frame>(list, options.width, {
    markerGap: 1,
    itemGap: spacious && depth === 0 ? BLOCK_GAP : 0,
    layOutMarker: (label = depth % 2 === 0 ? '•' : '–') => layOutLine(label, theme.accent),
    layOutItem: (blocks, width) => layOutNested(blocks, { ...options, width }, depth + 1, 0),
  });
}

function layOutQuote({ blocks }: ProseOfKind<'quote'>, options: BlockLayoutOptions, depth: number): TextLayout {
  const body = layOutNested(blocks, { ...options, width: options.width - SIDE_BAR_INDENT }, depth, BLOCK_GAP);
  return withSideBar(body, SIDE_BAR_INDENT, '┃', options.theme.accent);
}

function layOutCode({ lines }: ProseOfKind<'code'>, { theme, width, spacious }: BlockLayoutOptions): TextLayout {
  const rows = spacious ? lines : lines.flatMap((line) => wrapCodeLine(line, width - SIDE_BAR_INDENT));
  const text = stackLayouts(
    rows.map((line) => layOutLine(line, codeStyle(theme))),
    0,
  );
  return withSideBar(text, SIDE_BAR_INDENT, '│', theme.dim);
}

/** Wraps a line of code that is too wide. The rest of it is indented further than its start. */
function wrapCodeLine(line: string, width: number): string[] {
  if (displayWidth(line) <= width) return [line];
  const indent = ' '.repeat(Math.max(0, Math.min(line.search(/\S|$/), width >> 2)));
  const rows = wrapText(line.trim(), Math.max(2, width - indent.length - WRAPPED_CODE_INDENT.length));
  return rows.map((row, i) => indent + (i > 0 ? WRAPPED_CODE_INDENT : '') + row);
}

function layOutTerminalTable({ align, rows }: ProseOfKind<'table'>, options: BlockLayoutOptions): TextLayout {
  const { theme, spacious } = options;
  const cells = rows.map((texts, row) =>
    texts.map((text) => createTableCell(toStyledSpans(text, options, row === 0 ? theme.strong : theme.text), options)),
  );
  const style: TableStyle<Frame> = {
    minColumnGap: TABLE_COLUMN_GAP,
    maxColumnGap: TABLE_COLUMN_GAP,
    padding: 0,
    layOutSeparator: (row, width) =>
      row === 0
        ? horizontalRule(width, '─', theme.dim)
        : { width, height: spacious && row < rows.length - 1 ? 1 : 0, draw: () => {} },
  };
  const table = layOutTable({ align, rows: cells }, options.width, style);
  if (spacious || table.width <= options.width) return table;
  // The only way left to show every column is to split words.
  const splittable = cells.map((row) => row.map((cell) => ({ ...cell, minWidth: 2 })));
  return layOutTable({ align, rows: splittable }, options.width, { ...style, minColumnGap: 1, maxColumnGap: 1 });
}

function createTableCell(spans: readonly WrappedSpan[], { theme }: TextLayoutOptions): TableCell<Frame> {
  const breaker = createLineBreaker(spans);
  const unsplittable = breaker.wordWidths().filter((width) => width < LONG_WORD_WIDTH);
  return {
    // A wide glyph needs two columns.
    minWidth: Math.max(2, maxLength(unsplittable)),
    naturalWidth: breaker.naturalWidth(),
    layOut(width, align) {
      const text = layOutText(spans, { theme, width });
      return indentBox(text, Math.floor(alignmentOffset(align, width - text.width)));
    },
  };
}
