import type { AgentDefinition } from './engine/search/custom/agent-definition.js';
import { InputError, withErrorPrefix } from './formats/input-error.js';
import { type GlyphRoles, parseGlyphRoles } from './formats/levels/grid/glyph-roles.js';
import type { Level as LoadedLevel } from './formats/levels/level.js';
import { parseAnyLevel } from './formats/levels/parse-any-level.js';
import {
  type RunOptions as ParsedOptions,
  RUN_OPTION_LIST,
  RUN_OPTIONS,
  type RunOptionKey,
} from './formats/options/run-options.js';
import { parseBoolean } from './formats/parse-values.js';
import { parseAlgorithmOption } from './run/library/algorithm-option.js';
import { dropMapCallbackArguments, requireOptions, requireString, toOptionText } from './run/library/arguments.js';
import type { CellOption, Run } from './run/library/run.js';
import { SteppableRun } from './run/library/steppable-run.js';
import { runTrials } from './run/run-trials.js';
import { createSetup, type Setup } from './run/setup.js';
import type { TrialResult } from './run/trial-result.js';
import { loadLevel as load } from './system/files/load-level.js';

export type {
  CustomEpisode as Episode,
  LearningRule,
  RunContext,
  SelectionRule,
  Senses,
  Surroundings,
} from './engine/search/custom/agent-definition.js';
export type { AgentDefinition, Run, TrialResult };
export { InputError };

/** A level or Moving AI map, from `loadLevel` or `parseLevel`. */
export interface Level {
  readonly name: string;
  readonly about: string;
  readonly width: number;
  readonly height: number;
  /**
   * Warnings about parts of the file that may not have been read as its author intended. The commands print these, but
   * the library does not.
   */
  readonly notes: readonly string[];
}

export interface LevelOptions {
  /** The meaning of the grid's characters, in the form that `--glyphs` takes: `'wall=*,floor=-,start=e,goal=x'`. */
  readonly glyphs?: string;
}

/**
 * A built-in algorithm's name with any parameters, a custom algorithm's definition, or an object with a `path` to
 * replay, such as an earlier result.
 */
type AlgorithmOption = string | AgentDefinition | Pick<TrialResult, 'path'>;

/** The run options that the library takes in their parsed form, such as `moves`, `ties` and `maxMoves`. */
type PlainOptions = Omit<ParsedOptions, 'algorithms' | 'lookahead' | 'sight' | 'start' | 'goals' | 'glyphs'>;

/** The options of `rtsim run`. Each overrides the level's header. */
export interface RunOptions extends PlainOptions {
  /** One algorithm, or a list of them. A string may name several, separated by commas. */
  readonly algorithm?: AlgorithmOption | readonly AlgorithmOption[];
  readonly lookahead?: number | 'inf';
  /** How many cells away the agent can see, from 1 to 64. With `'none'`, it senses only its neighbours. */
  readonly sight?: number | 'none';
  readonly start?: CellOption;
  readonly goals?: readonly CellOption[];
  /** Whether to include `path` in each result. */
  readonly path?: boolean;
}

/** The keys of `RunOptions`, apart from `path`. Glyphs are given when a level is loaded. */
const OPTION_KEYS = RUN_OPTION_LIST.filter(({ key }) => key !== 'glyphs').map(({ key }) =>
  key === 'algorithms' ? 'algorithm' : key,
);

// Maps each public Level to the internal one. Callers get only a plain description, so the internal type can change
// freely.
const loaded = new WeakMap<Level, LoadedLevel>();

function toPublicLevel(level: LoadedLevel): Level {
  const { name, about, grid, warnings } = level;
  const description = { name, about, width: grid.width, height: grid.height, notes: Object.freeze([...warnings]) };
  loaded.set(description, level);
  return Object.freeze(description);
}

/** Loads a level or Moving AI map from a path, or a bundled level by name. Throws an InputError for a bad file. */
export function loadLevel(source: string, options: LevelOptions | undefined): Level;
export function loadLevel(source: string): Level;
export function loadLevel(...given: unknown[]): Level {
  const [source, options] = dropMapCallbackArguments(given);
  return toPublicLevel(load(requireString('source', source), { glyphs: parseGlyphsOption(options) }));
}

/** Parses the text of a level or Moving AI map. `file` is the name to use for it in messages. */
export function parseLevel(text: string, file?: string, options?: LevelOptions): Level;
export function parseLevel(...given: unknown[]): Level {
  const [text, file = 'level', options] = dropMapCallbackArguments(given);
  return toPublicLevel(
    parseAnyLevel(requireString('text', text), requireString('file', file), parseGlyphsOption(options)),
  );
}

function parseGlyphsOption(options: unknown): GlyphRoles | undefined {
  const { glyphs } = requireOptions(options, ['glyphs']);
  if (glyphs === undefined) return undefined;
  const text = requireString('glyphs', glyphs);
  return withErrorPrefix('glyphs', () => parseGlyphRoles(text));
}

/**
 * Runs each algorithm to the end, and returns one result for each algorithm and trial. Throws an InputError for a bad
 * option.
 */
export function run(level: Level, options?: RunOptions): TrialResult[];
export function run(...given: unknown[]): TrialResult[] {
  const [level, options] = dropMapCallbackArguments(given);
  const { path, ...others } = requireOptions(options, [...OPTION_KEYS, 'path']);
  const withPath = Boolean(path) && withErrorPrefix('path', () => parseBoolean(toOptionText(path)));
  return [...runTrials(setupFromArguments('run', level, others), withPath)];
}

/**
 * Places one agent at the start, and returns a run to step through. If the level's header lists several algorithms, the
 * first is used.
 */
export function startRun(level: Level, options?: Omit<RunOptions, 'trials' | 'path'>): Run;
export function startRun(...given: unknown[]): Run {
  const [level, options] = dropMapCallbackArguments(given);
  const checked = requireOptions(
    options,
    OPTION_KEYS.filter((key) => key !== 'trials'),
  );
  const setup = setupFromArguments('startRun', level, checked);
  if (checked.algorithm !== undefined && setup.rules.algorithms.length > 1) {
    throw new InputError('algorithm: startRun takes one. Start a run for each.');
  }
  return new SteppableRun(setup);
}

function setupFromArguments(caller: string, level: unknown, options: Record<string, unknown>): Setup {
  const source = loaded.get(level as Level);
  if (!source) throw new InputError(`${caller} takes a level from loadLevel or parseLevel.`);
  const read = Object.entries(options).map(([key, value]) => withErrorPrefix(key, () => parseOption(key, value)));
  return createSetup(source, Object.assign({}, ...read));
}

function parseOption(key: string, value: unknown): ParsedOptions {
  if (value === undefined) return {};
  if (key === 'algorithm') return { algorithms: parseAlgorithmOption(value) };
  const text = toOptionText(value, key === 'goals' ? ' ' : ',');
  return key === 'ties' && text === '' ? {} : { [key]: RUN_OPTIONS[key as RunOptionKey].parse(text) };
}
