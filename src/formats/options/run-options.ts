import type { Algorithm } from '../../engine/search/algorithm.js';
import { BUILT_IN_ALGORITHMS, findBuiltInAlgorithm } from '../../engine/search/algorithms.js';
import type { HeuristicName } from '../../engine/search/heuristic.js';
import { parseCellName } from '../../engine/world/cell-names.js';
import type { Point } from '../../engine/world/grid.js';
import { DIRECTIONS, type Direction } from '../../engine/world/moves.js';
import { closestMatch, InputError, quote, unknownChoiceMessage } from '../input-error.js';
import { type GlyphRoles, parseGlyphRoles } from '../levels/grid/glyph-roles.js';
import { parseBoolean, parseChoice, parseList, parseWholeNumber } from '../parse-values.js';
import { applyTuningArguments, CONDITION_PARSERS, splitTuning } from './tuning.js';

/** The parsed options of a run, from command-line flags, a level's header or a talk's scene. */
export interface RunOptions {
  readonly algorithms?: readonly Algorithm[];
  readonly lookahead?: number;
  readonly heuristic?: HeuristicName;
  /** How many cells away the agent can see. 0 means that it senses only its neighbours. */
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
  /** Used only to load the level. The run itself ignores it. */
  readonly glyphs?: GlyphRoles;
}

/** The parser for each run option, keyed by its name as a flag and in a file. */
export const OPTION_PARSERS = {
  algo: (text) => ({ algorithms: parseList(text).map(parseBuiltInAlgorithm) }),
  lookahead: (text) => ({ lookahead: parseLookahead(text) }),
  heuristic: (text) => ({ heuristic: CONDITION_PARSERS.heuristic(text) }),
  moves: (text) => ({ moves: parseMoves(text) }),
  ties: (text) => ({ ties: parseTies(text) }),
  'cut-corners': (text) => ({ cutCorners: parseBoolean(text) }),
  known: (text) => ({ known: parseBoolean(text) }),
  sight: (text) => ({ sight: CONDITION_PARSERS.sight(text) }),
  start: (text) => ({ start: parsePoint(text) }),
  goal: (text) => ({ goals: parseList(text.replace(/\s*,\s*/g, ','), /\s|(?<=\d),(?=[a-z])/i).map(parsePoint) }),
  trials: (text) => ({
    trials: /^converge$/i.test(text) ? 'converge' : parseWholeNumber(text, 1, undefined, 'converge'),
  }),
  'max-moves': (text) => ({ maxMoves: parseWholeNumber(text, 0) }),
  seed: (text) => ({ seed: CONDITION_PARSERS.seed(text) }),
  glyphs: (text) => ({ glyphs: parseGlyphRoles(text) }),
} satisfies Record<string, (text: string) => RunOptions>;

export type RunOptionName = keyof typeof OPTION_PARSERS;

export const RUN_OPTION_NAMES = Object.keys(OPTION_PARSERS) as readonly RunOptionName[];

/** Whether an algorithm argument, which may include parameters, names a file: a module or a recorded path. */
export function isAlgorithmFile(text: string): boolean {
  return /[\\/]|\.[cm]?[jt]s$/.test(splitTuning(text).name) || isRecordedPathFile(text);
}

export function isRecordedPathFile(text: string): boolean {
  return /\.jsonl?$/i.test(splitTuning(text).name);
}

/** Parses the name of a built-in algorithm, optionally followed by parameters, as in `wLSS:w=4:k=8`. */
export function parseBuiltInAlgorithm(text: string): Algorithm {
  const { name, tuningArguments } = splitTuning(text);
  const algorithm = findBuiltInAlgorithm(name);
  if (algorithm) return applyTuningArguments(algorithm, tuningArguments);
  if (isAlgorithmFile(text)) {
    const kind = isRecordedPathFile(text) ? 'a recorded path' : 'code';
    throw new InputError(`${quote(text)} is ${kind}, which is loaded only from the command line.`);
  }
  if (/[:=]/.test(name)) {
    throw new InputError(`${quote(text)} is no algorithm. Each parameter follows a colon, as in wLSS:w=4:k=8.`);
  }
  const ids = BUILT_IN_ALGORITHMS.map(({ id }) => id);
  // LRTA* is LSS-LRTA* with k = 1, so "daLRTA*" most likely means daLSS.
  const likely = findBuiltInAlgorithm(name.replace(/lrta\*?$/i, 'LSS'))?.id;
  const guess = likely ?? closestMatch(name.replace(/(?<=.)-?lrta\*?$|\*$/i, ''), ids);
  throw new InputError(unknownChoiceMessage('algorithm', name, ids, guess));
}

export const parseLookahead = CONDITION_PARSERS.lookahead;

/** Converts a lookahead to a value that JSON and CSV can hold. It is the inverse of `parseLookahead`. */
export function serializeLookahead(lookahead: number): number | 'inf' {
  return lookahead === Infinity ? 'inf' : lookahead;
}

function parseMoves(text: string): 4 | 8 {
  const moves = Number(text);
  if (moves !== 4 && moves !== 8) throw new InputError(`expected 4 or 8, not ${quote(text)}.`);
  return moves;
}

function parseTies(text: string): Direction[] {
  const ties = parseList(text, /[,;\s]/).map((word) => parseChoice('move', word, DIRECTIONS));
  const duplicate = ties.find((direction, i) => ties.indexOf(direction) !== i);
  if (duplicate) throw new InputError(`"${duplicate}" is listed twice.`);
  return ties;
}

function parsePoint(text: string): Point {
  const point = parseCellName(text.trim());
  if (!point) throw new InputError(`expected a cell such as 2,4 (x,y from 0) or E3, not ${quote(text)}.`);
  return point;
}
