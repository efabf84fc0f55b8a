import { CellList } from '../world/cell-list.js';
import { firstMove, type Graph } from '../world/graph.js';
import type { Cell, Grid } from '../world/grid.js';
import { openDistance } from '../world/moves.js';

const STORED = 1;
const GOAL = 2;
const EXPANDED = 4;

export interface HeuristicSnapshot {
  readonly cells: Int32Array;
  readonly h: Float64Array;
  readonly h0: Float64Array;
}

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

  constructor(
    private readonly grid: Grid,
    private readonly moves: 4 | 8,
  ) {
    this.values = new Float64Array(grid.size);
    this.initial = new Float64Array(grid.size);
    this.flags = new Uint8Array(grid.size);
  }

  /** Forgets all that was learned, and estimates the distance to these goals. */
  reset(goals: readonly Cell[] = this.goals): void {
    const { stored, values, initial, flags } = this;
    for (let i = 0; i < stored.length; i++) {
      const cell = stored.at(i);
      values[cell] = initial[cell] = flags[cell] = 0;
    }
    stored.clear();
    for (const goal of this.goals) flags[goal] = 0;
    for (const goal of goals) flags[goal] = GOAL;
    this.goals = goals;
  }

  isGoal(cell: Cell): boolean {
    return (this.flags[cell] & GOAL) !== 0;
  }

  /** The distance to the nearest goal across open ground: h before anything is learned. */
  estimate(cell: Cell): number {
    const { grid } = this;
    const x = grid.x(cell);
    const y = grid.y(cell);
    let least = Infinity;
    for (const goal of this.goals) {
      least = Math.min(least, openDistance(grid.x(goal) - x, grid.y(goal) - y, this.moves));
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

  save(): HeuristicSnapshot {
    const cells = this.stored.view().slice();
    const h = new Float64Array(cells.length);
    const h0 = new Float64Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      h[i] = this.values[cells[i]];
      h0[i] = this.initial[cells[i]];
    }
    return { cells, h, h0 };
  }

  restore({ cells, h, h0 }: HeuristicSnapshot): void {
    this.reset();
    this.stored.assign(cells);
    for (let i = 0; i < cells.length; i++) {
      this.values[cells[i]] = h[i];
      this.initial[cells[i]] = h0[i];
      this.flags[cells[i]] |= STORED;
    }
  }

  /** Makes sure that `values` holds h for each successor of a cell. Moves are only ever lost, so once is enough. */
  storeAround(cell: Cell, graph: Graph): void {
    if ((this.flags[cell] & EXPANDED) === 0) this.storeSuccessors(cell, graph);
  }

  private storeSuccessors(cell: Cell, graph: Graph): void {
    this.flags[cell] |= EXPANDED;
    for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
      this.store(cell + graph.steps[firstMove(exits)]);
    }
  }

  /** Makes sure that `values` holds a cell's h. */
  store(cell: Cell): void {
    if ((this.flags[cell] & STORED) === 0) {
      this.flags[cell] |= STORED;
      this.values[cell] = this.initial[cell] = this.estimate(cell);
      this.stored.push(cell);
    }
  }
}
