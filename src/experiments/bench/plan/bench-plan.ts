import { createHash } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { type AgentConditions, type Algorithm, resolveConditions } from '../../../engine/search/algorithm.js';
import type { Grid } from '../../../engine/world/grid.js';
import { runToCompletion } from '../../../engine/world/incremental-task.js';
import { tieOrder } from '../../../engine/world/moves.js';
import { createSeededRandom } from '../../../engine/world/random.js';
import { Terrain } from '../../../engine/world/terrain.js';
import { InputError, withErrorPrefix } from '../../../formats/input-error.js';
import type { Level } from '../../../formats/levels/level.js';
import { parseAnyLevel } from '../../../formats/levels/parse-any-level.js';
import { isScenario, parseScenario } from '../../../formats/levels/scenario.js';
import { DEFAULT_RULES, type RunOptions, type RunRules } from '../../../formats/options/run-options.js';
import { MAX_EXPERIMENT_RUNS, type ResultRow } from '../../../formats/results/result-row.js';
import { OPTIONAL_RULES, type RuleFields, toRuleFields } from '../../../formats/results/rule-columns.js';
import { resolveEndpoints, resolveRules } from '../../../run/setup.js';
import { readLevelText, resolveLevelPath } from '../../../system/files/load-level.js';
import { formatDigest } from '../results/format-digest.js';
import { type BenchCaseList, casesFromArray, randomCases, sampleEvenly, scenarioCases } from './cases.js';
import type { BenchSource } from './find-sources.js';
import { type ModuleVersion, readModuleVersions } from './module-version.js';
import { ScenarioMapFinder } from './scenario-map-finder.js';

const DEFAULT_CASES = 100;
const MAX_PROBLEMS_SHOWN = 5;

/** What the user asked `bench` to run. */
interface PlanRequest {
  readonly sources: readonly BenchSource[];
  /** The files under the `--maps` folders, which scenarios may refer to. */
  readonly maps: readonly string[];
  readonly algorithms: readonly Algorithm[];
  readonly lookaheads: readonly number[];
  readonly caseCount: number | undefined;
  readonly options: RunOptions;
  /** The text of `--glyphs`, exactly as it was typed. */
  readonly glyphs: string | undefined;
}

/** A map in an experiment, with the rules and the cases to run on it. */
export interface BenchMap {
  readonly name: string;
  readonly path: string;
  /** A digest of the map's walls. */
  readonly id: string;
  readonly grid: Grid;
  /** The level's header combined with the flags. The plan gives the algorithms, lookaheads and trials. */
  readonly rules: Omit<RunRules, 'algorithms' | 'lookahead' | 'trials'>;
  /** The rules as the map's rows record them. */
  readonly ruleFields: RuleFields;
  /** The columns of the optional rules that the level's header or a flag changes. */
  readonly optionalRuleColumns: readonly (keyof RuleFields)[];
  /** The heuristic and sight. Each is present only if it is not the default, or if the level's header sets it. */
  readonly conditions: Partial<Pick<AgentConditions, 'heuristic' | 'sight'>>;
  readonly cases: BenchCaseList;
}

/** An algorithm at one lookahead. */
export interface AgentConfig
  extends Pick<ResultRow, 'algorithm' | 'lookahead' | 'parameters' | 'algorithm_name' | 'module_id'> {
  /** The conditions that the algorithm sets for itself. They override the map's. */
  readonly fixed: Partial<AgentConditions>;
  /** True for a custom module that keeps state between runs. Each of its runs gets a new thread. */
  readonly needsOwnThread: boolean;
}

/** Everything that an experiment will run: each agent configuration on each case of each map. */
export interface BenchPlan {
  readonly maps: readonly BenchMap[];
  readonly configs: readonly AgentConfig[];
  /** The versions of the algorithms that come from files. */
  readonly modules: readonly ModuleVersion[];
  readonly maxMoves: number;
  readonly seed: number;
  readonly trials: RunRules['trials'];
  readonly glyphs: string | undefined;
  /** The value of the `bundled_levels` column, if the results have one. See `recordBundledLevels`. */
  readonly bundledLevels?: string;
  /** The total number of runs, in all shards. */
  readonly runs: number;
}

/** Loads the requested maps and scenarios, and chooses the cases to run on them. */
export async function createBenchPlan(request: PlanRequest, onWarning: (warning: string) => void): Promise<BenchPlan> {
  const seen = new Set<string>();
  const paths = request.sources.map(({ path }) => path);
  const scenarioMaps = new ScenarioMapFinder(request.maps, paths, request.options.glyphs);
  const found = request.sources.flatMap((source) => {
    try {
      const resolvedPath = resolveLevelPath(source.path);
      if (seen.has(resolve(resolvedPath))) return [];
      seen.add(resolve(resolvedPath));
      return loadBenchMaps(source.path, resolvedPath, request, scenarioMaps, onWarning);
    } catch (error) {
      if (!source.isFromFolder || !(error instanceof InputError)) throw error;
      onWarning(`skipping ${error.message}`);
      return [];
    }
  });
  if (found.length === 0) throw new InputError('there is nothing to run.');
  // Maps that share a file name are identified by their paths instead.
  const hasNameClash = (map: BenchMap): boolean =>
    found.some(({ name, path }) => name === map.name && path !== map.path);
  const maps = found.map((map) => (hasNameClash(map) ? { ...map, name: map.path } : map));

  const algorithms = [...new Map(request.algorithms.map((algorithm) => [algorithm.id, algorithm])).values()];
  const modules = await readModuleVersions(algorithms.map(({ id }) => id));
  const configs = algorithms.flatMap((algorithm) =>
    createConfigs(algorithm, request.lookaheads, modules.get(algorithm.id)),
  );
  const runs = countRuns(maps, configs);
  if (runs > MAX_EXPERIMENT_RUNS)
    throw new InputError(
      `that is ${runs} runs, but an experiment can have at most ${MAX_EXPERIMENT_RUNS}. Use fewer cases, maps or algorithms.`,
    );
  const { maxMoves, trials, seed } = resolveRules(request.options);
  return { maps, configs, modules: [...modules.values()], maxMoves, trials, seed, glyphs: request.glyphs, runs };
}

