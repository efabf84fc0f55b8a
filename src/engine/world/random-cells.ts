import type { Cell } from './grid.js';
import type { Random } from './random.js';
import type { Terrain } from './terrain.js';

/** A cell counts as far if its distance is at least this fraction of the greatest distance. */
const FAR_FRACTION = 0.8;

/** Picks a random cell from the largest connected area of floor. Returns undefined if the map has no floor. */
export function pickCellInLargestComponent(terrain: Terrain, random: Random): Cell | undefined {
  const { walls } = terrain.grid;
  const sizes = new Map<number, number>();
  let [largest, largestSize] = [0, 0];
  // Visits each horizontal span of floor cells, until `visit` returns true. The cells of a span are always connected.
  const forEachFloorSpan = (visit: (from: Cell, length: number, component: number) => unknown): void => {
    for (let from = 0; from < walls.length; from++) {
      if (walls[from] === 1) continue;
      let to = from;
      while (walls[to] === 0) to++;
      if (visit(from, to - from, terrain.componentId(from)) === true) return;
      from = to;
    }
  };
  forEachFloorSpan((_, length, component) => {
    const size = (sizes.get(component) ?? 0) + length;
    sizes.set(component, size);
    if (size > largestSize) [largest, largestSize] = [component, size];
  });
  if (largestSize === 0) return undefined;
  let remaining = random(largestSize);
  let found: Cell | undefined;
  forEachFloorSpan((from, length, component) => {
    if (component !== largest) return false;
    if (remaining < length) found = from + remaining;
    remaining -= length;
    return remaining < 0;
  });
  return found;
}

/** Picks a random cell among the reachable cells whose distance is close to the greatest. */
export function pickDistantCell(distances: Float64Array, random: Random): Cell {
  // These loops use `&` instead of `&&`. Walls have infinite distances and are scattered, so the processor could not
  // predict a branch.
  let maxDistance = 0;
  for (let cell = 0; cell < distances.length; cell++) {
    const distance = distances[cell];
    if ((+(distance > maxDistance) & +(distance < Infinity)) === 1) maxDistance = distance;
  }
  const threshold = FAR_FRACTION * maxDistance;
  const isFar = (cell: Cell): number => +(distances[cell] >= threshold) & +(distances[cell] < Infinity);
  let count = 0;
  for (let cell = 0; cell < distances.length; cell++) count += isFar(cell);
  let cell = -1;
  for (let remaining = random(count); remaining >= 0; ) remaining -= isFar(++cell);
  return cell;
}
