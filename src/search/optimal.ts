import { CellList } from '../world/cell-list.js';
import type { Cell } from '../world/grid.js';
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
    const { terrain, search, path } = this;
    path.clear();
    if (!terrain.reaches(start, goals)) return Infinity;
    this.heuristic.begin(goals);
    search.begin(start);
    search.expandUpTo(Infinity);
    search.trace(search.best, path);
    path.push(start);
    let diagonals = 0;
    for (let i = 1; i < path.length; i++) if (terrain.grid.isDiagonal(path.at(i - 1), path.at(i))) diagonals++;
    return pathCost(path.length - 1, diagonals);
  }

  /** The path whose cost was last given, from its start. */
  lastPath(): Int32Array {
    return this.path.view().toReversed();
  }
}
