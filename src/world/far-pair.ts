import type { Cell } from './grid.js';
import type { Random } from './random.js';
import type { Terrain } from './terrain.js';

/** How much of the greatest distance counts as far. */
const FAR = 0.8;

/** A random cell of the largest region; undefined on a map with no floor. */
export function centralCell(terrain: Terrain, random: Random): Cell | undefined {
  const { walls } = terrain.grid;
  const sizes = new Map<number, number>();
  let [largest, most] = [0, 0];
  // The cells of a stretch of floor share a region.
  const eachStretch = (visit: (from: Cell, length: number, region: number) => unknown): void => {
    for (let from = 0; from < walls.length; from++) {
      if (walls[from] === 1) continue;
      let to = from;
      while (walls[to] === 0) to++;
      if (visit(from, to - from, terrain.region(from)) === true) return;
      from = to;
    }
  };
  eachStretch((_, length, region) => {
    const size = (sizes.get(region) ?? 0) + length;
    sizes.set(region, size);
    if (size > most) [largest, most] = [region, size];
  });
  if (most === 0) return undefined;
  let left = random(most);
  let found: Cell | undefined;
  eachStretch((from, length, region) => {
    if (region !== largest) return false;
    if (left < length) found = from + left;
    left -= length;
    return left < 0;
  });
  return found;
}

/** A random cell among those with the greatest finite distances. */
export function farCell(distances: Float64Array, random: Random): Cell {
  // Walls are infinitely far and lie scattered, so `&&` would make a branch that cannot be foreseen.
  let greatest = 0;
  for (let cell = 0; cell < distances.length; cell++) {
    const distance = distances[cell];
    if ((+(distance > greatest) & +(distance < Infinity)) === 1) greatest = distance;
  }
  const least = FAR * greatest;
  const isFar = (cell: Cell): number => +(distances[cell] >= least) & +(distances[cell] < Infinity);
  let count = 0;
  for (let cell = 0; cell < distances.length; cell++) count += isFar(cell);
  let cell = -1;
  for (let left = random(count); left >= 0; ) left -= isFar(++cell);
  return cell;
}
