import type { Cell, Grid } from './grid.js';

export const MAX_SIGHT = 64;

/**
 * Visits each cell of the map with dx² + dy² ≤ radius × (radius + 1), unless the line between the two centres
 * passes through the inside of another wall. A cell may be visited more than once.
 *
 * This is shadowcasting, an octant at a time, so it costs as much as is in view. Slopes are quotients of small whole
 * numbers, and equal quotients give equal doubles, so a line that only touches a corner does pass.
 */
export function castSight(grid: Grid, from: Cell, radius: number, visit: (cell: Cell) => void): void {
  const { walls, stride, width, height } = grid;
  const [x, y] = grid.point(from);
  const reach = radius * (radius + 1);

  // An octant's rows lie ever further `outward`, and its columns run `sideways` from the axis.
  function castOctant(outward: number, rows: number, sideways: number, columns: number): void {
    const light = (firstRow: number, firstLow: number, high: number): void => {
      for (let row = firstRow, low = firstLow; row <= Math.min(radius, rows) && low <= high; row++) {
        const lit = low;
        const last = Math.min(row, columns, Math.floor(high * (row + 0.5) + 0.5));
        for (let column = Math.floor(low * (row - 0.5)); column <= last; column++) {
          const cell = from + row * outward + column * sideways;
          const slope = column / row;
          if (slope >= lit && slope <= high && row * row + column * column <= reach) visit(cell);
          if (walls[cell] === 0) continue;
          // The wall shades the slopes strictly between those of its two outer corners.
          const near = (2 * column - 1) / (2 * row + 1);
          if (near >= low) light(row + 1, low, Math.min(near, high));
          low = Math.max(low, (2 * column + 1) / (2 * row - 1));
        }
      }
    };
    light(1, 0, 1);
  }

  const across = [
    [1, width - 1 - x],
    [-1, x],
  ];
  const down = [
    [stride, height - 1 - y],
    [-stride, y],
  ];
  visit(from);
  for (const [xStep, xRoom] of across) {
    for (const [yStep, yRoom] of down) {
      castOctant(xStep, xRoom, yStep, yRoom);
      castOctant(yStep, yRoom, xStep, xRoom);
    }
  }
}
