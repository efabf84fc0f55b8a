import type { Explanation, Formatter } from '../engine/search/planner.js';
import { cellName, hasLetteredRows } from '../engine/world/cell-names.js';
import type { Grid } from '../engine/world/grid.js';
import { toMoveUnits } from '../engine/world/moves.js';
import { formatCount, formatNumber } from '../formats/format-numbers.js';

/** Creates the formatter that planners use to describe episodes on this map. */
export function createFormatter(grid: Grid): Formatter {
  return {
    // Add brackets, because a bare 504,396 would look like a single number.
    cell: (cell) => (hasLetteredRows(grid) ? cellName(grid, cell) : `(${cellName(grid, cell)})`),
    name: (cell) => cellName(grid, cell),
    cost: (exact) => (exact === Infinity ? '∞' : formatNumber(toMoveUnits(exact))),
    number: (value) => formatNumber(value),
    count: formatCount,
  };
}

/**
 * Describes an episode in a sentence or two. `repeats` is the number of consecutive routine episodes that end with this
 * one.
 */
export function describeEpisode(explanation: Explanation, formatter: Formatter, repeats = 1): string {
  const ending =
    repeats > 1 ? `${explanation.routineLabel} (×${formatNumber(repeats)}).` : explanation.describeLearning(formatter);
  return `At ${formatter.cell(explanation.from)}: ${explanation.describeChoice(formatter)} ${ending}`.trimEnd();
}
