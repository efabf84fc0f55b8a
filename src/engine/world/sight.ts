import type { Cell, Grid } from './grid.js';

export const MAX_SIGHT = 64;

/**
 * Visits each cell that can be seen from `from`. A cell is visible if dx² + dy² ≤ radius × (radius + 1), and the line
 * between the two centres passes through the inside of no other wall. A cell may be visited more than once.
 *
 * This uses shadowcasting, one octant at a time, so the time is proportional to the visible area. Slopes are quotients
 * of small integers, and equal quotients give equal doubles, so a line that only touches the corner of a wall is never
 * blocked by it.
 */
export function forEachVisibleCell(grid: Grid, from: Cell, radius: number, visit: (cell: Cell) => void): void {
  const { walls, stride, width, height } = grid;
  const [x, y] = grid.point(from);
  const maxDistanceSquared = radius * (radius + 1);

  // `outward` is the index step from one row of the octant to the next, and `sideways` is the step from one column to
  // the next, away from the axis. `rows` and `columns` are the distances to the edges of the map.
  function castOctant(outward: number, rows: number, sideways: number, columns: number): void {
    const scanRows = (firstRow: number, firstLow: number, high: number): void => {
      for (let row = firstRow, low = firstLow; row <= Math.min(radius, rows) && low <= high; row++) {
        const rowLow = low;
        const last = Math.min(row, columns, Math.floor(high * (row + 0.5) + 0.5));
        for (let column = Math.floor(low * (row - 0.5)); column <= last; column++) {
          const cell = from + row * outward + column * sideways;
          const slope = column / row;
          if (slope >= rowLow && slope <= high && row * row + column * column <= maxDistanceSquared) visit(cell);
          if (walls[cell] === 0) continue;
          // A wall hides the slopes that lie strictly between the slopes of its two outer corners.
          const shadowStart = (2 * column - 1) / (2 * row + 1);
          if (shadowStart >= low) scanRows(row + 1, low, Math.min(shadowStart, high));
          low = Math.max(low, (2 * column + 1) / (2 * row - 1));
        }
      }
    };
    scanRows(1, 0, 1);
  }

  const horizontal = [
    [1, width - 1 - x],
    [-1, x],
  ];
  const vertical = [
    [stride, height - 1 - y],
    [-stride, y],
  ];
  visit(from);
  for (const [xStep, xLimit] of horizontal) {
    for (const [yStep, yLimit] of vertical) {
      castOctant(xStep, xLimit, yStep, yLimit);
      castOctant(yStep, yLimit, xStep, xLimit);
    }
  }
}
