import { textField } from './results-writer.js';
import type { RoundResult } from './round-result.js';

const COLUMNS = ['began', 'round', 'level', 'player', 'status', 'moves', 'cost', 'optimal', 'seconds'] as const;

export const ROUND_HEADER = `${COLUMNS.join()}\n`;

export function roundRow(result: RoundResult): string {
  const field = (value: string | number): string | number =>
    typeof value === 'string' ? textField(value) : value === Infinity ? '' : Number(value.toFixed(6));
  return `${COLUMNS.map((column) => field(result[column])).join()}\n`;
}
