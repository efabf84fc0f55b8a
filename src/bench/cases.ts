import { InputError, messageOf } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import type { ScenarioRow } from '../formats/scenario.js';
import { floorCell } from '../run/setup.js';
import type { Cell } from '../world/grid.js';
import type { Random } from '../world/random.js';
import type { Terrain } from '../world/terrain.js';
import type { ScenarioMaps } from './scenario-maps.js';

/** A start and goals on some map. */
export interface Pair {
  /** As the results' `case` column has it. */
  readonly number: number;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly statedOptimal?: number;
}

/** A list of pairs that need not hold an object for each. */
export interface Pairs {
  readonly length: number;
  get(index: number): Pair;
}

export function listedPairs(pairs: readonly Pair[]): Pairs {
  return { length: pairs.length, get: (index) => pairs[index] };
}

/** Each ordered pair of two connected cells is equally likely. A longer list begins with the shorter one. */
export function randomPairs(terrain: Terrain, count: number, random: Random): Pairs {
  const { grid } = terrain;
  const byRegion = new Map<number, Cell[]>();
  for (let cell = 0; cell < grid.size; cell++) {
    if (grid.isWall(cell)) continue;
    const region = terrain.region(cell);
    if (!byRegion.get(region)?.push(cell)) byRegion.set(region, [cell]);
  }
  const regions = [...byRegion.values()].sort((a, b) => b.length - a.length);
  const pairsIn = ({ length }: readonly Cell[]): number => length * (length - 1);
  const total = regions.reduce((sum, cells) => sum + pairsIn(cells), 0);
  if (total === 0) throw new InputError('no two cells are connected.');
  const [starts, goals] = [new Int32Array(count), new Int32Array(count)];
  for (let i = 0; i < count; i++) {
    let [pick, region] = [random(total), 0];
    while (pick >= pairsIn(regions[region])) pick -= pairsIn(regions[region++]);
    const cells = regions[region];
    const first = pick % cells.length;
    const second = (first + 1 + Math.floor(pick / cells.length)) % cells.length;
    starts[i] = cells[first];
    goals[i] = cells[second];
  }
  return packedPairs(starts, goals);
}

/** Apart from its caller, so that the lists of the map's cells are not kept alive with it. */
function packedPairs(starts: Int32Array, goals: Int32Array): Pairs {
  return { length: starts.length, get: (i) => ({ number: i + 1, start: starts[i], goals: [goals[i]] }) };
}

export function evenSample<T>(items: readonly T[], count: number): readonly T[] {
  if (count >= items.length) return items;
  return Array.from({ length: count }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / count)]);
}

/** The rows of a scenario that can be run, each with its map. The others are reported. */
export function scenarioPairs(
  path: string,
  rows: readonly ScenarioRow[],
  maps: ScenarioMaps,
  report: (problem: string) => void,
): { level: Level; pair: Pair }[] {
  return rows.flatMap((row) => {
    try {
      const level = maps.mapOf(path, row);
      const [start, goal] = [floorCell(level, 'start', row.start), floorCell(level, 'goal', row.goal)];
      return { level, pair: { number: row.line, start, goals: [goal], statedOptimal: row.length } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      report(`${path}:${row.line}: ${messageOf(error)}`);
      return [];
    }
  });
}
