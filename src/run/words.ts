import { counted, formatNumber } from '../formats/numbers.js';
import type { Account, Words } from '../search/planner.js';
import { cellName, isLettered } from '../world/cell-names.js';
import type { Grid } from '../world/grid.js';
import { inMoves } from '../world/moves.js';

/** How sentences about one map write its cells and its numbers. */
export function wordsFor(grid: Grid): Words {
  return {
    // Among other numbers, a bare 504,396 would read as one.
    cell: (cell) => (isLettered(grid) ? cellName(grid, cell) : `(${cellName(grid, cell)})`),
    name: (cell) => cellName(grid, cell),
    cost: (exact) => (exact === Infinity ? '∞' : formatNumber(inMoves(exact))),
    number: (value) => formatNumber(value),
    count: counted,
  };
}

/** An episode in a sentence or two. `repeats` counts the routine episodes in a row that end with it. */
export function episodeSentence(account: Account, words: Words, repeats = 1): string {
  const after = repeats > 1 ? `${account.routine} (×${formatNumber(repeats)}).` : account.lesson(words);
  return `At ${words.cell(account.from)}: ${account.reason(words)} ${after}`.trimEnd();
}
