import type { Cell } from '../../../engine/world/grid.js';
import type { Random } from '../../../engine/world/random.js';
import type { Terrain } from '../../../engine/world/terrain.js';
import { errorMessage, InputError } from '../../../formats/input-error.js';
import type { Level } from '../../../formats/levels/level.js';
import type { ScenarioRow } from '../../../formats/levels/scenario.js';
import { requireFloorCell } from '../../../run/setup.js';
import type { ScenarioMapFinder } from './scenario-map-finder.js';

/** One problem to solve on a map: a start and its goals. */
export interface BenchCase {
  /** The value of the `case` column in the results file. */
  readonly number: number;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  /** The optimal cost according to the scenario file, if the case came from one. */
  readonly statedOptimal?: number;
}

/** A list of cases that may create each case on demand, so that a long list takes little memory. */
export interface BenchCaseList {
  readonly length: number;
  get(index: number): BenchCase;
}

export function casesFromArray(cases: readonly BenchCase[]): BenchCaseList {
  return { length: cases.length, get: (index) => cases[index] };
}

/**
 * Draws `count` random cases. Each ordered pair of distinct, connected cells is equally likely. With the same seed, a
 * longer list begins with the shorter one.
 */
export function randomCases(terrain: Terrain, count: number, random: Random): BenchCaseList {
  const { grid } = terrain;
  const byRegion = new Map<number, Cell[]>();
  for (let cell = 0; cell < grid.size; cell++) {
    if (grid.isWall(cell)) continue;
    const region = terrain.componentId(cell);
    if (!byRegion.get(region)?.push(cell)) byRegion.set(region, [cell]);
  }
  const regions = [...byRegion.values()].sort((a, b) => b.length - a.length);
  const countPairs = ({ length }: readonly Cell[]): number => length * (length - 1);
  const total = regions.reduce((sum, cells) => sum + countPairs(cells), 0);
  if (total === 0) throw new InputError('no two cells are connected.');
  const [starts, goals] = [new Int32Array(count), new Int32Array(count)];
  for (let i = 0; i < count; i++) {
    let [pick, region] = [random(total), 0];
    while (pick >= countPairs(regions[region])) pick -= countPairs(regions[region++]);
    const cells = regions[region];
    const first = pick % cells.length;
    const second = (first + 1 + Math.floor(pick / cells.length)) % cells.length;
    starts[i] = cells[first];
    goals[i] = cells[second];
  }
  return casesFromTypedArrays(starts, goals);
}

/** This is a separate function so that its closure does not keep the caller's lists of cells in memory. */
function casesFromTypedArrays(starts: Int32Array, goals: Int32Array): BenchCaseList {
  return { length: starts.length, get: (i) => ({ number: i + 1, start: starts[i], goals: [goals[i]] }) };
}

/** Picks `count` evenly spaced items, or all of them if there are no more than that. */
export function sampleEvenly<T>(items: readonly T[], count: number): readonly T[] {
  if (count >= items.length) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

/**
 * Converts a scenario's rows to cases, each with its map. Rows that cannot be run are passed to `onProblem` and
 * skipped.
 */
export function scenarioCases(
  path: string,
  rows: readonly ScenarioRow[],
  maps: ScenarioMapFinder,
  onProblem: (problem: string) => void,
): { level: Level; benchCase: BenchCase }[] {
  return rows.flatMap((row) => {
    try {
      const level = maps.getMap(path, row);
      const [start, goal] = [requireFloorCell(level, 'start', row.start), requireFloorCell(level, 'goal', row.goal)];
      return { level, benchCase: { number: row.line, start, goals: [goal], statedOptimal: row.length } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onProblem(`${path}:${row.line}: ${errorMessage(error)}`);
      return [];
    }
  });
}
