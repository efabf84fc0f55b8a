import { type Algorithm, DEFAULT_CONDITIONS } from '../../engine/search/algorithm.js';
import { BUILT_IN_ALGORITHMS, findBuiltInAlgorithm } from '../../engine/search/algorithms.js';
import { HEURISTIC_NAMES } from '../../engine/search/heuristic.js';
import { parseCellName } from '../../engine/world/cell-names.js';
import type { Point } from '../../engine/world/grid.js';
import { DIRECTIONS, type Direction, tieOrder } from '../../engine/world/moves.js';
import { MAX_SIGHT } from '../../engine/world/sight.js';
import { closestMatch, InputError, quote, unknownChoiceMessage } from '../input-error.js';
import { parseGlyphRoles } from '../levels/grid/glyph-roles.js';
import { parseBoolean, parseChoice, parseList, parseWholeNumber } from '../parse-values.js';
import { applyTuningArguments, CONDITION_PARSERS, splitTuning } from './tuning.js';

/** A row of the table of run options. */
export interface RunOptionSpec {
  /** The name as a flag, and as a key in a scene or a level's header. */
  readonly name: string;
  readonly shortFlag?: string;
  /** What `--help` shows for the flag's value. A switch has none. */
  readonly placeholder?: string;
  readonly help: string;
  /** For a switch, the help for its `--no-` form. */
  readonly negatedHelp?: string;
  /** If the flag may be repeated, the text that joins its values. */
  readonly repeatSeparator?: string;
  /** Throws an InputError for bad text. */
  parse(text: string): unknown;
  /** The inverse of `parse`. It is needed only if `String(value)` would be wrong. */
  format?(value: unknown, moves: 4 | 8): string | number | readonly string[];
  /** An option with a default is one of the `RunRules`. Runs made before the option existed count as having it. */
  readonly default?: unknown;
  /** Whether a level's header may set it. */
  readonly inHeader?: boolean;
  /** Whether headers and replay commands state it even at its default. */
  readonly alwaysWritten?: boolean;
  /** Whether it has no effect with 4 moves, so that replay commands can leave it out. */
  readonly needsDiagonals?: boolean;
  /**
   * Its column in a results file, for a rule that all the agents on a map share. This also puts it in the experiment's
   * digest and in a report's replay commands, and stops a report from merging runs that differ in it.
   */
  readonly column?: string;
}

/**
 * Every option of a run, keyed by its name in the code and in the library. Flags, level headers, scenes, the library's
 * options, results columns and replay commands all come from this table. `--help` and headers follow its order.
 */
