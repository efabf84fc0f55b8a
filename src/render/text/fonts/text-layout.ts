import { type Box, indentBox, maxLength, stackBoxes } from '../../layout/box.js';
import { LineBreaker, type Span } from '../../layout/line-breaker.js';
import type { Frame } from '../frame.js';
import type { Style } from '../style.js';
import type { Theme } from '../theme.js';
import { PLAIN_FONT, type TerminalFont } from './terminal-font.js';

/** A box that is drawn on a terminal frame. Content that cannot be laid out has an infinite size. */
export type TextLayout = Box<Frame>;

export const UNFITTABLE_LAYOUT: TextLayout = { width: Infinity, height: Infinity, draw: () => {} };

export interface TextLayoutOptions {
  /** The default is the terminal's own characters. */
  readonly font?: TerminalFont;
  readonly width: number;
  readonly theme: Theme;
  readonly centred?: boolean;
}

const MAX_BALANCED_LINES = 4;

interface TerminalSpan extends Span {
  readonly style: Style;
}

/** Text in one style. With `keepTogether`, it is not wrapped at its spaces unless it is wider than a line. */
export type WrappedSpan = readonly [text: string, style: Style, keepTogether?: boolean];

/** Stacks layouts vertically, with `gap` rows between them. */
export function stackLayouts(layouts: readonly TextLayout[], gap: number, centred = false): TextLayout {
  const width = maxLength(layouts.map((layout) => layout.width));
  const aligned = centred ? layouts.map((layout) => indentBox(layout, (width - layout.width) >> 1)) : layouts;
  return stackBoxes(aligned, () => gap);
}

/** Returns the layout of a horizontal line. */
export function horizontalRule(width: number, glyph: string, style: Style): TextLayout {
  return { width, height: 1, draw: (frame, x, y) => frame.fill({ x, y, width, height: 1 }, glyph, style) };
}

/** Measures styled text in a terminal font. Repeated spaces count as one. */
export function createLineBreaker(spans: readonly WrappedSpan[], font = PLAIN_FONT): LineBreaker<TerminalSpan> {
  const collapsed = spans.map(([text, style, keepTogether], i) => {
    const followsSpace = i > 0 && spans[i - 1][0].endsWith(' ');
    return { text: text.replace(/ +/g, (_, offset) => (followsSpace && offset === 0 ? '' : ' ')), style, keepTogether };
  });
  return new LineBreaker<TerminalSpan>(collapsed, (text) => font.measure(text));
}

/**
 * Lays out text, wrapping it at spaces. If there are only a few lines, their lengths are balanced. A span that holds
 * only a newline forces a line break.
 */
export function layOutText(spans: readonly WrappedSpan[], options: TextLayoutOptions): TextLayout {
  const { font = PLAIN_FONT, width, theme, centred } = options;
  const breaker = createLineBreaker(spans, font);
  // A word that is too long is split only in the plain font.
  if (font.large && breaker.minWidth() > Math.max(0, width)) return UNFITTABLE_LAYOUT;
  const widths: number[] = [];
  for (let narrower = width - 2; narrower > width / 2; narrower -= 2) widths.push(narrower);
  const lines = breaker.breakLines(width, { widths, shouldNarrow: ({ length }) => length <= MAX_BALANCED_LINES });
  const lineLayouts = lines.map(
    (line): TextLayout => ({
      width: Math.ceil(line.width),
      height: font.rows,
      draw(frame, left, y) {
        let x = left;
        for (const { text, span } of line.runs) {
          font.draw(frame, x, y, text, span.style, theme);
          x += font.measure(text);
        }
      },
    }),
  );
  return stackLayouts(lineLayouts, 0, centred);
}
