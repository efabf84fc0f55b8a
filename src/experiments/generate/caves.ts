import { computeTrueDistances } from '../../engine/world/distances.js';
import { type Cell, Grid } from '../../engine/world/grid.js';
import { runToCompletion } from '../../engine/world/incremental-task.js';
import type { Random } from '../../engine/world/random.js';
import { pickCellInLargestComponent, pickDistantCell } from '../../engine/world/random-cells.js';
import { Terrain } from '../../engine/world/terrain.js';
import type { LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import type { LevelDimensions } from './level-dimensions.js';

const WALL_PERCENT = 44;
const SMOOTHING_PASSES = 4;
/** The cave must fill at least this share of the level. */
const MIN_FLOOR_SHARE = 0.35;

/** Generates a cave by smoothing random noise with a majority rule. Only the largest connected area is kept. */
export function generateCaves({ width, height }: LevelDimensions, random: Random): LevelGeometry {
  // A small level may fill up with walls completely, so each attempt uses fewer walls, and the last uses none.
  for (let percent = WALL_PERCENT; ; percent -= 2) {
    const grid = percent > 0 ? smoothNoise(width, height, percent, random) : new Grid(width, height);
    const terrain = new Terrain(grid, { moves: 4, ties: [], cutCorners: false });
    const centre = pickCellInLargestComponent(terrain, random);
    if (centre === undefined) continue;
    let floorCount = 0;
    for (let cell = 0; cell < grid.size; cell++) {
      if (!grid.isWall(cell) && terrain.componentId(cell) === terrain.componentId(centre)) floorCount++;
      else grid.walls[cell] = 1;
    }
    if (floorCount < Math.max(2, MIN_FLOOR_SHARE * width * height)) continue;
    const cellFarFrom = (cell: Cell): Cell =>
      pickDistantCell(runToCompletion(computeTrueDistances(terrain, [cell])), random);
    const start = cellFarFrom(centre);
    return { grid, start: grid.point(start), goals: [grid.point(cellFarFrom(start))] };
  }
}

function smoothNoise(width: number, height: number, percent: number, random: Random): Grid {
  const grid = new Grid(width, height);
  const { walls, stride } = grid;
  const setAllCells = (isWall: (cell: number) => boolean): void => {
    for (let y = 0; y < height; y++) {
      for (let cell = grid.cell(0, y); cell < grid.cell(width, y); cell++) walls[cell] = Number(isWall(cell));
    }
  };
  setAllCells(() => random(100) < percent);
  for (let i = 0; i < SMOOTHING_PASSES; i++) {
    const before = walls.slice();
    const wallsInRowOfThree = (cell: number): number => before[cell - 1] + before[cell] + before[cell + 1];
    setAllCells(
      (cell) => wallsInRowOfThree(cell - stride) + wallsInRowOfThree(cell) + wallsInRowOfThree(cell + stride) >= 5,
    );
  }
  return grid;
}
