import { InputError } from '../formats/input-error.js';
import type { Drawing } from '../formats/level-grid.js';
import { builtInAlgorithm, type RunOptions } from '../formats/run-options.js';
import { Grid, MAX_SIDE } from '../world/grid.js';
import type { Random } from '../world/random.js';
import { caves } from './caves.js';
import { lattice } from './lattice.js';
import type { Shape } from './shape.js';

export interface Generator {
  readonly title: string;
  /** The default shape. A side that is left out is fixed, or has no meaning. */
  readonly shape: Partial<Shape> & Pick<Shape, 'width'>;
  readonly leastWidth: number;
  readonly options: RunOptions;
  /** The level is solvable with 4 moves, and so under any rules. */
  make(shape: Shape, random: Random): Drawing;
}

function walled(width: number, height: number, isWall: (x: number, y: number) => boolean): Grid {
  const grid = new Grid(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (isWall(x, y)) grid.walls[grid.cell(x, y)] = 1;
  return grid;
}

export const GENERATORS = {
  fig2: {
    title: 'Figure 2',
    shape: { width: 6 },
    leastWidth: 4,
    options: { algorithms: [builtInAlgorithm('LRTA')], ties: ['down', 'left', 'up', 'right'] },
    make: ({ width }) => ({
      grid: walled(width, 3, (x, y) => (y === 0 ? x < width - 3 : x === width - 2)),
      start: [width - 3, 2],
      goals: [[width - 1, 2]],
    }),
  },
  fig12: {
    title: 'Figure 12',
    shape: { width: 16 },
    leastWidth: 5,
    options: { ties: ['up', 'down', 'right', 'left'] },
    make: ({ width }) => ({
      grid: walled(width, 7, (x, y) => (x === 1 && y <= 4) || (x === 3 && y >= 1)),
      start: [2, 4],
      goals: [[0, 4]],
    }),
  },
  maze: {
    title: 'Maze',
    shape: { width: 37, height: 15, corridor: 1 },
    leastWidth: 2,
    options: {},
    make: (shape, random) => lattice(shape, shape.corridor, 0, random),
  },
  rooms: {
    title: 'Rooms',
    shape: { width: 35, height: 14, corridor: 4 },
    leastWidth: 2,
    options: { moves: 8 },
    make: (shape, random) => lattice(shape, 1, 25, random),
  },
  caves: { title: 'Caves', shape: { width: 38, height: 15 }, leastWidth: 2, options: { moves: 8 }, make: caves },
} satisfies Record<string, Generator>;

export type Kind = keyof typeof GENERATORS;

/** The shape that was asked for, with the generator's defaults for the rest. */
export function shapeFor(kind: Kind, asked: Partial<Shape>): Shape {
  const { shape, leastWidth }: Generator = GENERATORS[kind];
  const fixed = (['height', 'corridor'] as const).find(
    (name) => asked[name] !== undefined && shape[name] === undefined,
  );
  if (fixed) throw new InputError(`${kind} has no ${fixed} to set.`);
  const corridor = asked.corridor ?? shape.corridor ?? 0;
  // A side that is not given grows with the corridor, to keep its number of passages.
  const grown = (side = 0): number =>
    Math.min(MAX_SIDE, Math.round(((side + 1) * (corridor + 1)) / ((shape.corridor ?? 0) + 1)) - 1);
  const { width = grown(shape.width), height = grown(shape.height) } = asked;
  if (width < leastWidth) throw new InputError(`${kind} needs a width of at least ${leastWidth}.`);
  return { width, height, corridor };
}
