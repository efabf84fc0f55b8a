// The levels that `rtsim check` tries.
import { type Cell, Grid, NO_CELL } from '../../engine/world/grid.js';
import type { MovementRules } from '../../engine/world/moves.js';
import { createSeededRandom } from '../../engine/world/random.js';
import { Terrain } from '../../engine/world/terrain.js';
import type { SharedRules } from '../hunt/level-runner.js';
import type { LevelRows } from './check-result.js';

export const RANDOM_LEVEL_COUNT = 200;
const [MIN_RANDOM_SIDE, MAX_RANDOM_SIDE] = [5, 10];
const [MIN_WALL_PERCENT, MAX_WALL_PERCENT] = [15, 40];

/** Every level that fits in this size is checked. It is smaller under rules that need many more runs to cover a size. */
export function largestExhaustiveSize({ moves, known, sight, trials }: SharedRules): [width: number, height: number] {
  return moves === 4 && !known && sight === 0 && trials === 1 ? [4, 3] : [3, 3];
}

/** Returns every size that fits in the given one and has room for a start and a goal, with the fewest cells first. */
export function listSizesUpTo(maxWidth: number, maxHeight: number): [width: number, height: number][] {
  const sizes: [number, number][] = [];
  for (let height = 1; height <= maxHeight; height++) {
    for (let width = 1; width <= maxWidth; width++) if (width * height > 1) sizes.push([width, height]);
  }
  return sizes.sort((a, b) => a[0] * a[1] - b[0] * b[1]);
}

/** Creates a terrain of a level's size, with no walls. */
export function createTerrainFor(rows: LevelRows, movement: MovementRules): Terrain {
  return new Terrain(new Grid(rows[0].length, rows.length), movement);
}

/** Gives a terrain of the right size a level's walls, and returns the level's start and goals. */
export function loadRows(rows: LevelRows, terrain: Terrain): { start: Cell; goals: Cell[] } {
  const { grid } = terrain;
  const endpoints = { start: NO_CELL, goals: [] as Cell[] };
  for (let y = 0; y < grid.height; y++) {
    for (let x = 0; x < grid.width; x++) {
      const cell = grid.cell(x, y);
      const glyph = rows[y][x];
      if (grid.isWall(cell) !== (glyph === '#')) terrain.setWall(cell, glyph === '#');
      if (glyph === 'S') endpoints.start = cell;
      if (glyph === 'G') endpoints.goals.push(cell);
    }
  }
  return endpoints;
}

export function isSolvable(rows: LevelRows, movement: MovementRules): boolean {
  const terrain = createTerrainFor(rows, movement);
  const { start, goals } = loadRows(rows, terrain);
  return terrain.canReach(start, goals);
}

/** Generates solvable levels with scattered walls, smaller ones first. The seed in the rules decides them. */
export function generateRandomLevels(rules: SharedRules): LevelRows[] {
  const random = createSeededRandom(rules.seed);
  const between = (least: number, most: number): number => least + random(most - least + 1);
  const levels: LevelRows[] = [];
  while (levels.length < RANDOM_LEVEL_COUNT) {
    const [width, height] = [between(MIN_RANDOM_SIDE, MAX_RANDOM_SIDE), between(MIN_RANDOM_SIDE, MAX_RANDOM_SIDE)];
    const wallPercent = between(MIN_WALL_PERCENT, MAX_WALL_PERCENT);
    const glyphs = Array.from({ length: width * height }, (): string => (random(100) < wallPercent ? '#' : '.'));
    const [start, goal] = [random(glyphs.length), random(glyphs.length)];
    [glyphs[start], glyphs[goal]] = ['S', 'G'];
    const rows = Array.from({ length: height }, (_, y) => glyphs.slice(y * width, (y + 1) * width).join(''));
    if (start !== goal && isSolvable(rows, rules)) levels.push(rows);
  }
  return levels.sort((a, b) => a.length * a[0].length - b.length * b[0].length);
}

/** Yields each level that has one row, one column or one wall fewer. It may not be solvable. */
export function* listSimplerLevels(rows: LevelRows): Generator<LevelRows> {
  const splice = (row: string, x: number, text: string): string => row.slice(0, x) + text + row.slice(x + 1);
  for (const [y, row] of rows.entries()) if (!/[SG]/.test(row)) yield rows.toSpliced(y, 1);
  for (let x = 0; x < rows[0].length; x++) {
    if (!rows.some((row) => /[SG]/.test(row[x]))) yield rows.map((row) => splice(row, x, ''));
  }
  for (const [y, row] of rows.entries()) {
    for (const { index } of row.matchAll(/#/g)) yield rows.with(y, splice(row, index, '.'));
  }
}
