import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { findLevel, readLevelText } from '../files/levels.js';
import { parseAnyLevel } from '../formats/any-level.js';
import { InputError, within } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import { MOST_RUNS, type ResultRow } from '../formats/results.js';
import type { RunOptions } from '../formats/run-options.js';
import { isScenario, parseScenario } from '../formats/scenario.js';
import { endpoints, type Rules, rulesOf } from '../run/setup.js';
import { type Algorithm, type Conditions, conditionsOf } from '../search/algorithm.js';
import type { Grid } from '../world/grid.js';
import { finish } from '../world/labour.js';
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

interface Request {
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
  /** Those that are not the defaults, or that its header speaks of. */
  readonly conditions: Partial<Pick<Conditions, 'heuristic' | 'sight'>>;
  readonly pairs: Pairs;
}

/** An algorithm at one lookahead. */
export interface Variant
  extends Pick<ResultRow, 'algorithm' | 'lookahead' | 'parameters' | 'algorithm_name' | 'module_id'> {
  /** The conditions that it has whatever the arena's are. */
  readonly fixed: Partial<Conditions>;
  /** It keeps state outside its runs, so each needs a thread of its own. */
  readonly isolated: boolean;
}

/** An experiment: every variant on every pair of every arena. */
export interface Plan {
  readonly arenas: readonly Arena[];
  readonly variants: readonly Variant[];
  /** Of those algorithms that come from files. */
  readonly modules: readonly Module[];
  readonly maxMoves: number;
  readonly seed: number;
  readonly trials: Rules['trials'];
  readonly glyphs: string | undefined;
  readonly runs: number;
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
  const variants = algorithms.flatMap((algorithm) =>
    variantsOf(algorithm, request.lookaheads, modules.get(algorithm.id)),
  );
  const runs = countRuns(arenas, variants);
  if (runs > MOST_RUNS) throw new InputError(`that is ${runs} runs, and the most in one experiment is ${MOST_RUNS}.`);
  const { maxMoves, trials, seed } = rulesOf(request.options);
  return { arenas, variants, modules: [...modules.values()], maxMoves, trials, seed, glyphs: request.glyphs, runs };
}

export function countRuns(arenas: readonly Arena[], variants: readonly Variant[]): number {
  return variants.length * arenas.reduce((sum, { pairs }) => sum + pairs.length, 0);
}

function variantsOf(algorithm: Algorithm, lookaheads: readonly number[], module: Module | undefined): Variant[] {
  const parameters = Object.entries(algorithm.parameters ?? {}).map(([key, value]) => `${key}=${value}`);
  return [...new Set(lookaheads.map((lookahead) => conditionsOf(algorithm, { lookahead }).lookahead))].map(
    (lookahead) => ({
      algorithm: algorithm.id,
      lookahead,
      parameters: parameters.sort().join(':') || undefined,
      ...(module && { algorithm_name: (algorithm.tuned?.plain ?? algorithm).name, module_id: module.id }),
      fixed: algorithm.fixed ?? {},
      isolated: algorithm.unrepeatable === true,
    }),
  );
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
    const { known, heuristic, sight } = rules;
    const conditions = {
      ...((heuristic !== 'grid' || 'heuristic' in level.options) && { heuristic }),
      ...((sight > 0 || 'sight' in level.options) && { sight }),
    };
    return { name: basename(level.file), path, id, grid: level.grid, movement, known, conditions, pairs };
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
    return [
      arena(level, source, (terrain) => listedPairs([{ number: 0, ...finish(endpoints(level, {}, terrain(), seed)) }])),
    ];
  }
  // Maps of one size would get the same pairs from one seed, so the map has a say too.
  const random = seededRandom(createHash('sha256').update(level.grid.walls).digest().readInt32LE() ^ seed);
  return [
    arena(level, source, (terrain) => within(file, () => randomPairs(terrain(), cases ?? DEFAULT_CASES, random))),
  ];
}
