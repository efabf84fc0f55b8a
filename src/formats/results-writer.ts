import { stringify } from 'csv-stringify/sync';
import { type Column, FORMULA, type ResultRow } from './results.js';
import { lookaheadValue } from './run-options.js';
import { plainText } from './text.js';

/** Returns what gives the lines of a results file with these columns. */
export function rowWriter(columns: readonly Column[]): (rows: readonly ResultRow[]) => string {
  // An experiment has few texts, and repeats them in every row.
  const texts = new Map<string, string>();
  const field = (value: ResultRow[Column], column: Column): string | number => {
    if (typeof value === 'string') {
      if (!texts.has(value)) texts.set(value, textField(value));
      return texts.get(value) as string;
    }
    if (value === undefined) return '';
    if (column === 'lookahead') return lookaheadValue(value);
    if (column === 'seconds' || column === 'total_seconds') return value.toFixed(9);
    if (value === Infinity) return '';
    return Number.isInteger(value) ? value : Number(value.toFixed(6));
  };
  return (rows) => rows.map((row) => `${columns.map((column) => field(row[column], column)).join()}\n`).join('');
}

export function textField(text: string): string {
  // Quotes keep a name whole where a spreadsheet splits on semicolons too.
  return stringify([[`${FORMULA.test(text) ? "'" : ''}${plainText(text)}`]], { quoted_match: /[;\s]/, eof: false });
}
