import { loadLevel as load } from './files/levels.js';
import { parseAnyLevel } from './formats/any-level.js';
import { InputError, unknown, within } from './formats/input-error.js';
import type { Level as LoadedLevel } from './formats/level.js';
import { OPTION_READERS, type OptionName, type RunOptions as ReadOptions } from './formats/run-options.js';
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
  const description = { name: level.name, about: level.about, width: level.grid.width, height: level.grid.height };
  loaded.set(description, level);
  return Object.freeze(description);
}

/** Loads a level or Moving AI map from a path, or a bundled level by name. Throws an InputError for a bad file. */
export function loadLevel(source: string): Level {
  return describe(load(source));
}

/** Reads the text of a level or Moving AI map. Messages call it `file`. */
export function parseLevel(text: string, file = 'level'): Level {
  return describe(parseAnyLevel(text, file));
}

/** Runs an agent to the end: one result for each algorithm and trial. Throws an InputError for a bad option. */
export function run(level: Level, { path = false, ...given }: RunOptions = {}): TrialResult[] {
  const source = loaded.get(level);
  if (!source) throw new InputError('run takes a level from loadLevel or parseLevel.');
  const options: ReadOptions = {};
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(READER_OF, key)) {
      throw new InputError(unknown('option', key, [...Object.keys(READER_OF), 'path']));
    }
    if (value === undefined || (key === 'ties' && String(value) === '')) continue;
    const text = key === 'goals' && Array.isArray(value) ? value.join(' ') : String(value);
    const reader = OPTION_READERS[READER_OF[key as keyof typeof READER_OF]];
    Object.assign(
      options,
      within(key, () => reader(text)),
    );
  }
  return [...runTrials(prepare(source, options), path)];
}
