import { ALGORITHMS, type Algorithm, findAlgorithm } from '../search/algorithms.js';
import { pointNamed } from '../world/cell-names.js';
import type { Point } from '../world/grid.js';
import { DIRECTIONS, type Direction } from '../world/moves.js';
import { type Glyphs, readGlyphs } from './glyph-roles.js';
import { InputError, quote, unknown } from './input-error.js';
import { listOf, oneOf, wholeNumber, yesOrNo } from './values.js';

/** The options of a run, as a flag, a level's header or a talk's scene gives them. */
export interface RunOptions {
  readonly algorithms?: readonly Algorithm[];
  readonly lookahead?: number;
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
  moves: (text) => ({ moves: readMoves(text) }),
  ties: (text) => ({ ties: readTies(text) }),
  'cut-corners': (text) => ({ cutCorners: yesOrNo(text) }),
  known: (text) => ({ known: yesOrNo(text) }),
  start: (text) => ({ start: readPoint(text) }),
  goal: (text) => ({ goals: listOf(text.replace(/\s*,\s*/g, ','), /\s|(?<=\d),(?=[a-z])/i).map(readPoint) }),
  trials: (text) => ({ trials: /^converge$/i.test(text) ? 'converge' : wholeNumber(text, 1, undefined, 'converge') }),
  'max-moves': (text) => ({ maxMoves: wholeNumber(text, 0) }),
  seed: (text) => ({ seed: wholeNumber(text, 0, 2 ** 32 - 1) }),
  glyphs: (text) => ({ glyphs: readGlyphs(text) }),
} satisfies Record<string, (text: string) => RunOptions>;

export type OptionName = keyof typeof OPTION_READERS;

export const OPTION_NAMES = Object.keys(OPTION_READERS) as readonly OptionName[];

export function isModulePath(text: string): boolean {
  return /[\\/]|\.[cm]?[jt]s$/.test(text);
}

export function builtInAlgorithm(text: string): Algorithm {
  const algorithm = findAlgorithm(text);
  if (algorithm) return algorithm;
  if (isModulePath(text)) throw new InputError(`${quote(text)} is code, which is loaded only from the command line.`);
  const ids = ALGORITHMS.map(({ id }) => id);
  throw new InputError(unknown('algorithm', text.replace(/(?<=.)-?lrta\*?$|\*$/i, ''), ids));
}

export function readLookahead(text: string): number {
  return /^(inf|infinity|∞)$/i.test(text) ? Infinity : wholeNumber(text, 1, undefined, 'inf');
}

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
