import { formatNumber } from '../formats/numbers.js';
import type { ResultRow } from '../formats/results.js';
import { groupBy, sumOf } from './statistics.js';
import { nameOf } from './table.js';

// Warming up and collecting garbage slow a run too, but not this much.
const LEAST_SECONDS = 1;
const SLOWER = 100;
const LEAST_SHARE = 0.05;

/** Where a mean time rests on runs that took far longer than their work explains. */
export function oddTimeLines(rows: readonly ResultRow[]): string[] {
  const pace = ({ seconds, moves, expansions }: ResultRow): number => seconds / Math.max(1, moves + expansions);
  const solved = rows.filter(({ status }) => status === 'solved');
  return [...groupBy(solved, (row) => `${row.algorithm} ${row.lookahead}`).values()].flatMap((group) => {
    const median = Float64Array.from(group, pace).sort()[(group.length - 1) >> 1];
    const odd = group.filter((row) => median > 0 && row.seconds >= LEAST_SECONDS && pace(row) > SLOWER * median);
    const [theirs, total] = [odd, group].map((some) => sumOf(some, (row) => row.seconds));
    if (theirs <= LEAST_SHARE * total) return [];
    const { algorithm, lookahead } = group[0];
    return [
      `Doubtful times: ${formatNumber(theirs, 1)} s of the ${formatNumber(total, 1)} s of ${nameOf(algorithm)} at k=${formatNumber(lookahead)} went to ${formatNumber(odd.length)} of its runs, at under 1/${SLOWER} of the usual speed. Was bench paused?`,
    ];
  });
}
