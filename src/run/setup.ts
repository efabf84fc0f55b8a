import type { AgentTask } from '../engine/search/agent.js';
import type { Algorithm } from '../engine/search/algorithm.js';
import { costOfPath, OptimalSolver } from '../engine/search/optimal-solver.js';
import { cellName, hasLetteredRows } from '../engine/world/cell-names.js';
import { computeTrueDistances, traceShortestPath } from '../engine/world/distances.js';
import type { Cell, Point } from '../engine/world/grid.js';
import { type IncrementalTask, runToCompletion, scaleProgress } from '../engine/world/incremental-task.js';
import { createSeededRandom } from '../engine/world/random.js';
import { pickCellInLargestComponent, pickDistantCell } from '../engine/world/random-cells.js';
import { Terrain } from '../engine/world/terrain.js';
import { InputError } from '../formats/input-error.js';
import type { Level } from '../formats/levels/level.js';
import { DEFAULT_RULES, type RunOptions, type RunRules } from '../formats/options/run-options.js';
import { withDistinctNames } from './distinct-names.js';

export type { RunRules };

/**
 * Everything that determines a run: the level, the rules, the start and the goals. It also holds an optimal solution,
 * for comparison.
 */
export interface Setup {
  readonly level: Level;
  readonly rules: RunRules;
  readonly terrain: Terrain;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  /** The optimal cost in move units, or infinity if no goal can be reached. */
  readonly optimal: number;
  /** One optimal path, beginning with the start. It is empty if no goal can be reached. */
  readonly optimalPath: Int32Array;
}

/** Applies each set of options in turn on top of the defaults. Later sets take priority. */
export function resolveRules(...layers: readonly RunOptions[]): RunRules {
  const all: RunRules & RunOptions = Object.assign({}, DEFAULT_RULES, ...layers);
  const { start: _start, goals: _goals, glyphs: _glyphs, ...rules } = all;
  return { ...rules, algorithms: withDistinctNames(rules.algorithms) };
}

/**
 * Creates the setup for a run on a level. `options` override the level's header. `onProgress` reports the fraction
 * done, as this can be slow on a large map.
 */
export function createSetup(level: Level, options: RunOptions = {}, onProgress?: (fraction: number) => void): Setup {
  return runToCompletion(createSetupIncrementally(level, options), onProgress);
}

export function* createSetupIncrementally(level: Level, options: RunOptions): IncrementalTask<Setup> {
  const rules = resolveRules(level.options, options);
  const terrain = yield* scaleProgress(Terrain.createIncrementally(level.grid, rules), 0, 0.1);
  // The next two steps share one range of progress, because only one of them is ever slow.
  const { start, goals, path } = yield* scaleProgress(resolveEndpoints(level, options, terrain, rules.seed), 0.1, 1);
  const optimalPath = path ?? (yield* scaleProgress(new OptimalSolver(terrain).optimalPath(start, goals), 0.1, 1));
  return { level, rules, terrain, start, goals, optimal: costOfPath(level.grid, optimalPath), optimalPath };
}

export function createAgentTask(
  { start, goals, rules }: Pick<Setup, 'start' | 'goals'> & { readonly rules: Omit<RunRules, 'algorithms'> },
  algorithm: Algorithm,
): AgentTask {
  const { lookahead, heuristic, sight, seed, maxMoves } = rules;
  return { start, goals, algorithm, lookahead, heuristic, sight, seed, maxMoves };
}

/**
 * Returns the start and goals from the options or the level. On a Moving AI map, a missing start or goal is replaced by
 * a random distant cell, and the optimal path found on the way is returned too.
 */
export function* resolveEndpoints(
  level: Level,
  options: RunOptions,
  terrain: Terrain,
  seed: number,
): IncrementalTask<Pick<Setup, 'start' | 'goals'> & { path?: Int32Array }> {
  const startPoint = options.start ?? level.start;
  let start = startPoint && requireFloorCell(level, 'start', startPoint);
  const goals = (options.goals ?? level.goals).map((point) => requireFloorCell(level, 'goal', point));
  if (start !== undefined && goals.length > 0) return { start, goals };
  if (level.format === 'level') {
    const [role, defaultGlyph] = start === undefined ? (['start', 'an S'] as const) : (['goal', 'a G'] as const);
    const glyph = level.source?.style ? `"${level.source.style.defaultGlyphs[role]}"` : defaultGlyph;
    throw new InputError(`${level.file}: there is no ${role}. Put ${glyph} in the grid, or give --${role}.`);
  }

  const random = createSeededRandom(seed);
  if (start === undefined) {
    const origin = goals.length > 0 ? goals[0] : pickCellInLargestComponent(terrain, random);
    if (origin === undefined) throw new InputError(`${level.file}: the map has no floor.`);
    const [origins, endProgress] = goals.length > 0 ? [goals, 1] : [[origin], 0.55];
    const distances = yield* scaleProgress(computeTrueDistances(terrain, origins), 0.15, endProgress);
    start = pickDistantCell(distances, random);
    if (goals.length > 0) return { start, goals, path: traceShortestPath(terrain.graph, distances, start).reverse() };
  }
  const distances = yield* scaleProgress(computeTrueDistances(terrain, [start]), startPoint ? 0 : 0.55, 1);
  const goal = pickDistantCell(distances, random);
  return { start, goals: [goal], path: traceShortestPath(terrain.graph, distances, goal) };
}

/**
 * Converts a point to a cell. Throws an InputError if it is outside the map or is a wall. `role` names the point in the
 * message.
 */
export function requireFloorCell({ grid, file }: Level, role: string, [x, y]: Point): Cell {
  if (!grid.contains(x, y)) {
    throw new InputError(`the ${role} ${x},${y} is outside ${file}, which is ${grid.width} x ${grid.height}.`);
  }
  const cell = grid.cell(x, y);
  if (!grid.isWall(cell)) return cell;
  const name = hasLetteredRows(grid) ? `${cellName(grid, cell)} (${x},${y})` : `${x},${y}`;
  throw new InputError(`the ${role} ${name} is a wall in ${file}.`);
}
