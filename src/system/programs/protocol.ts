// The messages that rtsim exchanges with an agent program. docs/programs.md describes them for users.
import type { AlgorithmParameters } from '../../engine/search/algorithm.js';
import type { PlannerContext } from '../../engine/search/planner.js';
import type { Cell, Grid } from '../../engine/world/grid.js';
import { type Direction, STRAIGHT_COST } from '../../engine/world/moves.js';
import { quote } from '../../formats/input-error.js';
import { serializeLookahead } from '../../formats/options/run-options.js';

const PROTOCOL_VERSION = 1;
const MAX_SAY_LENGTH = 500;

/** Something that a program did wrong. The message is a sentence that lacks only the program's name at the start. */
export class ProgramFault extends Error {
  constructor(
    message: string,
    readonly isTimeout = false,
  ) {
    super(message);
  }
}

/** A program's checked answer to a `move` message. */
export interface Reply {
  /** Null if the program gives up. */
  readonly move: Direction | null;
  /** Learned values, as exact costs. */
  readonly h: readonly (readonly [cell: Cell, h: number])[];
  readonly say: string;
  readonly expansions: number;
}

export function formatStartMessage(
  { belief, progress, start, goals, k, seed, heuristic }: PlannerContext,
  directions: readonly Direction[],
  parameters: AlgorithmParameters,
): string {
  const { grid, movement } = belief.graph;
  const message = {
    type: 'start',
    protocol: PROTOCOL_VERSION,
    trial: progress.trial,
    width: grid.width,
    height: grid.height,
    start: grid.point(start),
    goals: goals.map((goal) => grid.point(goal)),
    directions,
    cutCorners: movement.cutCorners,
    lookahead: serializeLookahead(k),
    seed,
    parameters,
    heuristic: heuristic.name === 'grid' ? undefined : heuristic.name,
  };
  return `${JSON.stringify(message)}\n`;
}

/** This is built by hand, because it is sent for every move, and `JSON.stringify` takes several times as long. */
export function formatMoveMessage(
  { belief: { graph }, progress: { at } }: PlannerContext,
  directions: readonly Direction[],
  walls: readonly Cell[],
): string {
  const point = (cell: Cell): string => `[${graph.grid.x(cell)},${graph.grid.y(cell)}]`;
  const exits = graph.exits(at);
  let legal = '';
  for (let i = 0; i < directions.length; i++) if ((exits >> i) & 1) legal += `${legal && ','}"${directions[i]}"`;
  return `{"type":"move","at":${point(at)},"walls":[${walls.length > 0 ? walls.map(point).join() : ''}],"legal":[${legal}]}\n`;
}

export function strayOutputFault(line: string): ProgramFault {
  return new ProgramFault(
    `printed ${quote(line)}, which is not the answer to a move. Print one JSON object for each move message, and anything else to standard error.`,
  );
}

/** Parses and checks a reply. It does not check that the move is legal. */
export function parseReply(line: string, grid: Grid, directions: readonly Direction[]): Reply {
  const reply = parseJson(line);
  if (typeof reply !== 'object' || reply === null || !('move' in reply)) throw strayOutputFault(line);
  const { move, h, say, expansions }: Record<string, unknown> = reply;
  if (move !== null && !directions.includes(move as Direction))
    throw invalidValue('move', move, `null or one of ${directions.join(', ')}`);
  if (typeof (say ?? '') !== 'string') throw invalidValue('say', say, 'a string');
  if (!Number.isSafeInteger(expansions ?? 0) || Number(expansions) < 0)
    throw invalidValue('expansions', expansions, 'a whole number of 0 or more');
  const entries = h ?? [];
  if (!Array.isArray(entries)) throw invalidValue('h', h, 'a list of [x, y, value]');
  return {
    move: move as Direction | null,
    h: entries.map((entry) => parseLearnedValue(entry, grid)),
    say: String(say ?? '').slice(0, MAX_SAY_LENGTH),
    expansions: Number(expansions ?? 0),
  };
}

/** Returns undefined for invalid JSON. It accepts `Infinity`, which is how Python writes an infinite h. */
function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    const repaired = line.replace(/([,[]\s*)Infinity(?=\s*\])/g, '$1null');
    return repaired === line ? undefined : parseJson(repaired);
  }
}

function parseLearnedValue(entry: unknown, grid: Grid): [Cell, number] {
  if (!Array.isArray(entry) || entry.length !== 3) throw invalidValue('h', entry, 'a list of [x, y, value]');
  const [x, y, value] = [entry[0], entry[1], entry[2] ?? Infinity];
  if (!Number.isInteger(x) || !Number.isInteger(y) || !grid.contains(x, y))
    throw invalidValue('h', entry, `for cells of the ${grid.width} x ${grid.height} map, as [x, y, value]`);
  if (typeof value !== 'number' || value < 0) throw invalidValue('h', entry, 'a number of 0 or more for each cell');
  return [grid.cell(x, y), Math.round(value * STRAIGHT_COST)];
}

function invalidValue(key: string, value: unknown, expected: string): ProgramFault {
  return new ProgramFault(`sent ${JSON.stringify(value).slice(0, 60)} in "${key}", which must be ${expected}.`);
}
