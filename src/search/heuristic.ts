import { CellList } from '../world/cell-list.js';
import { firstMove, type Moves } from '../world/graph.js';
import type { Cell, Grid } from '../world/grid.js';
import { openDistance, straightDistance } from '../world/moves.js';
import { bytesOf, type Snapshot } from './snapshot.js';

const STORED = 1;
const GOAL = 2;
const STORED_AROUND = 4;

export const HEURISTICS = ['grid', 'euclidean', 'zero'] as const;

export type HeuristicName = (typeof HEURISTICS)[number];

/** Gives a cell's h before anything is learned. */
export type Estimate = (cell: Cell) => number;

/** h and h₀. A cell's values are stored when a search first meets it, so no work here grows with the map. */
export class Heuristic {
  /** The cells that have values stored: all that can have been raised. */
  readonly stored = new CellList();
  /** h of the stored cells, and 0 for all others. */
  readonly values: Float64Array;
  /** h₀, likewise. */
  readonly initial: Float64Array;
  private readonly flags: Uint8Array;
  private goals: readonly Cell[] = [];
  /** x and y of each goal in turn. */
  private goalPoints: number[] = [];
  private name: HeuristicName = 'grid';
  private own: Estimate | undefined = undefined;

  constructor(
    private readonly grid: Grid,
    private readonly moves: 4 | 8,
  ) {
    this.values = new Float64Array(grid.size);
    this.initial = new Float64Array(grid.size);
    this.flags = new Uint8Array(grid.size);
  }

  /** Starts again, towards these goals. A first h of someone's `own` beats the one that is named. */
  begin(goals: readonly Cell[], name: HeuristicName = 'grid', own?: Estimate): void {
    for (const goal of this.goals) this.flags[goal] = 0;
    this.goals = goals;
    this.goalPoints = [];
    for (const goal of goals) this.goalPoints.push(this.grid.x(goal), this.grid.y(goal));
    this.name = name;
    this.own = own;
    this.forget();
  }

  /** Forgets all that was learned. */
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

  /** h before anything is learned, for those who watch. Someone's own that fails is the run's to report, and 0 here. */
  estimate(cell: Cell): number {
    try {
      return this.firstH(cell);
    } catch {
      return 0;
    }
  }

  private firstH(cell: Cell): number {
    return this.own === undefined || this.isGoal(cell) ? this.distance(cell) : this.own(cell);
  }

  /** To the nearest goal, across open ground. */
  distance(cell: Cell): number {
    const { grid, name, goalPoints } = this;
    if (name === 'zero') return 0;
    const y = grid.y(cell);
    const x = cell - grid.cell(0, y);
    let least = Infinity;
    for (let i = 0; i < goalPoints.length; i += 2) {
      const dx = goalPoints[i] - x;
      const dy = goalPoints[i + 1] - y;
      least = Math.min(least, name === 'grid' ? openDistance(dx, dy, this.moves) : straightDistance(dx, dy));
    }
    return least;
  }

  /** h of any cell. It stores nothing, so looking at a run cannot change it. */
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
  changed(): boolean {
    for (let i = 0; i < this.stored.length; i++) if (this.delta(this.stored.at(i)) !== 0) return true;
    return false;
  }

  /** Algorithm 1, line 1: h₀ becomes the present h, which clears every mark. */
  rebase(): void {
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
    return { bytes: bytesOf(cells, h, h0), restore: () => this.restore(cells, h, h0) };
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

  /** Whether `storeAround` has been done for a cell. Moves are only ever lost, so once is enough. */
  isStoredAround(cell: Cell): boolean {
    return (this.flags[cell] & STORED_AROUND) !== 0;
  }

  /** Makes sure that `values` holds h for each successor of a cell. */
  storeAround(cell: Cell, graph: Moves): void {
    for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
      this.store(cell + graph.steps[firstMove(exits)]);
    }
    this.flags[cell] |= STORED_AROUND;
  }

  /** Makes sure that `values` holds a cell's h. */
  store(cell: Cell): void {
    if ((this.flags[cell] & STORED) === 0) {
      this.values[cell] = this.initial[cell] = this.firstH(cell);
      this.stored.push(cell);
      this.flags[cell] |= STORED;
    }
  }
}
