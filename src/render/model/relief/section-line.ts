import { hasLetteredRows, rowLetter } from '../../../engine/world/cell-names.js';
import type { Grid, Point } from '../../../engine/world/grid.js';
import { type Region, regionContains } from '../../../engine/world/region.js';
import type { LearnedAmounts } from '../../../playback/race/learning-forecast.js';
import type { Setup } from '../../../run/setup.js';
import { regionCentre } from '../map/visible-region.js';

/** The row or column along which a relief is cut open. `index` is a row's y or a column's x. */
export interface SectionLine {
  readonly axis: 'row' | 'column';
  readonly index: number;
}

/** A row lines up with the map above it, so a column has to be clearly better to be chosen. */
const COLUMN_WEIGHT = 0.6;
/** A line through the start or a goal also shows where the slope begins or ends. */
const ENDPOINT_WEIGHT = 1.3;
/** In a view of part of a map, the agent is near the middle, so a line at the edge loses this much of its weight. */
const EDGE_PENALTY = 0.7;

export function lineThrough(axis: SectionLine['axis'], [x, y]: Point): SectionLine {
  return { axis, index: axis === 'row' ? y : x };
}

/** Returns a name such as "row D" or "column 12", which matches the names of the map's cells. */
export function describeSectionLine(grid: Grid, { axis, index }: SectionLine): string {
  if (!hasLetteredRows(grid)) return `${axis} ${index}`;
  return `${axis} ${axis === 'row' ? rowLetter(index) : index + 1}`;
}

/**
 * Chooses the row or column of a region along which the most is learned. It never looks at the walls.
 *
 * If `learned` is still growing, lines are compared only by the order of magnitude of their totals, so that the choice
 * rarely changes. Of equal lines, the one nearest to the start is chosen or, if that is out of view, to the middle.
 */
export function chooseSectionLine(
  { terrain: { grid }, start, goals }: Setup,
  region: Region,
  learned: LearnedAmounts,
  isGrowing: boolean,
): SectionLine {
  const totals = { row: new Map<number, number>(), column: new Map<number, number>() };
  for (const [cell, amount] of learned) {
    const [x, y] = [grid.x(cell), grid.y(cell)];
    if (!regionContains(region, x, y)) continue;
    totals.row.set(y, (totals.row.get(y) ?? 0) + amount);
    totals.column.set(x, (totals.column.get(x) ?? 0) + amount);
  }
  const [from, to] = [grid.point(start), grid.point(goals[0])];
  const anchor = regionContains(region, ...from) ? from : regionCentre(region);
  const slopeAxis = COLUMN_WEIGHT * Math.abs(from[1] - to[1]) > Math.abs(from[0] - to[0]) ? 'column' : 'row';

  let best = { line: lineThrough(slopeAxis, anchor), score: 0, distance: 0 };
  for (const axis of isGrowing ? ([slopeAxis] as const) : (['row', 'column'] as const)) {
    const endpoints = [from, to].map((point) => lineThrough(axis, point).index);
    const middle = lineThrough(axis, regionCentre(region)).index;
    const [visible, whole] = axis === 'row' ? [region.height, grid.height] : [region.width, grid.width];
    for (const [index, total] of totals[axis]) {
      const offCentre = visible < whole ? Math.abs(index - middle) / (visible / 2) : 0;
      const weight =
        (1 - EDGE_PENALTY * offCentre) *
        (axis === 'row' ? 1 : COLUMN_WEIGHT) *
        ENDPOINT_WEIGHT ** endpoints.filter((each) => each === index).length;
      const score = isGrowing ? Math.floor(Math.log2(total * weight) / 2) : total * weight;
      // The quarter decides between two lines at the same distance, whatever their order in `learned`.
      const distance = Math.abs(index - lineThrough(axis, anchor).index - 0.25);
      if (score > best.score || (score === best.score && distance < best.distance))
        best = { line: { axis, index }, score, distance };
    }
  }
  return best.line;
}
