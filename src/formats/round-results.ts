import { textField } from './results-writer.js';

/** `left` is one who went in the middle of a walk, and `unfinished` one whom the end of the round stopped. */
export type Ending = 'solved' | 'gave-up' | 'limit' | 'left' | 'unfinished';

/** How one person's walk in a round came out. Nothing in it is a client's own text. */
export interface RoundResult {
  /** When the round began, as ISO 8601. */
  readonly began: string;
  readonly round: number;
  readonly level: string;
  readonly player: string;
  readonly status: Ending;
  readonly moves: number;
  readonly cost: number;
  readonly optimal: number;
  /** From the round's start, or from joining it late. */
  readonly seconds: number;
}

const COLUMNS = ['began', 'round', 'level', 'player', 'status', 'moves', 'cost', 'optimal', 'seconds'] as const;

export const ROUND_HEADER = `${COLUMNS.join()}\n`;

export function roundRow(result: RoundResult): string {
  const field = (value: string | number): string | number =>
    typeof value === 'string' ? textField(value) : value === Infinity ? '' : Number(value.toFixed(6));
  return `${COLUMNS.map((column) => field(result[column])).join()}\n`;
}
