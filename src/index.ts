import { loadLevel as load } from './files/levels.js';
import { parseAnyLevel } from './formats/any-level.js';
import { type Glyphs, readGlyphs } from './formats/glyph-roles.js';
import { InputError, within } from './formats/input-error.js';
import type { Level as LoadedLevel } from './formats/level.js';
import { OPTION_READERS, type OptionName, type RunOptions as ReadOptions } from './formats/run-options.js';
import { yesOrNo } from './formats/values.js';
import { algorithmsArgument } from './run/algorithms-argument.js';
import { optionsArgument, spelled, textArgument, withoutIndex } from './run/arguments.js';
import { runTrials } from './run/results.js';
import type { CellOption, Run } from './run/run-interface.js';
import { prepare, type Setup } from './run/setup.js';
import { Stepper } from './run/stepper.js';
import type { TrialResult } from './run/trial-result.js';
import type { AgentDefinition } from './search/own/definition.js';
import type { Direction } from './world/moves.js';

export type {
  LearningRule,
  OwnEpisode as Episode,
  RunContext,
  SelectionRule,
  Senses,
  Surroundings,
} from './search/own/definition.js';
export type { AgentDefinition, Run, TrialResult };
export { InputError };

/** A level or Moving AI map, from `loadLevel` or `parseLevel`. */
export interface Level {
  readonly name: string;
  readonly about: string;
  readonly width: number;
  readonly height: number;
  /** Where the file may not have been read as its author meant. The commands print these; the library does not. */
  readonly notes: readonly string[];
}

export interface LevelOptions {
  /** As `--glyphs` takes it: `'wall=*,floor=-,start=e,goal=x'`. */
  readonly glyphs?: string;
}

/** A built-in name, with any parameters; an agent of your own; or a path to replay, such as a result that has one. */
type AlgorithmOption = string | AgentDefinition | Pick<TrialResult, 'path'>;

/** The options of `rtsim run`. Each beats the level's header. */
export interface RunOptions {
  /** One, or a list. A string may name several, with commas between them. */
  readonly algorithm?: AlgorithmOption | readonly AlgorithmOption[];
  readonly lookahead?: number | 'inf';
  readonly heuristic?: 'grid' | 'euclidean' | 'zero';
  /** From 1 to 64. */
  readonly sight?: number | 'none';
  readonly moves?: 4 | 8;
  readonly ties?: readonly Direction[];
  readonly cutCorners?: boolean;
  readonly known?: boolean;
  readonly start?: CellOption;
  readonly goals?: readonly CellOption[];
  readonly trials?: number | 'converge';
  readonly maxMoves?: number;
  readonly seed?: number;
  /** Adds `path` to each result. */
  readonly path?: boolean;
}

const READER_OF: Record<Exclude<keyof RunOptions, 'path'>, OptionName> = {
  algorithm: 'algo',
  lookahead: 'lookahead',
  heuristic: 'heuristic',
  sight: 'sight',
  moves: 'moves',
  ties: 'ties',
  cutCorners: 'cut-corners',
  known: 'known',
  start: 'start',
  goals: 'goal',
  trials: 'trials',
  maxMoves: 'max-moves',
  seed: 'seed',
};

// Callers hold a plain description, so the engine's own types stay free to change.
const loaded = new WeakMap<Level, LoadedLevel>();

function describe(level: LoadedLevel): Level {
  const { name, about, grid, notes } = level;
  const description = { name, about, width: grid.width, height: grid.height, notes: Object.freeze([...notes]) };
  loaded.set(description, level);
  return Object.freeze(description);
}

/** Loads a level or Moving AI map from a path, or a bundled level by name. Throws an InputError for a bad file. */
export function loadLevel(source: string, options: LevelOptions | undefined): Level;
export function loadLevel(source: string): Level;
export function loadLevel(...given: unknown[]): Level {
  const [source, options] = withoutIndex(given);
  return describe(load(textArgument('source', source), { glyphs: glyphsIn(options) }));
}

/** Reads the text of a level or Moving AI map. Messages call it `file`. */
export function parseLevel(text: string, file?: string, options?: LevelOptions): Level;
export function parseLevel(...given: unknown[]): Level {
  const [text, file = 'level', options] = withoutIndex(given);
  return describe(parseAnyLevel(textArgument('text', text), textArgument('file', file), glyphsIn(options)));
}

function glyphsIn(options: unknown): Glyphs | undefined {
  const { glyphs } = optionsArgument(options, ['glyphs']);
  if (glyphs === undefined) return undefined;
  const text = textArgument('glyphs', glyphs);
  return within('glyphs', () => readGlyphs(text));
}

/** Runs an agent to the end: one result for each algorithm and trial. Throws an InputError for a bad option. */
export function run(level: Level, options?: RunOptions): TrialResult[];
export function run(...given: unknown[]): TrialResult[] {
  const [level, options] = withoutIndex(given);
  const { path, ...others } = optionsArgument(options, [...Object.keys(READER_OF), 'path']);
  const withPath = Boolean(path) && within('path', () => yesOrNo(spelled(path)));
  return [...runTrials(setupOf('run', level, others), withPath)];
}

/** Sets one agent at the start, to be stepped. Of the race in a level's header, it takes the first. */
export function startRun(level: Level, options?: Omit<RunOptions, 'trials' | 'path'>): Run;
export function startRun(...given: unknown[]): Run {
  const [level, options] = withoutIndex(given);
  const checked = optionsArgument(
    options,
    Object.keys(READER_OF).filter((key) => key !== 'trials'),
  );
  const setup = setupOf('startRun', level, checked);
  if (checked.algorithm !== undefined && setup.rules.algorithms.length > 1) {
    throw new InputError('algorithm: startRun takes one. Start a run for each.');
  }
  return new Stepper(setup);
}

function setupOf(caller: string, level: unknown, options: Record<string, unknown>): Setup {
  const source = loaded.get(level as Level);
  if (!source) throw new InputError(`${caller} takes a level from loadLevel or parseLevel.`);
  const read = Object.entries(options).map(([key, value]) => within(key, () => readOption(key, value)));
  return prepare(source, Object.assign({}, ...read));
}

function readOption(key: string, value: unknown): ReadOptions {
  if (value === undefined) return {};
  if (key === 'algorithm') return { algorithms: algorithmsArgument(value) };
  const text = spelled(value, key === 'goals' ? ' ' : ',');
  return key === 'ties' && text === '' ? {} : OPTION_READERS[READER_OF[key as keyof typeof READER_OF]](text);
}
