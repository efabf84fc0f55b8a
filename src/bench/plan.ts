import { createHash, type Hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { findLevel, readLevelText } from '../files/levels.js';
import { parseAnyLevel } from '../formats/any-level.js';
import { InputError, within } from '../formats/input-error.js';
import type { Level } from '../formats/level.js';
import { EXPERIMENT_LENGTH } from '../formats/results.js';
import { isModulePath, type RunOptions } from '../formats/run-options.js';
import { isScenario, parseScenario } from '../formats/scenario.js';
import { endpoints, rulesOf } from '../run/setup.js';
import { type Algorithm, lookaheadOf } from '../search/algorithms.js';
import type { Grid } from '../world/grid.js';
import { type Movement, tieOrder } from '../world/moves.js';
import { seededRandom } from '../world/random.js';
import { Terrain } from '../world/terrain.js';
import { evenSample, type Pair, randomPairs, scenarioPairs } from './cases.js';
import type { Source } from './find-sources.js';
import { ScenarioMaps } from './scenario-maps.js';

const DEFAULT_CASES = 100;
const MOST_RUNS = 5_000_000;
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
  readonly pairs: readonly Pair[];
}

export interface Variant {
  readonly algorithm: string;
  readonly lookahead: number;
}

/** An experiment: every variant on every pair of every arena. */
export interface Plan {
  readonly arenas: readonly Arena[];
  readonly variants: readonly Variant[];
  readonly maxMoves: number;
  readonly glyphs: string | undefined;
  readonly runs: number;
  /** The same for two plans that give the same rows, wherever their files lie. */
  readonly digest: string;
}

export function makePlan(request: Request, report: (note: string) => void): Plan {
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
  const variants = algorithms.flatMap((algorithm) =>
    [...new Set(request.lookaheads.map((k) => lookaheadOf(algorithm, k)))].map((lookahead) => ({
      algorithm: algorithm.id,
      lookahead,
    })),
  );
  const runs = variants.length * arenas.reduce((sum, { pairs }) => sum + pairs.length, 0);
  if (runs > MOST_RUNS) throw new InputError(`that is ${runs} runs, and the most in one experiment is ${MOST_RUNS}.`);
  const { maxMoves } = rulesOf(request.options);

  // People's files hold this digest, so what goes into it must stay as it is.
  const hash = createHash('sha256').update(JSON.stringify([variants, maxMoves]));
  for (const { id } of algorithms) if (isModulePath(id)) hash.update(readFileSync(id));
  for (const { name, grid, movement, known, pairs } of arenas) {
    const cases = pairs.map(({ number, start, goals }) => [
      number,
      grid.point(start),
      goals.map((goal) => grid.point(goal)),
    ]);
    hash
      .update(JSON.stringify([name, grid.width, movement.cutCorners, movement.ties, known, cases]))
      .update(grid.walls);
  }
  return { arenas, variants, maxMoves, glyphs: request.glyphs, runs, digest: digestOf(hash) };
}

/** The letter keeps a spreadsheet from taking it for a number. */
function digestOf(hash: Hash): string {
  return `x${hash.digest('hex')}`.slice(0, EXPERIMENT_LENGTH);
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
  const arena = (level: Level, path: string, pairsOn: (terrain: () => Terrain) => readonly Pair[]): Arena => {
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
      arena(level, level.file, () => sample.filter((row) => row.level === level).map(({ pair }) => pair)),
    );
  }

  const level = parseAnyLevel(text, file, options.glyphs);
  const { seed } = rulesOf(options);
  if (level.format === 'level') {
    return [arena(level, source, (terrain) => [{ number: 0, ...endpoints(level, {}, terrain(), seed) }])];
  }
  // Maps of one size would get the same pairs from one seed, so the map has a say too.
  const random = seededRandom(createHash('sha256').update(level.grid.walls).digest().readInt32LE() ^ seed);
  return [
    arena(level, source, (terrain) => within(file, () => randomPairs(terrain(), cases ?? DEFAULT_CASES, random))),
  ];
}
