import { Grid } from '../../engine/world/grid.js';
import type { Random } from '../../engine/world/random.js';
import type { LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import type { LevelDimensions } from './level-dimensions.js';

/**
 * Generates a grid of square chambers separated by thin walls. A random depth-first tree of doors connects them all,
 * and each other possible door is opened with a chance of `extraDoorPercent`. With doors as wide as the chambers, the
 * result is a maze.
 */
export function generateLattice(
  { width, height, corridor }: LevelDimensions,
  doorWidth: number,
  extraDoorPercent: number,
  random: Random,
): LevelGeometry {
  const pitch = corridor + 1;
  const [columns, rows] = [width, height].map((side) => Math.max(1, Math.floor((side + 1) / pitch)));
  // The last row and column of chambers are enlarged to fill any space that is left over.
  const isWallLine = (position: number, count: number): boolean =>
    position % pitch === corridor && position < (count - 1) * pitch;
  const grid = new Grid(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if (isWallLine(x, columns) || isWallLine(y, rows)) grid.walls[grid.cell(x, y)] = 1;
  }

  /** Opens a door between a chamber and the one to its right or below it. */
  const openDoor = (first: number, below: boolean): void => {
    const [column, row] = [first % columns, Math.floor(first / columns)];
    const [index, count, side] = below ? [column, columns, width] : [row, rows, height];
    const length = index === count - 1 ? side - index * pitch : corridor;
    const opening = doorWidth >= corridor ? length : Math.min(doorWidth, length);
    const from = index * pitch + random(length - opening + 1);
    for (let position = from; position < from + opening; position++) {
      grid.walls[below ? grid.cell(position, row * pitch + corridor) : grid.cell(column * pitch + corridor, position)] =
        0;
    }
  };

  const visited = new Uint8Array(columns * rows);
  visited[0] = 1;
  for (const stack = [0]; stack.length > 0; ) {
    const current = stack[stack.length - 1];
    const neighbours = [
      current % columns > 0 ? current - 1 : -1,
      (current + 1) % columns > 0 ? current + 1 : -1,
      current - columns,
      current + columns,
    ];
    const unvisited = neighbours.filter((chamber) => visited[chamber] === 0);
    if (unvisited.length === 0) {
      stack.pop();
      continue;
    }
    const next = unvisited[random(unvisited.length)];
    openDoor(Math.min(current, next), Math.abs(next - current) === columns);
    visited[next] = 1;
    stack.push(next);
  }
  for (let chamber = 0; extraDoorPercent > 0 && chamber < visited.length; chamber++) {
    if ((chamber + 1) % columns > 0 && random(100) < extraDoorPercent) openDoor(chamber, false);
    if (chamber + columns < visited.length && random(100) < extraDoorPercent) openDoor(chamber, true);
  }
  return { grid, start: [0, 0], goals: [[width - 1, height - 1]] };
}
