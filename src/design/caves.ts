import type { Drawing } from '../formats/level-grid.js';
import { trueDistances } from '../world/distances.js';
import { centralCell, farCell } from '../world/far-pair.js';
import { type Cell, Grid } from '../world/grid.js';
import { finish } from '../world/labour.js';
import type { Random } from '../world/random.js';
import { Terrain } from '../world/terrain.js';
import type { Shape } from './shape.js';

const WALL_PERCENT = 44;
const SMOOTHINGS = 4;
/** The cave must fill this share of the level. */
const LEAST_SHARE = 0.35;

/** Noise smoothed by majority vote. Only the largest cave is kept. */
export function caves({ width, height }: Shape, random: Random): Drawing {
  // A small level may close up altogether, so each attempt has less rock, and the last none.
  for (let percent = WALL_PERCENT; ; percent -= 2) {
    const grid = percent > 0 ? smoothNoise(width, height, percent, random) : new Grid(width, height);
    const terrain = new Terrain(grid, { moves: 4, ties: [], cutCorners: false });
    const centre = centralCell(terrain, random);
    if (centre === undefined) continue;
    let floor = 0;
    for (let cell = 0; cell < grid.size; cell++) {
      if (!grid.isWall(cell) && terrain.region(cell) === terrain.region(centre)) floor++;
      else grid.walls[cell] = 1;
    }
    if (floor < Math.max(2, LEAST_SHARE * width * height)) continue;
    const farFrom = (cell: Cell): Cell => farCell(finish(trueDistances(terrain, [cell])), random);
    const start = farFrom(centre);
    return { grid, start: grid.point(start), goals: [grid.point(farFrom(start))] };
  }
}

function smoothNoise(width: number, height: number, percent: number, random: Random): Grid {
  const grid = new Grid(width, height);
  const { walls, stride } = grid;
  const repaint = (isWall: (cell: number) => boolean): void => {
    for (let y = 0; y < height; y++) {
      for (let cell = grid.cell(0, y); cell < grid.cell(width, y); cell++) walls[cell] = Number(isWall(cell));
    }
  };
  repaint(() => random(100) < percent);
  for (let i = 0; i < SMOOTHINGS; i++) {
    const before = walls.slice();
    const three = (cell: number): number => before[cell - 1] + before[cell] + before[cell + 1];
    repaint((cell) => three(cell - stride) + three(cell) + three(cell + stride) >= 5);
  }
  return grid;
}
