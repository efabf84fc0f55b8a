import { formatCsvText } from './csv-writer.js';
import type { RoundResult } from './round-result.js';

const COLUMNS = ['began', 'round', 'level', 'player', 'status', 'moves', 'cost', 'optimal', 'seconds'] as const;

export const ROUND_CSV_HEADER = `${COLUMNS.join()}\n`;

/** Formats the result of one walk as a CSV line. */
export function formatRoundResult(result: RoundResult): string {
  const formatField = (value: string | number): string | number =>
    typeof value === 'string' ? formatCsvText(value) : value === Infinity ? '' : Number(value.toFixed(6));
  return `${COLUMNS.map((column) => formatField(result[column])).join()}\n`;
}

/**
 * The text to append to a file that ends in the middle of a row, so that the next row stands on its own: a closing
 * quote if one is open, an empty field for each missing column, and a newline.
 */
export function formatMissingRowEnd(text: string): string {
  const parts = text.slice(text.lastIndexOf('\n') + 1).split('"');
  const isInQuotes = parts.length % 2 === 0;
  const unquoted = parts.filter((_, i) => i % 2 === 0).join('');
  const missingFields = Math.max(0, COLUMNS.length - unquoted.split(',').length);
  return `${isInQuotes ? '"' : ''}${','.repeat(missingFields)}\n`;
}
