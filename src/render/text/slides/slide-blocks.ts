import type { ProseBlock, RichText } from '../../../formats/talks/talk-script.js';
import { alignmentOffset, indentBox, maxLength, withMarker } from '../../layout/box.js';
import { layOutList } from '../../layout/list.js';
import { layOutTable, type TableCell } from '../../layout/table.js';
import {
  createLineBreaker,
  horizontalRule,
  layOutText,
  stackLayouts,
  type TextLayout,
  type TextLayoutOptions,
  UNFITTABLE_LAYOUT,
} from '../fonts/text-layout.js';
import type { Frame, StyledSpan } from '../frame.js';
import { BOLD, type Style, UNDERLINE, withFlags } from '../style.js';
import type { Theme } from '../theme.js';
import { layOutSlidePicture } from './slide-picture.js';
import { spellOutSymbols } from './spell-out-symbols.js';

export interface BlockLayoutOptions extends TextLayoutOptions {
  /** Whether to add space between list items and between table rows. */
  readonly spacious: boolean;
}

/** A list item or quotation that is nested too deeply to have this many columns does not fit. */
const MIN_NESTED_WIDTH = 4;
/** A table may split a word of this many columns or more, as it may be a whole sentence in a script without spaces. */
const LONG_WORD_WIDTH = 30;
const NESTED_PICTURE_ROWS = 6;
const FORMULA_INDENT = 4;

type ProseOfKind<Kind> = Extract<ProseBlock, { kind: Kind }>;

/** Returns the number of rows to leave between two blocks. */
export function blockGap({ font, spacious }: Pick<BlockLayoutOptions, 'font' | 'spacious'>): number {
  return font.large ? Math.ceil(font.rows / (spacious ? 2 : 4)) : 1;
}

/**
 * Lays out one block of a slide, such as a paragraph, list or table. `depth` is the number of lists that enclose it.
 */
export function layOutBlock(block: ProseBlock, options: BlockLayoutOptions, depth = 0): TextLayout {
  const { theme } = options;
  switch (block.kind) {
    case 'heading':
      return layOutText(toStyledSpans(block.text, options, withFlags(theme.accent, BOLD)), options);
    case 'paragraph':
      return layOutText(toStyledSpans(block.text, options), options);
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

/**
 * Converts formatted text to styled spans. Large letters have no bold or italic form, so they are emphasized by colour
 * only.
 */
function toStyledSpans(text: RichText, { font, theme }: TextLayoutOptions, base: Style = theme.text): StyledSpan[] {
  return text.map(({ text: typed, bold, italic, code }): StyledSpan => {
    const words = code ? typed : spellOutSymbols(typed, theme.glyphs);
    if (code) return [theme.colours === 0 && !font.large ? `\`${words}\`` : words, codeStyle(theme)];
    if (font.large) return [words, bold || italic ? theme.accent : base];
    return [words, withFlags(bold ? theme.accent : base, (bold ? BOLD : 0) | (italic ? UNDERLINE : 0))];
  });
}

/** Lays out a display formula. Its rows keep their alignment if they fit, and are wrapped otherwise. */
function layOutFormula(
  { text, lines = [text[0].text] }: ProseOfKind<'formula'>,
  options: BlockLayoutOptions,
): TextLayout {
  const { font, theme, centred } = options;
  const indent = centred ? 0 : FORMULA_INDENT;
  const rows = lines.map((line): TextLayout => {
    const row = spellOutSymbols(line, theme.glyphs);
    const width = Math.ceil(font.measure(row));
    if (indent + width > options.width)
      return layOutText([[row, theme.strong]], { ...options, width: options.width - indent });
    return { width, height: font.rows, draw: (frame, x, y) => font.draw(frame, x, y, row, theme.strong, theme) };
  });
  return indentBox(stackLayouts(rows, 0), indent);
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
  const { font, theme, spacious } = options;
  return layOutList<Frame>(list, options.width, {
    // The gap is measured as part of the marker, so that the two together take a whole number of columns.
    markerGap: 0,
    itemGap: spacious && depth === 0 ? blockGap(options) : 0,
    layOutMarker: (label = depth % 2 === 0 ? '•' : '–') => ({
      width: Math.ceil(font.measure(`${label} `)),
      height: font.rows,
      draw: (frame, x, y) => font.draw(frame, x, y, label, theme.accent, theme),
    }),
    layOutItem: (blocks, width) => layOutNested(blocks, { ...options, width }, depth + 1, 0),
  });
}

function layOutQuote({ blocks }: ProseOfKind<'quote'>, options: BlockLayoutOptions, depth: number): TextLayout {
  const indent = 1 + options.font.rows;
  const body = layOutNested(blocks, { ...options, width: options.width - indent }, depth, blockGap(options));
  return withSideBar(body, indent, '┃', options.theme.accent);
}

/**
 * Lays out a block of code. Large letters vary in width, so they are used only if nothing but the indentation needs to
 * line up.
 */
function layOutCode({ lines }: ProseOfKind<'code'>, { font, theme }: BlockLayoutOptions): TextLayout {
  if (font.large && lines.some((line) => /\S {2}|^[^\p{L}\d]{4,}$/u.test(line.trim()))) return UNFITTABLE_LAYOUT;
  const displayLines = font.large ? lines.map((line) => line.replace(/^ +/, '$&$&')) : lines;
  const text: TextLayout = {
    width: Math.ceil(maxLength(displayLines.map((line) => font.measure(line)))),
    height: lines.length * font.rows,
    draw(frame, x, y) {
      for (const [i, line] of displayLines.entries())
        font.draw(frame, x, y + i * font.rows, line, codeStyle(theme), theme);
    },
  };
  return withSideBar(text, 1 + font.rows, '│', theme.dim);
}

function layOutTerminalTable({ align, rows }: ProseOfKind<'table'>, options: BlockLayoutOptions): TextLayout {
  const { font, theme, spacious } = options;
  const cells = rows.map((texts, row) =>
    texts.map((text) => createTableCell(toStyledSpans(text, options, row === 0 ? theme.strong : theme.text), options)),
  );
  if (cells.flat().some(({ naturalWidth }) => naturalWidth === Infinity)) return UNFITTABLE_LAYOUT;
  const columnGap = 2 + font.rows;
  return layOutTable({ align, rows: cells }, options.width, {
    minColumnGap: columnGap,
    maxColumnGap: columnGap,
    padding: 0,
    layOutSeparator: (row, width) =>
      row === 0
        ? horizontalRule(width, '─', theme.dim)
        : { width, height: spacious && row < rows.length - 1 ? 1 : 0, draw: () => {} },
  });
}

function createTableCell(spans: readonly StyledSpan[], { font, theme }: TextLayoutOptions): TableCell<Frame> {
  const breaker = createLineBreaker(spans, font);
  const unsplittable = breaker.wordWidths().filter((width) => font.large || width < LONG_WORD_WIDTH);
  return {
    // A wide glyph needs two columns.
    minWidth: Math.max(2, Math.ceil(maxLength(unsplittable))),
    naturalWidth: Math.ceil(breaker.naturalWidth()),
    layOut(width, align) {
      const text = layOutText(spans, { font, theme, width });
      return indentBox(text, Math.floor(alignmentOffset(align, width - text.width)));
    },
  };
}
