import type { Drawing } from '../formats/level-grid.js';
import { Grid } from '../world/grid.js';
import type { Random } from '../world/random.js';
import type { Shape } from './shape.js';

/**
 * Square chambers with thin walls between them, joined by a depth-first tree of doors, and by `extraPercent` of the
 * other doors too. With doors as wide as the chambers it is a maze.
 */
export function lattice(
  { width, height, corridor }: Shape,
  door: number,
  extraPercent: number,
  random: Random,
): Drawing {
  const pitch = corridor + 1;
  const [across, down] = [width, height].map((side) => Math.max(1, Math.floor((side + 1) / pitch)));
  // The last row and column of chambers take up what is left over.
  const isLine = (at: number, count: number): boolean => at % pitch === corridor && at < (count - 1) * pitch;
  const grid = new Grid(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (isLine(x, across) || isLine(y, down)) grid.walls[grid.cell(x, y)] = 1;
  }

  /** Opens the wall between a chamber and the one to its right or below it. */
  const join = (first: number, below: boolean): void => {
    const [column, row] = [first % across, Math.floor(first / across)];
    const [index, count, side] = below ? [column, across, width] : [row, down, height];
    const length = index === count - 1 ? side - index * pitch : corridor;
    const opening = door >= corridor ? length : Math.min(door, length);
    const from = index * pitch + random(length - opening + 1);
    for (let at = from; at < from + opening; at++) {
      grid.walls[below ? grid.cell(at, row * pitch + corridor) : grid.cell(column * pitch + corridor, at)] = 0;
    }
  };

  const reached = new Uint8Array(across * down);
  reached[0] = 1;
  for (const trail = [0]; trail.length > 0; ) {
    const here = trail[trail.length - 1];
    const beside = [
      here % across > 0 ? here - 1 : -1,
      (here + 1) % across > 0 ? here + 1 : -1,
      here - across,
      here + across,
    ];
    const fresh = beside.filter((chamber) => reached[chamber] === 0);
    if (fresh.length === 0) {
      trail.pop();
      continue;
    }
    const next = fresh[random(fresh.length)];
    join(Math.min(here, next), Math.abs(next - here) === across);
    reached[next] = 1;
    trail.push(next);
  }
  for (let chamber = 0; extraPercent > 0 && chamber < reached.length; chamber++) {
    if ((chamber + 1) % across > 0 && random(100) < extraPercent) join(chamber, false);
    if (chamber + across < reached.length && random(100) < extraPercent) join(chamber, true);
  }
  return { grid, start: [0, 0], goals: [[width - 1, height - 1]] };
}
