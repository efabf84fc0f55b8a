import { InputError } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import { builtInAlgorithm, type RunOptions } from '../formats/run-options.js';
import type { Task } from '../search/agent.js';
import { type Algorithm, type Conditions, DEFAULT_CONDITIONS } from '../search/algorithm.js';
import { costOf, Solver } from '../search/optimal.js';
import { cellName, isLettered } from '../world/cell-names.js';
import { pathTo, trueDistances } from '../world/distances.js';
import { centralCell, farCell } from '../world/far-pair.js';
import type { Cell, Point } from '../world/grid.js';
import { asPart, finish, type Labour } from '../world/labour.js';
import type { Movement } from '../world/moves.js';
import { seededRandom } from '../world/random.js';
import { Terrain } from '../world/terrain.js';
import { withDistinctNames } from './distinct-names.js';

/** The options of a run that do not name a cell, with none left open. */
export interface Rules extends Movement, Conditions {
  readonly algorithms: readonly Algorithm[];
  readonly known: boolean;
  readonly trials: number | 'converge';
  readonly maxMoves: number;
}

/** Everything that fixes a run. */
export interface Setup {
  readonly level: Level;
  readonly rules: Rules;
  readonly terrain: Terrain;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  /** In ordinary units; infinite where no goal can be reached. */
  readonly optimal: number;
  /** One path of that cost, from the start; empty where there is none. */
  readonly optimalPath: Int32Array;
}

const DEFAULT_RULES: Rules = {
  algorithms: [builtInAlgorithm('daRTAA')],
  ...DEFAULT_CONDITIONS,
  moves: 4,
  ties: [],
  cutCorners: false,
  known: false,
  trials: 1,
  maxMoves: Infinity,
};

/** The defaults, overlaid by each set of options in turn. */
export function rulesOf(...layers: readonly RunOptions[]): Rules {
  const all: Rules & RunOptions = Object.assign({}, DEFAULT_RULES, ...layers);
  const { start: _start, goals: _goals, glyphs: _glyphs, ...rules } = all;
  return { ...rules, algorithms: withDistinctNames(rules.algorithms) };
}

/** Settles a run on a level. An option beats the level's header. `onProgress` hears of long work on a large map. */
export function prepare(level: Level, options: RunOptions = {}, onProgress?: (share: number) => void): Setup {
  return finish(preparing(level, options), onProgress);
}

export function* preparing(level: Level, options: RunOptions): Labour<Setup> {
  const rules = rulesOf(level.options, options);
  const terrain = yield* asPart(Terrain.making(level.grid, rules), 0, 0.1);
  // Only one of these two is long.
  const { start, goals, path } = yield* asPart(endpoints(level, options, terrain, rules.seed), 0.1, 1);
  const optimalPath = path ?? (yield* asPart(new Solver(terrain).optimalPath(start, goals), 0.1, 1));
  return { level, rules, terrain, start, goals, optimal: costOf(level.grid, optimalPath), optimalPath };
}

export function taskOf(
  { start, goals, rules }: Pick<Setup, 'start' | 'goals'> & { readonly rules: Omit<Rules, 'algorithms'> },
  algorithm: Algorithm,
): Task {
  const { lookahead, heuristic, sight, seed, maxMoves } = rules;
  return { start, goals, algorithm, lookahead, heuristic, sight, seed, maxMoves };
}

/** The start and goals given; on a Moving AI map, far cells in place of those that are not, and the path to them. */
export function* endpoints(
  level: Level,
  options: RunOptions,
  terrain: Terrain,
  seed: number,
): Labour<Pick<Setup, 'start' | 'goals'> & { path?: Int32Array }> {
  const startPoint = options.start ?? level.start;
  let start = startPoint && floorCell(level, 'start', startPoint);
  const goals = (options.goals ?? level.goals).map((point) => floorCell(level, 'goal', point));
  if (start !== undefined && goals.length > 0) return { start, goals };
  if (level.format === 'level') {
    const [what, own] = start === undefined ? (['start', 'an S'] as const) : (['goal', 'a G'] as const);
    const glyph = level.source?.style ? `"${level.source.style.pens[what]}"` : own;
    throw new InputError(`${level.file}: there is no ${what}. Put ${glyph} in the grid, or give --${what}.`);
  }

  const random = seededRandom(seed);
  if (start === undefined) {
    const origin = goals.length > 0 ? goals[0] : centralCell(terrain, random);
    if (origin === undefined) throw new InputError(`${level.file}: the map has no floor.`);
    const [origins, until] = goals.length > 0 ? [goals, 1] : [[origin], 0.55];
    const distances = yield* asPart(trueDistances(terrain, origins), 0.15, until);
    start = farCell(distances, random);
    if (goals.length > 0) return { start, goals, path: pathTo(terrain.graph, distances, start).reverse() };
  }
  const distances = yield* asPart(trueDistances(terrain, [start]), startPoint ? 0 : 0.55, 1);
  const goal = farCell(distances, random);
  return { start, goals: [goal], path: pathTo(terrain.graph, distances, goal) };
}

export function floorCell({ grid, file }: Level, what: string, [x, y]: Point): Cell {
  if (!grid.contains(x, y)) {
    throw new InputError(`the ${what} ${x},${y} is outside ${file}, which is ${grid.width} x ${grid.height}.`);
  }
  const cell = grid.cell(x, y);
  if (!grid.isWall(cell)) return cell;
  const name = isLettered(grid) ? `${cellName(grid, cell)} (${x},${y})` : `${x},${y}`;
  throw new InputError(`the ${what} ${name} is a wall in ${file}.`);
}
