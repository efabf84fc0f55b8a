import { cellName } from '../../world/cell-names.js';
import { type Cell, type Grid, NO_CELL } from '../../world/grid.js';
import { STRAIGHT_COST } from '../../world/moves.js';
import type { AlgorithmParameters } from '../algorithm.js';
import type { RunContext, Surroundings } from './agent-definition.js';
import { describeValue, type HookHost } from './hook-host.js';

// The objects that are passed to custom hooks. They keep the engine in private fields, so that no hook can reach the
// true map. Their methods are bound, so that a hook can destructure them: `({ current, name }) => name(current)`.

function isOnMap(grid: Grid, cell: unknown): cell is Cell {
  if (typeof cell !== 'number' || !Number.isInteger(cell) || cell <= 0 || cell >= grid.size) return false;
  return grid.contains(grid.x(cell), grid.y(cell));
}

/**
 * Returns `cell` if it is a cell of the map. Otherwise it throws an error that names the `method` that the hook called.
 */
export function requireMapCell(grid: Grid, cell: unknown, method: string): Cell {
  if (isOnMap(grid, cell)) return cell;
  throw new Error(`${method} needs a cell of the map, not ${describeCellValue(grid, cell)}`);
}

/**
 * Describes a value that a hook gave as a cell, for an error message. It adds the cell's name, because the number alone
 * would mean nothing to the hook's author.
 */
export function describeCellValue(grid: Grid, value: unknown): string {
  if (value === NO_CELL) return '0 (an illegal move, or outside the map)';
  return isOnMap(grid, value) ? `${value} (${cellName(grid, value)})` : describeValue(value);
}

/** The `level` argument of a custom hook. Its methods check their arguments. */
export class CheckedSurroundings implements Surroundings {
  readonly unit = STRAIGHT_COST;
  readonly width: number;
  readonly height: number;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly parameters: AlgorithmParameters;
  readonly k: number;
  readonly #host: HookHost;
  readonly #grid: Grid;

  constructor(host: HookHost) {
    const { belief, start, goals, k } = host.context;
    this.#host = host;
    this.#grid = belief.graph.grid;
    this.width = this.#grid.width;
    this.height = this.#grid.height;
    this.start = start;
    this.goals = Object.freeze([...goals]);
    this.parameters = Object.freeze({ ...host.parameters });
    this.k = k;
  }

  readonly x = (cell: Cell): number => this.#grid.x(requireMapCell(this.#grid, cell, 'x'));
  readonly y = (cell: Cell): number => this.#grid.y(requireMapCell(this.#grid, cell, 'y'));
  readonly name = (cell: Cell): string => cellName(this.#grid, requireMapCell(this.#grid, cell, 'name'));
  readonly isGoal = (cell: Cell): boolean => this.#host.context.heuristic.isGoal(cell);

  readonly estimate = (cell: Cell): number =>
    this.#host.context.heuristic.distance(requireMapCell(this.#grid, cell, 'estimate'));

  readonly cellAt = (x: number, y: number): Cell => {
    if (!Number.isInteger(x) || !Number.isInteger(y)) {
      throw new Error(`cellAt needs two whole numbers, not ${describeValue(x)} and ${describeValue(y)}`);
    }
    return this.#grid.contains(x, y) ? this.#grid.cell(x, y) : NO_CELL;
  };
}

/** The `run` argument of a custom hook. It creates the algorithm's state objects when they are first used. */
export class CheckedRunContext extends CheckedSurroundings implements RunContext {
  readonly #host: HookHost;
  #level: Surroundings | undefined;

  constructor(host: HookHost) {
    super(host);
    this.#host = host;
  }

  get current(): Cell {
    return this.#host.context.progress.at;
  }

  get trial(): number {
    return this.#host.context.progress.trial;
  }

  get movesMade(): number {
    return this.#host.context.progress.moves;
  }

  get state(): object {
    this.#host.memory.state ??= this.#createInitialState('initialState');
    return this.#host.memory.state;
  }

  set state(state: object) {
    this.#host.memory.state = state;
  }

  readonly stateOf = (cell: Cell): object => {
    const { memory, context } = this.#host;
    const existing = memory.cells.get(cell);
    if (existing) return existing;
    const state = this.#createInitialState(
      'initialCellState',
      requireMapCell(context.belief.graph.grid, cell, 'stateOf'),
    );
    memory.cells.set(cell, state);
    return state;
  };

  readonly random = (): number => this.#host.memory.random();

  readonly say = (reason: string): void => {
    this.#host.memory.statedReason = String(reason).trim();
  };

  #createInitialState(hook: 'initialState' | 'initialCellState', cell?: Cell): object {
    if (!this.#host.definition[hook]) return {};
    this.#level ??= new CheckedSurroundings(this.#host);
    return this.#host.bindHook(hook, this.#level, (state) => {
      if (typeof state === 'object' && state !== null) return state;
      throw new Error(`it returned ${describeValue(state)}, which is not an object`);
    })(cell);
  }
}
