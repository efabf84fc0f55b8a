import { CellList } from '../world/cell-list.js';
import type { Cell, Grid } from '../world/grid.js';
import { pathCost } from '../world/moves.js';
import type { Terrain } from '../world/terrain.js';
import { Heuristic } from './heuristic.js';
import { AStar } from './lookahead/a-star.js';

/** Finds optimal costs by an unbounded lookahead on the true map. Keep one to ask about many pairs. */
export class Solver {
  private readonly heuristic: Heuristic;
  private readonly search: AStar;
  private readonly path = new CellList();

  constructor(private readonly terrain: Terrain) {
    this.heuristic = new Heuristic(terrain.grid, terrain.movement.moves);
    this.search = new AStar(terrain.graph, this.heuristic);
  }

  /** In ordinary units; infinite where no goal can be reached. */
  optimalCost(start: Cell, goals: readonly Cell[]): number {
    return costOf(this.terrain.grid, this.backwards(start, goals));
  }

  /** From the start; empty where no goal can be reached. */
  optimalPath(start: Cell, goals: readonly Cell[]): Int32Array {
    return this.backwards(start, goals).toReversed();
  }

  private backwards(start: Cell, goals: readonly Cell[]): Int32Array {
    const { terrain, search, path } = this;
    path.clear();
    if (terrain.reaches(start, goals)) {
      this.heuristic.begin(goals);
      search.begin(start);
      search.expandUpTo(Infinity);
      search.trace(search.best, path);
      path.push(start);
    }
    return path.view();
  }
}

/** In ordinary units; infinite for a path with no cell. */
export function costOf(grid: Grid, path: Int32Array): number {
  let diagonals = 0;
  for (let i = 1; i < path.length; i++) if (grid.isDiagonal(path[i - 1], path[i])) diagonals++;
  return path.length > 0 ? pathCost(path.length - 1, diagonals) : Infinity;
}
