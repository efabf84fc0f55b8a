import { eastAsianWidth } from 'get-east-asian-width';
import { plainText } from '../formats/text.js';

/** Fills the second column of a wide glyph. */
export const CONTINUATION = '';

/** Text in which each character takes one column. */
const NARROW = /^[ -~\u00ae-\u00ff\u0394\u2080\u2016\u2026\u2190-\u2193\u2500-\u25cf]*$/;

/** Making one loads a large table, which most commands never need. */
let segmenter: Intl.Segmenter | undefined;

/** Text as a terminal lays it out: one string for each column. Control characters do not survive. */
export function columnsOf(text: string): string[] {
  if (NARROW.test(text)) return text.split('');
  const columns: string[] = [];
  segmenter ??= new Intl.Segmenter('en');
  for (const { segment } of segmenter.segment(plainText(text).normalize())) {
    // Terminals disagree on the width of joined emoji, so each part stands alone; accents stay with their letter.
    for (const [glyph] of segment
      .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '')
      .matchAll(/\P{M}\p{Mn}{0,3}|\p{Mc}/gu)) {
      columns.push(glyph);
      if (eastAsianWidth(glyph.codePointAt(0) ?? 0) === 2) columns.push(CONTINUATION);
    }
  }
  return columns;
}

export function widthOf(text: string): number {
  return NARROW.test(text) ? text.length : columnsOf(text).length;
}

/** Shortens text to `width` columns, and shows that it did. */
export function clip(text: string, width: number, ellipsis = '…'): string {
  const columns = columnsOf(text);
  if (columns.length <= width) return text;
  let end = width - ellipsis.length;
  if (columns[end] === CONTINUATION) end--;
  return end < 0 ? '' : columns.slice(0, end).join('') + ellipsis;
}

/** Breaks text into lines at spaces, and inside a word that is longer than a line. */
export function wrap(text: string, width: number): string[] {
  const room = Math.max(2, width);
  const columns = columnsOf(text.trim());
  const lines: string[] = [];
  for (let from = 0; from < columns.length; ) {
    let to = from + room;
    if (to < columns.length) {
      const space = columns.slice(from, to + 1).lastIndexOf(' ');
      if (space > 0) to = from + space;
      else if (columns[to] === CONTINUATION) to--;
    }
    lines.push(columns.slice(from, to).join(''));
    for (from = to; columns[from] === ' '; ) from++;
  }
  return lines;
}

/** Wraps text into at most `most` lines, and shows on the last if some was left out. */
export function clipLines(text: string, width: number, most: number): string[] {
  const lines = wrap(text, width);
  if (lines.length <= most || most <= 0) return lines.slice(0, Math.max(0, most));
  return [...lines.slice(0, most - 1), clip(`${lines[most - 1]} ${lines[most]}`, width)];
}
