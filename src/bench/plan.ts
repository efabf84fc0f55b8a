import { createHash, type Hash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { findLevel, readLevelText } from '../files/levels.js';
import { parseAnyLevel } from '../formats/any-level.js';
import { InputError, within } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import {
  type Column,
  columnsWith,
  MODULE_COLUMNS,
  MOST_RUNS,
  type ResultRow,
  TRIAL_COLUMNS,
} from '../formats/results.js';
import type { RunOptions } from '../formats/run-options.js';
import { isScenario, parseScenario } from '../formats/scenario.js';
import { endpoints, type Rules, rulesOf } from '../run/setup.js';
import { type Algorithm, lookaheadOf } from '../search/algorithms.js';
import type { Grid } from '../world/grid.js';
import { type Movement, tieOrder } from '../world/moves.js';
import { seededRandom } from '../world/random.js';
import { Terrain } from '../world/terrain.js';
import { evenSample, listedPairs, type Pairs, randomPairs, scenarioPairs } from './cases.js';
import { digestOf } from './digest.js';
import type { Source } from './find-sources.js';
import { type Module, readModules } from './modules.js';
import { ScenarioMaps } from './scenario-maps.js';

const DEFAULT_CASES = 100;
const PROBLEMS_SHOWN = 5;

export interface Request {
  readonly sources: readonly Source[];
  /** The files under `--maps`, for scenarios to name. */
  readonly maps: readonly string[];
  readonly algorithms: readonly Algorithm[];
  readonly lookaheads: readonly number[];
  readonly cases: number | undefined;
  readonly options: RunOptions;
  /** `--glyphs` as it was typed. */
  readonly glyphs: string | undefined;
}

/** A map under its rules. */
export interface Arena {
  readonly name: string;
  readonly path: string;
  /** A digest of its walls. */
  readonly id: string;
  readonly grid: Grid;
  readonly movement: Movement;
  readonly known: boolean;
  readonly pairs: Pairs;
}

export type Variant = Pick<ResultRow, 'algorithm' | 'lookahead' | 'algorithm_name' | 'module_id'>;

/** How a results file is written. */
export interface Form {
  readonly columns: readonly Column[];
  /** The same for two plans that give the same rows, wherever their files lie. */
  readonly digest: string;
}

/** An experiment: every variant on every pair of every arena. */
export interface Plan {
  readonly arenas: readonly Arena[];
  readonly variants: readonly Variant[];
  readonly maxMoves: number;
  readonly trials: Rules['trials'];
  readonly glyphs: string | undefined;
  readonly runs: number;
  /** That of a new file, and then that of version 0.1.0, in which a file that it began is finished. */
  readonly forms: readonly Form[];
}

export async function makePlan(request: Request, report: (note: string) => void): Promise<Plan> {
  const seen = new Set<string>();
  const paths = request.sources.map(({ path }) => path);
  const maps = new ScenarioMaps(request.maps, paths, request.options.glyphs);
  const found = request.sources.flatMap((source) => {
    try {
      const place = findLevel(source.path);
      if (seen.has(resolve(place))) return [];
      seen.add(resolve(place));
      return arenasOf(source.path, place, request, maps, report);
    } catch (error) {
      if (!source.found || !(error instanceof InputError)) throw error;
      report(`passing over ${error.message}`);
      return [];
    }
  });
  if (found.length === 0) throw new InputError('there is nothing to run.');
  // Two maps of one name go by their paths.
  const clashes = (arena: Arena): boolean => found.some(({ name, path }) => name === arena.name && path !== arena.path);
  const arenas = found.map((arena) => (clashes(arena) ? { ...arena, name: arena.path } : arena));

  const algorithms = [...new Map(request.algorithms.map((algorithm) => [algorithm.id, algorithm])).values()];
  const modules = await readModules(algorithms.map(({ id }) => id));
  const variants = algorithms.flatMap((algorithm) => {
    const module = modules.get(algorithm.id);
    return [...new Set(request.lookaheads.map((k) => lookaheadOf(algorithm, k)))].map((lookahead) => ({
      algorithm: algorithm.id,
      lookahead,
      ...(module && { algorithm_name: algorithm.name, module_id: module.id }),
    }));
  });
  const runs = variants.length * arenas.reduce((sum, { pairs }) => sum + pairs.length, 0);
  if (runs > MOST_RUNS) throw new InputError(`that is ${runs} runs, and the most in one experiment is ${MOST_RUNS}.`);
  const { maxMoves, trials } = rulesOf(request.options);
  const { glyphs } = request;

  const hash = hashOf(arenas, variants, maxMoves, [...modules.values()]);
  const optional: Column[] = glyphs === undefined ? [] : ['glyphs'];
  const forms: Form[] = trials === 1 ? [{ columns: columnsWith(optional), digest: digestOf(hash.copy()) }] : [];
  if (trials !== 1) hash.update(`trials ${trials}`);
  for (const { imported } of modules.values()) hash.update(imported);
  if (trials !== 1) optional.push(...TRIAL_COLUMNS);
  if (modules.size > 0) optional.push(...MODULE_COLUMNS);
  forms.unshift({ columns: columnsWith(optional), digest: digestOf(hash) });
  return { arenas, variants, maxMoves, trials, glyphs, runs, forms };
}

/** People's files hold the digest of this, so what goes into it must stay as it is. What is new goes after it. */
function hashOf(
  arenas: readonly Arena[],
  variants: readonly Variant[],
  maxMoves: number,
  modules: readonly Module[],
): Hash {
  const plain = variants.map(({ algorithm, lookahead }) => ({ algorithm, lookahead }));
  const hash = createHash('sha256').update(JSON.stringify([plain, maxMoves]));
  for (const { source } of modules) hash.update(source);
  for (const { name, grid, movement, known, pairs } of arenas) {
    // One JSON array that ends with the list of cases, a case at a time.
    hash.update(JSON.stringify([name, grid.width, movement.cutCorners, movement.ties, known, []]).slice(0, -2));
    for (let i = 0; i < pairs.length; i++) {
      const { number, start, goals } = pairs.get(i);
      const points = goals.map((goal) => grid.point(goal));
      hash.update(`${i > 0 ? ',' : ''}${JSON.stringify([number, grid.point(start), points])}`);
    }
    hash.update(']]').update(grid.walls);
  }
  return hash;
}

/** `source` is what the person called it, and `place` where it was found. */
function arenasOf(
  source: string,
  place: string,
  { cases, options }: Request,
  maps: ScenarioMaps,
  report: (note: string) => void,
): Arena[] {
  const remark = (note: string): void => report(`note: ${note}`);
  const arena = (level: Level, path: string, pairsOn: (terrain: () => Terrain) => Pairs): Arena => {
    for (const note of level.notes) remark(note);
    const rules = rulesOf(level.options, options);
    const movement = { moves: rules.moves, cutCorners: rules.cutCorners, ties: tieOrder(rules) };
    const pairs = pairsOn(() => new Terrain(level.grid, movement));
    const id = digestOf(createHash('sha256').update(`${level.grid.width} `).update(level.grid.walls));
    return { name: basename(level.file), path, id, grid: level.grid, movement, known: rules.known, pairs };
  };
  const { text, file } = readLevelText(place, remark);

  if (/\.scen$/i.test(source) || isScenario(text)) {
    const problems: string[] = [];
    const note = (problem: string): number => problems.push(problem);
    const good = scenarioPairs(file, parseScenario(text, file, note), maps, note);
    if (good.length === 0) throw new InputError(problems[0] ?? `${file}: the scenario has no rows.`);
    for (const problem of problems.slice(0, PROBLEMS_SHOWN)) report(`leaving out ${problem}`);
    if (problems.length > PROBLEMS_SHOWN) {
      report(`leaving out ${problems.length - PROBLEMS_SHOWN} more rows of ${file}.`);
    }
    const sample = evenSample(good, cases ?? Infinity);
    return [...new Set(sample.map(({ level }) => level))].map((level) =>
      arena(level, level.file, () => listedPairs(sample.filter((row) => row.level === level).map(({ pair }) => pair))),
    );
  }

  const level = parseAnyLevel(text, file, options.glyphs);
  const { seed } = rulesOf(options);
  if (level.format === 'level') {
    return [arena(level, source, (terrain) => listedPairs([{ number: 0, ...endpoints(level, {}, terrain(), seed) }]))];
  }
  // Maps of one size would get the same pairs from one seed, so the map has a say too.
  const random = seededRandom(createHash('sha256').update(level.grid.walls).digest().readInt32LE() ^ seed);
  return [
    arena(level, source, (terrain) => within(file, () => randomPairs(terrain(), cases ?? DEFAULT_CASES, random))),
  ];
}
