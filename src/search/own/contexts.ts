import { cellName } from '../../world/cell-names.js';
import { type Cell, type Grid, NO_CELL } from '../../world/grid.js';
import { STRAIGHT } from '../../world/moves.js';
import type { Parameters } from '../algorithm.js';
import type { RunContext, Surroundings } from './definition.js';
import { type Host, shown } from './host.js';

// What hooks are handed. The engine is behind private fields, so no hook can reach the true map; and methods are
// bound, so a hook may take them apart: `({ current, name }) => name(current)`.

function isOnMap(grid: Grid, cell: unknown): cell is Cell {
  if (typeof cell !== 'number' || !Number.isInteger(cell) || cell <= 0 || cell >= grid.size) return false;
  return grid.contains(grid.x(cell), grid.y(cell));
}

export function cellOfMap(grid: Grid, cell: unknown, method: string): Cell {
  if (isOnMap(grid, cell)) return cell;
  throw new Error(`${method} needs a cell of the map, not ${shownAsCell(grid, cell)}`);
}

/** What was given for a cell, for a message. The number alone would tell its author nothing. */
export function shownAsCell(grid: Grid, value: unknown): string {
  if (value === NO_CELL) return '0 (an illegal move, or the outside)';
  return isOnMap(grid, value) ? `${value} (${cellName(grid, value)})` : shown(value);
}

export class CheckedSurroundings implements Surroundings {
  readonly unit = STRAIGHT;
  readonly width: number;
  readonly height: number;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly parameters: Parameters;
  readonly k: number;
  readonly #host: Host;
  readonly #grid: Grid;

  constructor(host: Host) {
    const { belief, start, goals, k } = host.situation;
    this.#host = host;
    this.#grid = belief.graph.grid;
    this.width = this.#grid.width;
    this.height = this.#grid.height;
    this.start = start;
    this.goals = Object.freeze([...goals]);
    this.parameters = Object.freeze({ ...host.parameters });
    this.k = k;
  }

  readonly x = (cell: Cell): number => this.#grid.x(cellOfMap(this.#grid, cell, 'x'));
  readonly y = (cell: Cell): number => this.#grid.y(cellOfMap(this.#grid, cell, 'y'));
  readonly name = (cell: Cell): string => cellName(this.#grid, cellOfMap(this.#grid, cell, 'name'));
  readonly isGoal = (cell: Cell): boolean => this.#host.situation.heuristic.isGoal(cell);

  readonly estimate = (cell: Cell): number =>
    this.#host.situation.heuristic.distance(cellOfMap(this.#grid, cell, 'estimate'));

  readonly cellAt = (x: number, y: number): Cell => {
    if (!Number.isInteger(x) || !Number.isInteger(y)) {
      throw new Error(`cellAt needs two whole numbers, not ${shown(x)} and ${shown(y)}`);
    }
    return this.#grid.contains(x, y) ? this.#grid.cell(x, y) : NO_CELL;
  };
}

export class CheckedRun extends CheckedSurroundings implements RunContext {
  readonly #host: Host;
  #level: Surroundings | undefined;

  constructor(host: Host) {
    super(host);
    this.#host = host;
  }

  get current(): Cell {
    return this.#host.situation.progress.at;
  }

  get trial(): number {
    return this.#host.situation.progress.trial;
  }

  get movesMade(): number {
    return this.#host.situation.progress.moves;
  }

  get state(): object {
    this.#host.memory.state ??= this.#initial('initialState');
    return this.#host.memory.state;
  }

  set state(state: object) {
    this.#host.memory.state = state;
  }

  readonly stateOf = (cell: Cell): object => {
    const { memory, situation } = this.#host;
    const known = memory.cells.get(cell);
    if (known) return known;
    const state = this.#initial('initialCellState', cellOfMap(situation.belief.graph.grid, cell, 'stateOf'));
    memory.cells.set(cell, state);
    return state;
  };

  readonly random = (): number => this.#host.memory.random();

  readonly say = (reason: string): void => {
    this.#host.memory.said = String(reason).trim();
  };

  #initial(hook: 'initialState' | 'initialCellState', cell?: Cell): object {
    if (!this.#host.definition[hook]) return {};
    this.#level ??= new CheckedSurroundings(this.#host);
    return this.#host.caller(hook, this.#level, (state) => {
      if (typeof state === 'object' && state !== null) return state;
      throw new Error(`it returned ${shown(state)}, which is not an object`);
    })(cell);
  }
}
