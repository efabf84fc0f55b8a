import { formatNumber } from '../../../formats/format-numbers.js';
import { sanitizeText } from '../../../formats/text.js';
import { displayWidth } from '../../../render/text/text-width.js';

/**
 * Formats a table as lines of text. Each column is as wide as its contents. The first is aligned left, and the others
 * right.
 */
export function formatTextTable(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const all = [header, ...rows].map((row) => row.map(sanitizeText));
  const widths = header.map((_, i) => all.reduce((widest, row) => Math.max(widest, displayWidth(row[i])), 0));
  const pad = (text: string, i: number): string => {
    const space = ' '.repeat(widths[i] - displayWidth(text));
    return i === 0 ? text + space : space + text;
  };
  return all.map((row) => row.map(pad).join('  ').trimEnd());
}

/**
 * Formats a number with three or more significant digits (but at most six decimals), or as a dash if it could not be
 * computed.
 */
export function formatStatistic(value: number | undefined): string {
  if (value === undefined || !Number.isFinite(value)) return '-';
  if (value >= 100 || value === 0) return formatNumber(value, 0);
  return value.toFixed(Math.min(6, 2 - Math.floor(Math.log10(value))));
}
