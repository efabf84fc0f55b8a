import { CellList } from './cell-list.js';
import { trueDistances } from './distances.js';
import type { Cell } from './grid.js';
import type { Random } from './random.js';
import type { Terrain } from './terrain.js';

/** How much of the greatest distance counts as far. */
const FAR = 0.8;

/** A random cell of the largest region; undefined on a map with no floor. */
export function centralCell(terrain: Terrain, random: Random): Cell | undefined {
  const { grid } = terrain;
  const sizes = new Int32Array(grid.size);
  let largest = 0;
  for (let cell = 0; cell < grid.size; cell++) {
    if (grid.isWall(cell)) continue;
    const region = terrain.region(cell);
    if (++sizes[region] > sizes[largest]) largest = region;
  }
  if (largest === 0) return undefined;
  return pick(grid.size, (cell) => !grid.isWall(cell) && terrain.region(cell) === largest, random);
}

/** A random cell among those farthest from `origins` that a path still joins to them. */
export function farCell(terrain: Terrain, origins: readonly Cell[], random: Random): Cell {
  const distances = trueDistances(terrain, origins);
  let greatest = 0;
  for (const distance of distances) if (distance > greatest && distance < Infinity) greatest = distance;
  return pick(distances.length, (cell) => distances[cell] >= FAR * greatest && distances[cell] < Infinity, random);
}

function pick(size: number, fits: (cell: Cell) => boolean, random: Random): Cell {
  const cells = new CellList();
  for (let cell = 0; cell < size; cell++) if (fits(cell)) cells.push(cell);
  return cells.at(random(cells.length));
}
