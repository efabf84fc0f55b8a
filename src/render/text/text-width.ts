import { eastAsianWidth } from 'get-east-asian-width';
import { sanitizeText } from '../../formats/text.js';
import { breakPlainText } from '../layout/line-breaker.js';

/** The placeholder for the second column of a wide glyph. */
export const WIDE_GLYPH_CONTINUATION = '';

/** Matches text in which every character takes exactly one column. */
const NARROW_TEXT = /^[ -~\u00ae-\u00ff\u0394\u2080\u2016\u2026\u2190-\u2193\u2500-\u25cf]*$/;

/** Created on first use, because it loads a large table that most commands never need. */
let segmenter: Intl.Segmenter | undefined;

/** Splits text into one string per terminal column. Control characters are never passed through. */
export function splitIntoColumns(text: string): string[] {
  if (NARROW_TEXT.test(text)) return text.split('');
  const columns: string[] = [];
  segmenter ??= new Intl.Segmenter('en');
  for (const { segment } of segmenter.segment(sanitizeText(text).normalize())) {
    // Terminals disagree on the width of joined emoji, so their parts are kept separate. Accents stay with their
    // letter.
    for (const [glyph] of segment
      .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '')
      .matchAll(/\P{M}\p{Mn}{0,3}|\p{Mc}/gu)) {
      columns.push(glyph);
      if (eastAsianWidth(glyph.codePointAt(0) ?? 0) === 2) columns.push(WIDE_GLYPH_CONTINUATION);
    }
  }
  return columns;
}

/** Returns whether every character is printable and takes exactly one column. */
export function isNarrowText(text: string): boolean {
  return NARROW_TEXT.test(text);
}

export function displayWidth(text: string): number {
  return NARROW_TEXT.test(text) ? text.length : splitIntoColumns(text).length;
}

/** Shortens text to `width` columns, ending with an ellipsis if anything was cut. */
export function truncateText(text: string, width: number, ellipsis = '…'): string {
  const columns = splitIntoColumns(text);
  if (columns.length <= width) return text;
  let end = width - ellipsis.length;
  if (columns[end] === WIDE_GLYPH_CONTINUATION) end--;
  return end < 0 ? '' : columns.slice(0, end).join('') + ellipsis;
}

/** Breaks text into lines at spaces. A word that is longer than a line is split. */
export function wrapText(text: string, width: number): string[] {
  return breakPlainText(splitIntoColumns(text.trim()).join(''), Math.max(2, width), displayWidth);
}

/** Wraps text into at most `maxLines` lines. The last ends with an ellipsis if anything was cut. */
export function wrapAndTruncate(text: string, width: number, maxLines: number): string[] {
  const lines = wrapText(text, width);
  if (lines.length <= maxLines || maxLines <= 0) return lines.slice(0, Math.max(0, maxLines));
  return [...lines.slice(0, maxLines - 1), truncateText(`${lines[maxLines - 1]} ${lines[maxLines]}`, width)];
}
