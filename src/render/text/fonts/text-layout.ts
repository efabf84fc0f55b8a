import type { Frame, Size, StyledSpan } from '../frame.js';
import type { Style } from '../style.js';
import { displayWidth, splitIntoColumns, WIDE_GLYPH_CONTINUATION } from '../text-width.js';
import type { Theme } from '../theme.js';
import type { TerminalFont } from './terminal-font.js';

/**
 * Content that has been measured and can be drawn at any position. Content that cannot be laid out has an infinite
 * size.
 */
export interface TextLayout extends Size {
  draw(frame: Frame, x: number, y: number): void;
}

export const UNFITTABLE_LAYOUT: TextLayout = { width: Infinity, height: Infinity, draw: () => {} };

export interface TextLayoutOptions {
  readonly font: TerminalFont;
  readonly width: number;
  readonly theme: Theme;
  readonly centred?: boolean;
}

const MAX_BALANCED_LINES = 4;

type Word = StyledSpan[];

/** Stacks layouts vertically, with `gap` rows between them. */
export function stackLayouts(layouts: readonly TextLayout[], gap: number, centred = false): TextLayout {
  const width = layouts.reduce((max, layout) => Math.max(max, layout.width), 0);
  return {
    width,
    height: Math.max(
      0,
      layouts.reduce((sum, layout) => sum + layout.height + gap, -gap),
    ),
    draw(frame, x, top) {
      let y = top;
      for (const layout of layouts) {
        layout.draw(frame, x + (centred ? (width - layout.width) >> 1 : 0), y);
        y += layout.height + gap;
      }
    },
  };
}

/** Returns the layout of a horizontal line. */
export function horizontalRule(width: number, glyph: string, style: Style): TextLayout {
  return { width, height: 1, draw: (frame, x, y) => frame.fill({ x, y, width, height: 1 }, glyph, style) };
}

/**
 * Lays out text, wrapping it at spaces. If there are only a few lines, their lengths are balanced. A span that holds
 * only a newline forces a line break.
 */
export function layOutText(spans: readonly StyledSpan[], options: TextLayoutOptions): TextLayout {
  const { font, width, theme, centred } = options;
  const measure = (word: Word): number => word.reduce((sum, [text]) => sum + font.measure(text), 0);
  // A word that is too long is split only in the plain font.
  const words = splitIntoWords(spans).flatMap((word) =>
    font.large || measure(word) <= width ? [word] : splitLongWord(word, width),
  );
  const widths = words.map(measure);
  if (font.large && widths.some((each, i) => each > width && !isLineBreak(words[i]))) return UNFITTABLE_LAYOUT;

  const space = font.measure(' ');
  const wrapWords = (lineWidth: number): Word[] => {
    const lines: Word[] = [[]];
    let used = 0;
    for (const [i, word] of words.entries()) {
      if (isLineBreak(word) || (used > 0 && used + space + widths[i] > lineWidth)) {
        lines.push([]);
        used = 0;
      }
      if (isLineBreak(word)) continue;
      const line = lines[lines.length - 1];
      if (used > 0) line.push([' ', line[line.length - 1][1] === word[0][1] ? word[0][1] : theme.text]);
      line.push(...word);
      used += widths[i] + (used > 0 ? space : 0);
    }
    return lines;
  };
  let lines = wrapWords(width);
  for (
    let lineWidth = width - 2;
    lines.length > 1 && lines.length <= MAX_BALANCED_LINES && lineWidth > width / 2;
    lineWidth -= 2
  ) {
    const tighter = wrapWords(lineWidth);
    if (tighter.length > lines.length) break;
    lines = tighter;
  }
  const lineLayouts = lines.map(
    (line): TextLayout => ({
      width: Math.ceil(measure(line)),
      height: font.rows,
      draw(frame, left, y) {
        let x = left;
        for (const [text, style] of line) {
          font.draw(frame, x, y, text, style, theme);
          x += font.measure(text);
        }
      },
    }),
  );
  return stackLayouts(lineLayouts, 0, centred);
}

function isLineBreak(word: Word): boolean {
  return word[0][0] === '\n';
}

/** Splits spans into words. Each word is a list of spans, because the style may change within it. */
function splitIntoWords(spans: readonly StyledSpan[]): Word[] {
  const words: Word[] = [[]];
  for (const [text, style] of spans) {
    if (text === '\n') words.push([[text, style]], []);
    else {
      for (const [i, part] of text.split(' ').entries()) {
        if (i > 0) words.push([]);
        if (part) words[words.length - 1].push([part, style]);
      }
    }
  }
  return words.filter((word) => word.length > 0);
}

/**
 * Splits a word that is wider than a line, such as a URL or text in a script without spaces. Every part except the last
 * fills a line.
 */
function splitLongWord(word: Word, width: number): Word[] {
  const parts: Word[] = [[]];
  let used = 0;
  for (const [text, style] of word) {
    for (const glyph of splitIntoColumns(text).filter((column) => column !== WIDE_GLYPH_CONTINUATION)) {
      used += displayWidth(glyph);
      if (used > Math.max(2, width)) {
        parts.push([]);
        used = displayWidth(glyph);
      }
      parts[parts.length - 1].push([glyph, style]);
    }
  }
  return parts.filter((part) => part.length > 0);
}
