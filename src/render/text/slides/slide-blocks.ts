import type { ProseBlock, RichText } from '../../../formats/talks/talk-script.js';
import {
  horizontalRule,
  layOutText,
  stackLayouts,
  type TextLayout,
  type TextLayoutOptions,
  UNFITTABLE_LAYOUT,
} from '../fonts/text-layout.js';
import type { StyledSpan } from '../frame.js';
import { BOLD, type Style, UNDERLINE, withFlags } from '../style.js';
import { displayWidth } from '../text-width.js';
import type { Theme } from '../theme.js';

export interface BlockLayoutOptions extends TextLayoutOptions {
  /** Whether to add space between list items and between table rows. */
  readonly spacious: boolean;
}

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
    case 'list':
      return layOutList(block, options, depth);
    case 'quote':
      return layOutQuote(block, options, depth);
    case 'code':
      return layOutCode(block, options);
    case 'table':
      return layOutTable(block, options);
  }
}

/**
 * Converts formatted text to styled spans. Large letters have no bold or italic form, so they are emphasized by colour
 * only.
 */
function toStyledSpans(text: RichText, { font, theme }: TextLayoutOptions, base: Style = theme.text): StyledSpan[] {
  return text.map(({ text: words, bold, italic, code }): StyledSpan => {
    if (code) return [theme.colours === 0 && !font.large ? `\`${words}\`` : words, codeStyle(theme)];
    if (font.large) return [words, bold || italic ? theme.accent : base];
    return [words, withFlags(bold ? theme.accent : base, (bold ? BOLD : 0) | (italic ? UNDERLINE : 0))];
  });
}

function codeStyle(theme: Theme): Style {
  return theme.colours === 0 ? theme.text : theme.won;
}

/** Indents a layout, and calls `drawMargin` to draw in the space on its left. */
function indentLayout(layout: TextLayout, indent: number, drawMargin: TextLayout['draw']): TextLayout {
  return {
    width: layout.width + indent,
    height: layout.height,
    draw(frame, x, y) {
      drawMargin(frame, x, y);
      layout.draw(frame, x + indent, y);
    },
  };
}

function layOutList({ first, items }: ProseOfKind<'list'>, options: BlockLayoutOptions, depth: number): TextLayout {
  const { font, theme, spacious } = options;
  const bullet = depth % 2 === 0 ? '•' : '–';
  const bullets = items.map((_, i) => (first === undefined ? bullet : `${first + i}.`));
  const indent = Math.ceil(font.measure(`${bullets[bullets.length - 1]} `));
  const inner = { ...options, width: options.width - indent };
  if (inner.width < 4) return UNFITTABLE_LAYOUT;
  const layouts = items.map((blocks, i) => {
    const item = stackLayouts(
      blocks.map((block) => layOutBlock(block, inner, depth + 1)),
      0,
    );
    const layout = { ...item, height: Math.max(item.height, font.rows) };
    return indentLayout(layout, indent, (frame, x, y) => font.draw(frame, x, y, bullets[i], theme.accent, theme));
  });
  return stackLayouts(layouts, spacious && depth === 0 ? blockGap(options) : 0);
}

function layOutQuote({ blocks }: ProseOfKind<'quote'>, options: BlockLayoutOptions, depth: number): TextLayout {
  const indent = 1 + options.font.rows;
  const inner = { ...options, width: options.width - indent };
  if (inner.width < 4) return UNFITTABLE_LAYOUT;
  const layout = stackLayouts(
    blocks.map((block) => layOutBlock(block, inner, depth)),
    blockGap(options),
  );
  return indentLayout(layout, indent, (frame, x, y) =>
    frame.fill({ x, y, width: 1, height: layout.height }, '┃', options.theme.accent),
  );
}

/**
 * Lays out a block of code. Large letters vary in width, so they are used only if nothing but the indentation needs to
 * line up.
 */
function layOutCode({ lines }: ProseOfKind<'code'>, { font, theme }: BlockLayoutOptions): TextLayout {
  if (font.large && lines.some((line) => /\S {2}|^[^\p{L}\d]{4,}$/u.test(line.trim()))) return UNFITTABLE_LAYOUT;
  const displayLines = font.large ? lines.map((line) => line.replace(/^ +/, '$&$&')) : lines;
  const width = displayLines.reduce((max, line) => Math.max(max, Math.ceil(font.measure(line))), 0);
  const indent = 1 + font.rows;
  const height = lines.length * font.rows;
  const text: TextLayout = {
    width,
    height,
    draw(frame, x, y) {
      for (const [i, line] of displayLines.entries())
        font.draw(frame, x, y + i * font.rows, line, codeStyle(theme), theme);
    },
  };
  return indentLayout(text, indent, (frame, x, y) => frame.fill({ x, y, width: 1, height }, '│', theme.dim));
}

function layOutTable({ align, rows }: ProseOfKind<'table'>, options: BlockLayoutOptions): TextLayout {
  const { font, theme, spacious } = options;
  const gutter = 2 + font.rows;
  const spans = rows.map((row, y) =>
    row.map((cell) => toStyledSpans(cell, options, y === 0 ? theme.strong : theme.text)),
  );
  const columnWidth = (x: number, parts: (text: string) => string[]): number =>
    Math.ceil(
      spans
        .flatMap((row) => parts(row[x].map(([text]) => text).join('')))
        .reduce((max, part) => Math.max(max, font.measure(part)), 0),
    );
  const widths = align.map((_, x) => columnWidth(x, (text) => [text]));
  // A column is at least as wide as its longest word. Very long words are ignored, as they may be whole sentences in a
  // script without spaces.
  const minWidths = align.map((_, x) =>
    columnWidth(x, (text) => text.split(' ').filter((word) => font.large || displayWidth(word) < 30)),
  );
  const total = (): number => widths.reduce((sum, width) => sum + width + gutter, -gutter);
  if (total() === Infinity) return UNFITTABLE_LAYOUT;
  while (total() > options.width) {
    const shrinkableWidths = widths.map((width, x) => (width > Math.max(2, minWidths[x]) ? width : 0));
    if (Math.max(...shrinkableWidths) === 0) break;
    widths[shrinkableWidths.indexOf(Math.max(...shrinkableWidths))]--;
  }

  const width = total();
  const [head, ...body] = spans.map((row): TextLayout => {
    const cells = row.map((cell, x) => layOutText(cell, { font, theme, width: widths[x] }));
    return {
      width,
      height: Math.max(...cells.map(({ height }) => height)),
      draw(frame, left, y) {
        let from = left;
        for (const [x, cell] of cells.entries()) {
          const spare = widths[x] - cell.width;
          cell.draw(frame, from + { left: 0, centre: spare >> 1, right: spare }[align[x]], y);
          from += widths[x] + gutter;
        }
      },
    };
  });
  return stackLayouts([head, horizontalRule(width, '─', theme.dim), stackLayouts(body, spacious ? 1 : 0)], 0);
}
