import type { Algorithm } from '../search/algorithm.js';
import { ALGORITHMS, findAlgorithm } from '../search/algorithms.js';
import type { HeuristicName } from '../search/heuristic.js';
import { pointNamed } from '../world/cell-names.js';
import type { Point } from '../world/grid.js';
import { DIRECTIONS, type Direction } from '../world/moves.js';
import { type Glyphs, readGlyphs } from './glyph-roles.js';
import { InputError, nearest, quote, unknown } from './input-error.js';
import { CONDITION_READERS, splitTuning, withTuning } from './tuning.js';
import { listOf, oneOf, wholeNumber, yesOrNo } from './values.js';

/** The options of a run, as a flag, a level's header or a talk's scene gives them. */
export interface RunOptions {
  readonly algorithms?: readonly Algorithm[];
  readonly lookahead?: number;
  readonly heuristic?: HeuristicName;
  /** 0 for the neighbours alone. */
  readonly sight?: number;
  readonly moves?: 4 | 8;
  readonly ties?: readonly Direction[];
  readonly cutCorners?: boolean;
  readonly known?: boolean;
  readonly start?: Point;
  readonly goals?: readonly Point[];
  readonly trials?: number | 'converge';
  readonly maxMoves?: number;
  readonly seed?: number;
  /** For loading the level; a run has no use for it. */
  readonly glyphs?: Glyphs;
}

/** How each option is read, by the name that it has as a flag and as a key. */
export const OPTION_READERS = {
  algo: (text) => ({ algorithms: listOf(text).map(builtInAlgorithm) }),
  lookahead: (text) => ({ lookahead: readLookahead(text) }),
  heuristic: (text) => ({ heuristic: CONDITION_READERS.heuristic(text) }),
  moves: (text) => ({ moves: readMoves(text) }),
  ties: (text) => ({ ties: readTies(text) }),
  'cut-corners': (text) => ({ cutCorners: yesOrNo(text) }),
  known: (text) => ({ known: yesOrNo(text) }),
  sight: (text) => ({ sight: CONDITION_READERS.sight(text) }),
  start: (text) => ({ start: readPoint(text) }),
  goal: (text) => ({ goals: listOf(text.replace(/\s*,\s*/g, ','), /\s|(?<=\d),(?=[a-z])/i).map(readPoint) }),
  trials: (text) => ({ trials: /^converge$/i.test(text) ? 'converge' : wholeNumber(text, 1, undefined, 'converge') }),
  'max-moves': (text) => ({ maxMoves: wholeNumber(text, 0) }),
  seed: (text) => ({ seed: CONDITION_READERS.seed(text) }),
  glyphs: (text) => ({ glyphs: readGlyphs(text) }),
} satisfies Record<string, (text: string) => RunOptions>;

export type OptionName = keyof typeof OPTION_READERS;

export const OPTION_NAMES = Object.keys(OPTION_READERS) as readonly OptionName[];

/** Whether an algorithm, with any parameters, comes from a file: a module or a recorded path. */
export function isAlgorithmFile(text: string): boolean {
  return /[\\/]|\.[cm]?[jt]s$/.test(splitTuning(text).name) || isRecording(text);
}

export function isRecording(text: string): boolean {
  return /\.jsonl?$/i.test(splitTuning(text).name);
}

/** A built-in algorithm by its name, which parameters may follow: `wLSS:w=4:k=8`. */
export function builtInAlgorithm(text: string): Algorithm {
  const { name, settings } = splitTuning(text);
  const algorithm = findAlgorithm(name);
  if (algorithm) return withTuning(algorithm, settings);
  if (isAlgorithmFile(text)) {
    const kind = isRecording(text) ? 'a recorded path' : 'code';
    throw new InputError(`${quote(text)} is ${kind}, which is loaded only from the command line.`);
  }
  if (/[:=]/.test(name)) {
    throw new InputError(`${quote(text)} is no algorithm. Each parameter follows a colon, as in wLSS:w=4:k=8.`);
  }
  const ids = ALGORITHMS.map(({ id }) => id);
  // LRTA* is LSS-LRTA* with k = 1, so "daLRTA*" most likely means daLSS.
  const likely = findAlgorithm(name.replace(/lrta\*?$/i, 'LSS'))?.id;
  const guess = likely ?? nearest(name.replace(/(?<=.)-?lrta\*?$|\*$/i, ''), ids);
  throw new InputError(unknown('algorithm', name, ids, guess));
}

export const readLookahead = CONDITION_READERS.lookahead;

/** The inverse of `readLookahead`, as a value that JSON and CSV can hold. */
export function lookaheadValue(lookahead: number): number | 'inf' {
  return lookahead === Infinity ? 'inf' : lookahead;
}

function readMoves(text: string): 4 | 8 {
  const moves = Number(text);
  if (moves !== 4 && moves !== 8) throw new InputError(`expected 4 or 8, not ${quote(text)}.`);
  return moves;
}

function readTies(text: string): Direction[] {
  const ties = listOf(text, /[,;\s]/).map((word) => oneOf('move', word, DIRECTIONS));
  const twice = ties.find((direction, i) => ties.indexOf(direction) !== i);
  if (twice) throw new InputError(`"${twice}" is listed twice.`);
  return ties;
}

function readPoint(text: string): Point {
  const point = pointNamed(text.trim());
  if (!point) throw new InputError(`expected a cell such as 2,4 (x,y from 0) or E3, not ${quote(text)}.`);
  return point;
}