export const RUN_OPTIONS = {
  algorithms: {
    name: 'algo',
    placeholder: 'A[,B...]',
    help: `${BUILT_IN_ALGORITHMS.map(({ id }) => id).join(', ')}, ./module.mjs, ./program.py or ./recorded.json; parameters follow a name, as in wLSS:w=4:k=8 (default: daRTAA)`,
    parse: (text): readonly Algorithm[] => parseList(text).map(parseBuiltInAlgorithm),
    format: (algorithms: readonly Algorithm[]) => algorithms.map(({ id }) => id),
    default: [parseBuiltInAlgorithm('daRTAA')],
    inHeader: true,
  },
  lookahead: {
    name: 'lookahead',
    shortFlag: '-k',
    placeholder: 'N|inf',
    help: 'cells expanded in each episode (default: 1)',
    parse: CONDITION_PARSERS.lookahead,
    format: serializeLookahead,
    default: DEFAULT_CONDITIONS.lookahead,
    inHeader: true,
    alwaysWritten: true,
  },
  heuristic: {
    name: 'heuristic',
    placeholder: 'NAME',
    help: `the initial heuristic: ${HEURISTIC_NAMES.join(', ')} (default: grid)`,
    parse: CONDITION_PARSERS.heuristic,
    default: DEFAULT_CONDITIONS.heuristic,
    inHeader: true,
  },
  moves: {
    name: 'moves',
    placeholder: '4|8',
    help: 'the number of move directions (default: 4 for a level, 8 for a Moving AI map)',
    parse: parseMoves,
    default: 4,
    inHeader: true,
    alwaysWritten: true,
    column: 'moves_allowed',
  },
  ties: {
    name: 'ties',
    placeholder: 'LIST',
    help: 'the order in which moves are tried (default: up,right,down,left,...)',
    parse: parseTies,
    format: (ties: readonly Direction[], moves) => tieOrder({ moves, ties }),
    default: [],
    inHeader: true,
    column: 'ties',
  },
  cutCorners: {
    name: 'cut-corners',
    help: 'allow a diagonal move past the corner of a wall',
    negatedHelp: 'a diagonal move needs both adjacent cells free (default)',
    parse: parseBoolean,
    default: false,
    inHeader: true,
    needsDiagonals: true,
    column: 'cut_corners',
  },
  known: {
    name: 'known',
    help: 'no fog: the agent has the whole map',
    negatedHelp: 'the agent must discover the walls (default)',
    parse: parseBoolean,
    default: false,
    inHeader: true,
    column: 'known',
  },
  sight: {
    name: 'sight',
    placeholder: 'N|none',
    help: `see up to N cells away, from 1 to ${MAX_SIGHT} (default: only neighbours)`,
    parse: CONDITION_PARSERS.sight,
    format: (sight: number) => sight || 'none',
    default: DEFAULT_CONDITIONS.sight,
    inHeader: true,
  },
  start: {
    name: 'start',
    placeholder: 'CELL',
    help: 'the start cell: x,y from 0, or a name such as E3',
    parse: parsePoint,
  },
  goals: {
    name: 'goal',
    placeholder: 'CELL',
    help: 'a goal cell, written like --start; repeat it for several goals',
    repeatSeparator: ' ',
    parse: (text): readonly Point[] =>
      parseList(text.replace(/\s*,\s*/g, ','), /\s|(?<=\d),(?=[a-z])/i).map(parsePoint),
  },
  trials: {
    name: 'trials',
    placeholder: 'N|converge',
    help: 'run again with what was learned (default: 1)',
    parse: (text): number | 'converge' =>
      /^converge$/i.test(text) ? 'converge' : parseWholeNumber(text, 1, undefined, 'converge'),
    default: 1,
    inHeader: true,
  },
  maxMoves: {
    name: 'max-moves',
    placeholder: 'N',
    help: 'give up a trial after N moves',
    parse: (text) => parseWholeNumber(text, 0),
    default: Infinity,
    column: 'max_moves',
  },
  seed: {
    name: 'seed',
    placeholder: 'N',
    help: "the seed for random choices, such as a map's start and goal (default: 1)",
    parse: CONDITION_PARSERS.seed,
    default: DEFAULT_CONDITIONS.seed,
  },
  /** Used only to load the level. The run itself ignores it. */
  glyphs: {
    name: 'glyphs',
    placeholder: 'LIST',
    help: "what a grid's glyphs mean, as in 'wall=*,floor=-,start=e,goal=x'",
    repeatSeparator: ',',
    parse: parseGlyphRoles,
  },
} as const satisfies Record<string, RunOptionSpec>;

type Table = typeof RUN_OPTIONS;
export type RunOptionKey = keyof Table;
export type RunOptionName = Table[RunOptionKey]['name'];

/** The parsed options of a run, from command-line flags, a level's header or a talk's scene. */
export type RunOptions = { readonly [Key in RunOptionKey]?: ReturnType<Table[Key]['parse']> };

/** The options that have defaults, with those filled in. That is all but the start, the goals and the glyphs. */
export type RunRules = {
  readonly [Key in RunOptionKey as Table[Key] extends { default: unknown } ? Key : never]: ReturnType<
    Table[Key]['parse']
  >;
};

/** A row of the table, with its key. */
export interface RunOption extends RunOptionSpec {
  readonly key: RunOptionKey;
}

export const RUN_OPTION_LIST = Object.entries(RUN_OPTIONS).map(([key, spec]) => ({
  key,
  ...spec,
})) as readonly RunOption[];

export const RUN_OPTION_NAMES = RUN_OPTION_LIST.map(({ name }) => name);

export const DEFAULT_RULES = Object.fromEntries(
  RUN_OPTION_LIST.filter((option) => 'default' in option).map((option) => [option.key, option.default]),
) as RunRules;

/** Parses the text of the option called `name`, such as `max-moves`. Returns no options if there is no such name. */
export function parseRunOption(name: string, text: string): RunOptions {
  const option = RUN_OPTION_LIST.find((each) => each.name === name);
  return option ? { [option.key]: option.parse(text) } : {};
}

/** Whether an algorithm argument, which may include parameters, names a file: a module or a recorded path. */
export function isAlgorithmFile(text: string): boolean {
  return /[\\/]|\.([cm]?[jt]s|py)$/.test(splitTuning(text).name) || isRecordedPathFile(text);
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
    throw new InputError(`${quote(text)} is not an algorithm. Each parameter follows a colon, as in wLSS:w=4:k=8.`);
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

function parseTies(text: string): readonly Direction[] {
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
