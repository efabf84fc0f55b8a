import { stringify } from 'csv-stringify/sync';
import { serializeLookahead } from '../options/run-options.js';
import { sanitizeText } from '../text.js';
import { FORMULA_PATTERN, type ResultColumn, type ResultRow } from './result-row.js';

/** Returns a function that formats rows as the CSV lines of a results file with these columns. */
export function createRowFormatter(columns: readonly ResultColumn[]): (rows: readonly ResultRow[]) => string {
  // Cache the formatted text fields, because an experiment repeats the same few in every row.
  const textCache = new Map<string, string>();
  const formatField = (value: ResultRow[ResultColumn], column: ResultColumn): string | number => {
    if (typeof value === 'string') {
      if (!textCache.has(value)) textCache.set(value, formatCsvText(value));
      return textCache.get(value) as string;
    }
    if (value === undefined) return '';
    if (column === 'lookahead') return serializeLookahead(value);
    if (column === 'seconds' || column === 'total_seconds') return value.toFixed(9);
    if (value === Infinity) return '';
    return Number.isInteger(value) ? value : Number(value.toFixed(6));
  };
  return (rows) => rows.map((row) => `${columns.map((column) => formatField(row[column], column)).join()}\n`).join('');
}

/** Formats text as a CSV field that a spreadsheet will not run as a formula. */
export function formatCsvText(text: string): string {
  // Also quote text with semicolons or white space, because some spreadsheets split on those too.
  return stringify([[`${FORMULA_PATTERN.test(text) ? "'" : ''}${sanitizeText(text)}`]], {
    quoted_match: /[;\s]/,
    eof: false,
  });
}
