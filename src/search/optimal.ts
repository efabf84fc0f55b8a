import { CellList } from '../world/cell-list.js';
import type { Cell, Grid } from '../world/grid.js';
import { type Labour, STINT } from '../world/labour.js';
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
    if (!this.begin(start, goals)) return Infinity;
    this.search.expandUpTo(Infinity);
    return costOf(this.terrain.grid, this.backwards());
  }

  /** From the start; empty where no goal can be reached. */
  *optimalPath(start: Cell, goals: readonly Cell[]): Labour<Int32Array> {
    const { terrain, search } = this;
    yield* terrain.flooding(start);
    if (!this.begin(start, goals)) return new Int32Array();
    for (search.expandUpTo(STINT); !search.isDone(Infinity); search.expandUpTo(search.closedCount + STINT)) {
      yield search.closedCount / terrain.grid.size;
    }
    return this.backwards().toReversed();
  }

  /** Tells whether there is a path to look for. */
  private begin(start: Cell, goals: readonly Cell[]): boolean {
    if (!this.terrain.reaches(start, goals)) return false;
    this.heuristic.begin(goals);
    this.search.begin(start);
    return true;
  }

  private backwards(): Int32Array {
    const { search, path } = this;
    search.trace(search.best, path);
    path.push(search.current);
    return path.view();
  }
}

/** In ordinary units; infinite for a path with no cell. */
export function costOf(grid: Grid, path: Int32Array): number {
  let diagonals = 0;
  for (let i = 1; i < path.length; i++) if (grid.isDiagonal(path[i - 1], path[i])) diagonals++;
  return path.length > 0 ? pathCost(path.length - 1, diagonals) : Infinity;
}
