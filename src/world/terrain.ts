import { CellList } from './cell-list.js';
import { Graph } from './graph.js';
import type { Cell, Grid } from './grid.js';
import { type Labour, STINT } from './labour.js';
import type { Movement } from './moves.js';

/** The true map under one set of movement rules. Any number of agents may share it. */
export class Terrain {
  readonly graph: Graph;
  private readonly regions: Int32Array;
  private readonly flood = new CellList();

  constructor(
    readonly grid: Grid,
    readonly movement: Movement,
    bare = false,
  ) {
    this.graph = new Graph(grid, movement);
    this.regions = new Int32Array(grid.size);
    if (!bare) this.addWalls(0, 0, grid.width - 1, grid.height - 1);
  }

  /** As the constructor, some rows at a time. */
  static *making(grid: Grid, movement: Movement): Labour<Terrain> {
    const terrain = new Terrain(grid, movement, true);
    const rows = Math.ceil(STINT / grid.width);
    for (let top = 0; top < grid.height; top += rows) {
      if (top > 0) yield top / grid.height;
      terrain.addWalls(0, top, grid.width - 1, top + rows - 1);
    }
    return terrain;
  }

  /** A number that two floor cells share exactly when a path joins them. A region is flooded when first asked for. */
  region(cell: Cell): number {
    if (this.regions[cell] !== 0) return this.regions[cell];
    this.flood.push(cell);
    this.spread(cell, Infinity);
    return cell;
  }

  /** Floods a cell's region ahead of need. The terrain is not to be used until this has ended. */
  *flooding(cell: Cell): Labour<void> {
    this.flood.push(cell);
    while (!this.spread(cell, STINT)) yield 0;
  }

  /** Floods about so many more cells as the region of `cell`, and tells whether that was all of it. */
  private spread(cell: Cell, most: number): boolean {
    const { regions, flood, grid, movement } = this;
    const { walls, stride } = grid;
    // A diagonal that cuts no corner joins nothing that straight moves do not.
    const reach = Number(movement.moves === 8 && movement.cutCorners);
    // It goes by stretches of a row, which lie together in memory.
    for (let done = 0; flood.length > 0 && done < most; ) {
      let left = flood.at(--flood.length);
      if (regions[left] !== 0) continue;
      let right = left;
      for (; walls[left - 1] === 0; left--) regions[left - 1] = cell;
      for (; walls[right] === 0; right++) regions[right] = cell;
      done += right - left;
      for (let row = -stride; row <= stride; row += 2 * stride) {
        const first = left - reach + row;
        for (let next = first; next < right + reach + row; next++) {
          if (walls[next] === 0 && regions[next] === 0 && (next === first || walls[next - 1] === 1)) flood.push(next);
        }
      }
    }
    return flood.length === 0;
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
