import { CellList } from './cell-list.js';
import { Graph } from './graph.js';
import type { Cell, Grid } from './grid.js';
import type { Movement } from './moves.js';

/** The true map under one set of movement rules. Any number of agents may share it. */
export class Terrain {
  readonly graph: Graph;
  private readonly regions: Int32Array;
  private readonly flood = new CellList();

  constructor(
    readonly grid: Grid,
    readonly movement: Movement,
  ) {
    this.graph = new Graph(grid, movement);
    this.regions = new Int32Array(grid.size);
    this.addWalls(0, 0, grid.width - 1, grid.height - 1);
  }

  /** A number that two floor cells share exactly when a path joins them. A region is flooded when first asked for. */
  region(cell: Cell): number {
    const { regions, flood, grid, movement } = this;
    if (regions[cell] !== 0) return regions[cell];
    const { walls, stride } = grid;
    // A diagonal that cuts no corner joins nothing that straight moves do not.
    const reach = Number(movement.moves === 8 && movement.cutCorners);
    // It goes by stretches of a row, which lie together in memory.
    for (flood.push(cell); flood.length > 0; ) {
      let left = flood.at(--flood.length);
      if (regions[left] !== 0) continue;
      let right = left;
      for (; walls[left - 1] === 0; left--) regions[left - 1] = cell;
      for (; walls[right] === 0; right++) regions[right] = cell;
      for (let row = -stride; row <= stride; row += 2 * stride) {
        const first = left - reach + row;
        for (let next = first; next < right + reach + row; next++) {
          if (walls[next] === 0 && regions[next] === 0 && (next === first || walls[next - 1] === 1)) flood.push(next);
        }
      }
    }
    return cell;
  }

  reaches(start: Cell, goals: readonly Cell[]): boolean {
    const region = this.region(start);
    return goals.some((goal) => this.regions[goal] === region);
  }

  /** Changes the grid itself. Agents on this terrain must begin again afterwards. */
  setWall(cell: Cell, wall: boolean): void {
    const { grid } = this;
    grid.walls[cell] = wall ? 1 : 0;
    this.graph.clearAround(cell);
    this.addWalls(grid.x(cell) - 2, grid.y(cell) - 2, grid.x(cell) + 2, grid.y(cell) + 2);
    this.regions.fill(0);
  }

  private addWalls(left: number, top: number, right: number, bottom: number): void {
    const { grid, graph } = this;
    for (let y = Math.max(top, 0); y <= Math.min(bottom, grid.height - 1); y++) {
      const last = grid.cell(Math.min(right, grid.width - 1), y);
      for (let cell = grid.cell(Math.max(left, 0), y); cell <= last; cell++) {
        if (grid.isWall(cell)) graph.addWall(cell);
      }
    }
  }
}
