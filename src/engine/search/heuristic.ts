import { CellList } from '../world/cell-list.js';
import { firstMove, type MoveGraph } from '../world/graph.js';
import type { Cell, Grid } from '../world/grid.js';
import { euclideanDistance, gridDistance } from '../world/moves.js';
import { type Snapshot, totalByteLength } from './snapshot.js';

const STORED = 1;
const GOAL = 2;
const NEIGHBOURS_STORED = 4;

export const HEURISTIC_NAMES = ['grid', 'euclidean', 'zero'] as const;

export type HeuristicName = (typeof HEURISTIC_NAMES)[number];

/** Returns a cell's h before anything is learned. */
export type InitialHFunction = (cell: Cell) => number;

/**
 * Holds each cell's current h and its initial value h₀. They are stored when a search first reaches the cell, so no
 * operation takes longer on a larger map.
 */
export class Heuristic {
  /** The cells whose values are stored. Only these can have a learned h. */
  readonly stored = new CellList();
  /** Indexed by cell: h for the stored cells, and 0 for all others. */
  readonly values: Float64Array;
  /** Indexed by cell: h₀ for the stored cells, and 0 for all others. */
  readonly initial: Float64Array;
  private readonly flags: Uint8Array;
  private goals: readonly Cell[] = [];
  /** The coordinates of the goals, as a flat list: x, y, x, y and so on. */
  private goalPoints: number[] = [];
  /** The heuristic that gives the initial h. `begin` sets it. */
  name: HeuristicName = 'grid';
  private customInitialH: InitialHFunction | undefined = undefined;

  constructor(
    private readonly grid: Grid,
    private readonly moves: 4 | 8,
  ) {
    this.values = new Float64Array(grid.size);
    this.initial = new Float64Array(grid.size);
    this.flags = new Uint8Array(grid.size);
  }

  /** Resets the heuristic for new goals. If `customInitialH` is given, it is used instead of the named heuristic. */
  begin(goals: readonly Cell[], name: HeuristicName = 'grid', customInitialH?: InitialHFunction): void {
    for (const goal of this.goals) this.flags[goal] = 0;
    this.goals = goals;
    this.goalPoints = [];
    for (const goal of goals) this.goalPoints.push(this.grid.x(goal), this.grid.y(goal));
    this.name = name;
    this.customInitialH = customInitialH;
    this.forget();
  }

  /** Forgets all learned values. */
  forget(): void {
    const { stored, values, initial, flags } = this;
    for (let i = 0; i < stored.length; i++) {
      const cell = stored.at(i);
      values[cell] = initial[cell] = flags[cell] = 0;
    }
    stored.clear();
    for (const goal of this.goals) flags[goal] = GOAL;
  }

  isGoal(cell: Cell): boolean {
    return (this.flags[cell] & GOAL) !== 0;
  }

  /**
   * Returns a cell's h before any learning, for display. If a custom function throws, this returns 0, and leaves it to
   * the run to report the error.
   */
  estimate(cell: Cell): number {
    try {
      return this.computeInitialH(cell);
    } catch {
      return 0;
    }
  }

  private computeInitialH(cell: Cell): number {
    return this.customInitialH === undefined || this.isGoal(cell) ? this.distance(cell) : this.customInitialH(cell);
  }

  /** Returns the distance to the nearest goal by the named heuristic, which ignores walls. */
  distance(cell: Cell): number {
    const { grid, name, goalPoints } = this;
    if (name === 'zero') return 0;
    const y = grid.y(cell);
    const x = cell - grid.cell(0, y);
    let least = Infinity;
    for (let i = 0; i < goalPoints.length; i += 2) {
      const dx = goalPoints[i] - x;
      const dy = goalPoints[i + 1] - y;
      least = Math.min(least, name === 'grid' ? gridDistance(dx, dy, this.moves) : euclideanDistance(dx, dy));
    }
    return least;
  }

  /** Returns the h of any cell. It stores nothing, so displaying a run cannot change it. */
  h(cell: Cell): number {
    return (this.flags[cell] & STORED) !== 0 ? this.values[cell] : this.estimate(cell);
  }

  h0(cell: Cell): number {
    return (this.flags[cell] & STORED) !== 0 ? this.initial[cell] : this.estimate(cell);
  }

  delta(cell: Cell): number {
    return this.values[cell] - this.initial[cell];
  }

  /** Whether any h differs from its h₀. */
  hasChanged(): boolean {
    for (let i = 0; i < this.stored.length; i++) if (this.delta(this.stored.at(i)) !== 0) return true;
    return false;
  }

  /** Algorithm 1, line 1: sets each h₀ to the current h. Every Δ becomes 0, so no cell is marked. */
  clearMarks(): void {
    for (const cell of this.stored.view()) this.initial[cell] = this.values[cell];
  }

  save(): Snapshot {
    const cells = this.stored.view().slice();
    const h = new Float64Array(cells.length);
    const h0 = new Float64Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      h[i] = this.values[cells[i]];
      h0[i] = this.initial[cells[i]];
    }
    return { bytes: totalByteLength(cells, h, h0), restore: () => this.restore(cells, h, h0) };
  }

  private restore(cells: Int32Array, h: Float64Array, h0: Float64Array): void {
    this.forget();
    this.stored.assign(cells);
    for (let i = 0; i < cells.length; i++) {
      this.values[cells[i]] = h[i];
      this.initial[cells[i]] = h0[i];
      this.flags[cells[i]] |= STORED;
    }
  }

  /** Whether `storeNeighbours` has been called for a cell. A cell never gains legal moves, so one call is enough. */
  areNeighboursStored(cell: Cell): boolean {
    return (this.flags[cell] & NEIGHBOURS_STORED) !== 0;
  }

  /** Makes sure that `values` holds h for each successor of a cell. */
  storeNeighbours(cell: Cell, graph: MoveGraph): void {
    for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
      this.store(cell + graph.steps[firstMove(exits)]);
    }
    this.flags[cell] |= NEIGHBOURS_STORED;
  }

  /** Makes sure that `values` holds a cell's h. */
  store(cell: Cell): void {
    if ((this.flags[cell] & STORED) === 0) {
      this.values[cell] = this.initial[cell] = this.computeInitialH(cell);
      this.stored.push(cell);
      this.flags[cell] |= STORED;
    }
  }
}
