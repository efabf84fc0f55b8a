import { CellList } from '../world/cell-list.js';
import type { Cell, Grid } from '../world/grid.js';
import { CELLS_PER_SLICE, type IncrementalTask } from '../world/incremental-task.js';
import { costOfMoves } from '../world/moves.js';
import type { Terrain } from '../world/terrain.js';
import { Heuristic } from './heuristic.js';
import { AStarLookahead } from './lookahead/a-star.js';

/** Finds optimal paths and costs by running A* without a limit on the true map. Reuse one instance for many queries. */
export class OptimalSolver {
  private readonly heuristic: Heuristic;
  private readonly search: AStarLookahead;
  private readonly path = new CellList();

  constructor(private readonly terrain: Terrain) {
    this.heuristic = new Heuristic(terrain.grid, terrain.movement.moves);
    this.search = new AStarLookahead(terrain.graph, this.heuristic);
  }

  /** Returns the optimal cost in move units, or infinity if no goal can be reached. */
  optimalCost(start: Cell, goals: readonly Cell[]): number {
    if (!this.begin(start, goals)) return Infinity;
    this.search.expandUpTo(Infinity);
    return costOfPath(this.terrain.grid, this.reversedPath());
  }

  /** Finds an optimal path, beginning with the start. It is empty if no goal can be reached. */
  *optimalPath(start: Cell, goals: readonly Cell[]): IncrementalTask<Int32Array> {
    const { terrain, search } = this;
    yield* terrain.labelComponentIncrementally(start);
    if (!this.begin(start, goals)) return new Int32Array();
    for (
      search.expandUpTo(CELLS_PER_SLICE);
      !search.isDone(Infinity);
      search.expandUpTo(search.closedCount + CELLS_PER_SLICE)
    ) {
      yield search.closedCount / terrain.grid.size;
    }
    return this.reversedPath().toReversed();
  }

  /** Starts a search. Returns false if no goal can be reached. */
  private begin(start: Cell, goals: readonly Cell[]): boolean {
    if (!this.terrain.canReach(start, goals)) return false;
    this.heuristic.begin(goals);
    this.search.begin(start);
    return true;
  }

  private reversedPath(): Int32Array {
    const { search, path } = this;
    search.tracePath(search.best, path);
    path.push(search.current);
    return path.view();
  }
}

/** Returns the cost of a path in move units, or infinity if the path is empty. */
export function costOfPath(grid: Grid, path: Int32Array): number {
  let diagonals = 0;
  for (let i = 1; i < path.length; i++) if (grid.isDiagonal(path[i - 1], path[i])) diagonals++;
  return path.length > 0 ? costOfMoves(path.length - 1, diagonals) : Infinity;
}
