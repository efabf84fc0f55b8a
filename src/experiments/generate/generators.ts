import { Grid, MAX_MAP_SIDE } from '../../engine/world/grid.js';
import type { Random } from '../../engine/world/random.js';
import { InputError } from '../../formats/input-error.js';
import type { LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import { parseBuiltInAlgorithm, type RunOptions } from '../../formats/options/run-options.js';
import { generateCaves } from './caves.js';
import { generateLattice } from './lattice.js';
import type { LevelDimensions } from './level-dimensions.js';

/** One kind of level that `rtsim gen` can make. */
export interface LevelGenerator {
  readonly title: string;
  /** The default dimensions. One that is left out cannot be set, because it is fixed or does not apply. */
  readonly defaultDimensions: Partial<LevelDimensions> & Pick<LevelDimensions, 'width'>;
  readonly minWidth: number;
  readonly options: RunOptions;
  /** Generates a level that is solvable with 4 moves, and therefore under any rules. */
  generate(shape: LevelDimensions, random: Random): LevelGeometry;
}

function createGrid(width: number, height: number, isWall: (x: number, y: number) => boolean): Grid {
  const grid = new Grid(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (isWall(x, y)) grid.walls[grid.cell(x, y)] = 1;
  return grid;
}

export const GENERATORS = {
  fig2: {
    title: 'Figure 2',
    defaultDimensions: { width: 6 },
    minWidth: 4,
    options: { algorithms: [parseBuiltInAlgorithm('LRTA')], ties: ['down', 'left', 'up', 'right'] },
    generate: ({ width }) => ({
      grid: createGrid(width, 3, (x, y) => (y === 0 ? x < width - 3 : x === width - 2)),
      start: [width - 3, 2],
      goals: [[width - 1, 2]],
    }),
  },
  fig12: {
    title: 'Figure 12',
    defaultDimensions: { width: 16 },
    minWidth: 5,
    options: { ties: ['up', 'down', 'right', 'left'] },
    generate: ({ width }) => ({
      grid: createGrid(width, 7, (x, y) => (x === 1 && y <= 4) || (x === 3 && y >= 1)),
      start: [2, 4],
      goals: [[0, 4]],
    }),
  },
  maze: {
    title: 'Maze',
    defaultDimensions: { width: 37, height: 15, corridor: 1 },
    minWidth: 2,
    options: {},
    generate: (shape, random) => generateLattice(shape, shape.corridor, 0, random),
  },
  rooms: {
    title: 'Rooms',
    defaultDimensions: { width: 35, height: 14, corridor: 4 },
    minWidth: 2,
    options: { moves: 8 },
    generate: (shape, random) => generateLattice(shape, 1, 25, random),
  },
  caves: {
    title: 'Caves',
    defaultDimensions: { width: 38, height: 15 },
    minWidth: 2,
    options: { moves: 8 },
    generate: generateCaves,
  },
} satisfies Record<string, LevelGenerator>;

export type GeneratorKind = keyof typeof GENERATORS;

/** Checks the requested dimensions, and fills in the rest from the generator's defaults. */
export function resolveDimensions(kind: GeneratorKind, requested: Partial<LevelDimensions>): LevelDimensions {
  const { defaultDimensions, minWidth }: LevelGenerator = GENERATORS[kind];
  const unsupported = (['height', 'corridor'] as const).find(
    (name) => requested[name] !== undefined && defaultDimensions[name] === undefined,
  );
  if (unsupported) throw new InputError(`${kind} has no ${unsupported} to set.`);
  const corridor = requested.corridor ?? defaultDimensions.corridor ?? 0;
  // A default width or height is scaled with the corridor width, to keep the same number of passages.
  const scaleSide = (side = 0): number =>
    Math.min(MAX_MAP_SIDE, Math.round(((side + 1) * (corridor + 1)) / ((defaultDimensions.corridor ?? 0) + 1)) - 1);
  const { width = scaleSide(defaultDimensions.width), height = scaleSide(defaultDimensions.height) } = requested;
  if (width < minWidth) throw new InputError(`${kind} needs a width of at least ${minWidth}.`);
  return { width, height, corridor };
}