export function countRuns(maps: readonly BenchMap[], configs: readonly AgentConfig[]): number {
  return configs.length * maps.reduce((sum, { cases }) => sum + cases.length, 0);
}

function createConfigs(
  algorithm: Algorithm,
  lookaheads: readonly number[],
  module: ModuleVersion | undefined,
): AgentConfig[] {
  const parameters = Object.entries(algorithm.parameters ?? {}).map(([key, value]) => `${key}=${value}`);
  return [...new Set(lookaheads.map((lookahead) => resolveConditions(algorithm, { lookahead }).lookahead))].map(
    (lookahead) => ({
      algorithm: algorithm.id,
      lookahead,
      parameters: parameters.sort().join(':') || undefined,
      ...(module && { algorithm_name: (algorithm.tuned?.untuned ?? algorithm).name, module_id: module.id }),
      fixed: algorithm.fixed ?? {},
      needsOwnThread: algorithm.unrepeatable === true,
    }),
  );
}

/**
 * Loads the maps and cases of one source. A scenario may refer to several maps. `source` is the name that the user
 * gave, and `resolvedPath` is where the file was found.
 */
function loadBenchMaps(
  source: string,
  resolvedPath: string,
  { caseCount, options }: PlanRequest,
  scenarioMaps: ScenarioMapFinder,
  onWarning: (warning: string) => void,
): BenchMap[] {
  const createMap = (level: Level, path: string, createCases: (terrain: () => Terrain) => BenchCaseList): BenchMap => {
    for (const warning of level.warnings) onWarning(warning);
    const {
      algorithms: _algorithms,
      lookahead: _lookahead,
      trials: _trials,
      ...given
    } = resolveRules(level.options, options);
    const rules = { ...given, ties: tieOrder(given) };
    const cases = createCases(() => new Terrain(level.grid, rules));
    const id = formatDigest(createHash('sha256').update(`${level.grid.width} `).update(level.grid.walls));
    const { heuristic, sight } = rules;
    const conditions = {
      ...((heuristic !== 'grid' || 'heuristic' in level.options) && { heuristic }),
      ...((sight > 0 || 'sight' in level.options) && { sight }),
    };
    const [ruleFields, defaults] = [toRuleFields(rules), toRuleFields({ ...DEFAULT_RULES, moves: rules.moves })];
    const optionalRuleColumns = OPTIONAL_RULES.filter(
      ({ key, column }) => key in level.options || ruleFields[column] !== defaults[column],
    ).map(({ column }) => column);
    return {
      name: basename(level.file),
      path,
      id,
      grid: level.grid,
      rules,
      ruleFields,
      optionalRuleColumns,
      conditions,
      cases,
    };
  };
  const { text, file } = readLevelText(resolvedPath, onWarning);

  if (/\.scen$/i.test(source) || isScenario(text)) {
    const problems: string[] = [];
    const addProblem = (problem: string): number => problems.push(problem);
    const validRows = scenarioCases(file, parseScenario(text, file, addProblem), scenarioMaps, addProblem);
    if (validRows.length === 0) throw new InputError(problems[0] ?? `${file}: the scenario has no rows.`);
    for (const problem of problems.slice(0, MAX_PROBLEMS_SHOWN)) onWarning(`skipping ${problem}`);
    if (problems.length > MAX_PROBLEMS_SHOWN) {
      onWarning(`skipping ${problems.length - MAX_PROBLEMS_SHOWN} more rows of ${file}.`);
    }
    const sample = sampleEvenly(validRows, caseCount ?? Infinity);
    return [...new Set(sample.map(({ level }) => level))].map((level) =>
      createMap(level, level.file, () =>
        casesFromArray(sample.filter((row) => row.level === level).map(({ benchCase }) => benchCase)),
      ),
    );
  }

  const level = parseAnyLevel(text, file, options.glyphs);
  const { seed } = resolveRules(options);
  if (level.format === 'level') {
    return [
      createMap(level, source, (terrain) =>
        casesFromArray([{ number: 0, ...runToCompletion(resolveEndpoints(level, {}, terrain(), seed)) }]),
      ),
    ];
  }
  // The walls are mixed into the seed. Otherwise, maps of the same size would get the same random cases.
  const random = createSeededRandom(createHash('sha256').update(level.grid.walls).digest().readInt32LE() ^ seed);
  return [
    createMap(level, source, (terrain) =>
      withErrorPrefix(file, () => randomCases(terrain(), caseCount ?? DEFAULT_CASES, random)),
    ),
  ];
}
