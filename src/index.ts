import { loadLevel as load } from './files/levels.js';
import { parseAnyLevel } from './formats/any-level.js';
import { optionsArgument, spelled, textArgument, withoutIndex } from './formats/arguments.js';
import { type Glyphs, readGlyphs } from './formats/glyph-roles.js';
import { InputError, within } from './formats/input-error.js';
import type { Level as LoadedLevel } from './formats/level.js';
import { OPTION_READERS, type OptionName, type RunOptions as ReadOptions } from './formats/run-options.js';
import { yesOrNo } from './formats/values.js';
import { runTrials } from './run/results.js';
import { prepare } from './run/setup.js';
import type { TrialResult } from './run/trial-result.js';
import type { Direction } from './world/moves.js';

export type { Episode, LearningRule, SelectionRule } from './search/episode.js';
export type { TrialResult };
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

/** `[x, y]` from 0, or a name such as `'E3'`. */
type CellOption = readonly [x: number, y: number] | string;

/** The options of `rtsim run`. Each beats the level's header. */
export interface RunOptions {
  /** A built-in algorithm, or several with commas between them. */
  readonly algorithm?: string;
  readonly lookahead?: number | 'inf';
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
  const source = loaded.get(level as Level);
  if (!source) throw new InputError('run takes a level from loadLevel or parseLevel.');
  const { path, ...others } = optionsArgument(options, [...Object.keys(READER_OF), 'path']);
  const read = Object.entries(others).map(([key, value]) => within(key, () => readOption(key, value)));
  const withPath = Boolean(path) && within('path', () => yesOrNo(spelled(path)));
  return [...runTrials(prepare(source, Object.assign({}, ...read)), withPath)];
}

function readOption(key: string, value: unknown): ReadOptions {
  if (value === undefined) return {};
  const text = spelled(value, key === 'goals' ? ' ' : ',');
  return key === 'ties' && text === '' ? {} : OPTION_READERS[READER_OF[key as keyof typeof READER_OF]](text);
}
