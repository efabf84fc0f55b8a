import { formatNumber } from '../formats/numbers.js';
import { plainText } from '../formats/text.js';
import { widthOf } from '../view/text-layout.js';

/** Columns as wide as their contents: the first to the left, the rest to the right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const all = [header, ...rows].map((row) => row.map(plainText));
  const widths = header.map((_, i) => all.reduce((most, row) => Math.max(most, widthOf(row[i])), 0));
  const pad = (text: string, i: number): string => {
    const space = ' '.repeat(widths[i] - widthOf(text));
    return i === 0 ? text + space : space + text;
  };
  return all.map((row) => row.map(pad).join('  ').trimEnd());
}

/** At least three figures, and a dash for what cannot be computed. */
export function figure(value: number | undefined): string {
  if (value === undefined || !Number.isFinite(value)) return '-';
  if (value >= 100 || value === 0) return formatNumber(value, 0);
  return value.toFixed(Math.min(6, 2 - Math.floor(Math.log10(value))));
}
