import { CellList } from './cell-list.js';
import { Graph } from './graph.js';
import type { Cell, Grid } from './grid.js';
import { CELLS_PER_SLICE, type IncrementalTask } from './incremental-task.js';
import type { MovementRules } from './moves.js';

/**
 * The true map under one set of movement rules: its legal moves, and which cells are connected. Any number of agents
 * may share one.
 */
export class Terrain {
  readonly graph: Graph;
  private readonly componentIds: Int32Array;
  private readonly floodStack = new CellList();

  constructor(
    readonly grid: Grid,
    readonly movement: MovementRules,
    skipWalls = false,
  ) {
    this.graph = new Graph(grid, movement);
    this.componentIds = new Int32Array(grid.size);
    if (!skipWalls) this.addWalls(0, 0, grid.width - 1, grid.height - 1);
  }

  /** Does the same as the constructor, but adds the walls a few rows at a time. */
  static *createIncrementally(grid: Grid, movement: MovementRules): IncrementalTask<Terrain> {
    const terrain = new Terrain(grid, movement, true);
    const rows = Math.ceil(CELLS_PER_SLICE / grid.width);
    for (let top = 0; top < grid.height; top += rows) {
      if (top > 0) yield top / grid.height;
      terrain.addWalls(0, top, grid.width - 1, top + rows - 1);
    }
    return terrain;
  }

  /**
   * Returns the id of a floor cell's connected component. Two cells have the same id exactly when a path joins them.
   * Each component is flood-filled the first time that it is needed.
   */
  componentId(cell: Cell): number {
    if (this.componentIds[cell] !== 0) return this.componentIds[cell];
    this.floodStack.push(cell);
    this.floodFill(cell, Infinity);
    return cell;
  }

  /**
   * Flood-fills a cell's component in advance, a slice at a time. The terrain must not be used until the task has
   * finished.
   */
  *labelComponentIncrementally(cell: Cell): IncrementalTask<void> {
    this.floodStack.push(cell);
    while (!this.floodFill(cell, CELLS_PER_SLICE)) yield 0;
  }

  /**
   * Continues the flood fill for about `maxCells` cells, with `cell` as the component's id. Returns whether the fill is
   * complete.
   */
  private floodFill(cell: Cell, maxCells: number): boolean {
    const { componentIds, floodStack, grid, movement } = this;
    const { walls, stride } = grid;
    // Diagonal moves matter only if they may cut corners. Otherwise two straight moves connect the same cells.
    const diagonalReach = Number(movement.moves === 8 && movement.cutCorners);
    // Fill a horizontal span at a time, because its cells are adjacent in memory.
    for (let done = 0; floodStack.length > 0 && done < maxCells; ) {
      let left = floodStack.at(--floodStack.length);
      if (componentIds[left] !== 0) continue;
      let right = left;
      for (; walls[left - 1] === 0; left--) componentIds[left - 1] = cell;
      for (; walls[right] === 0; right++) componentIds[right] = cell;
      done += right - left;
      for (let row = -stride; row <= stride; row += 2 * stride) {
        const first = left - diagonalReach + row;
        for (let next = first; next < right + diagonalReach + row; next++) {
          if (walls[next] === 0 && componentIds[next] === 0 && (next === first || walls[next - 1] === 1))
            floodStack.push(next);
        }
      }
    }
    return floodStack.length === 0;
  }

  canReach(start: Cell, goals: readonly Cell[]): boolean {
    const componentId = this.componentId(start);
    return goals.some((goal) => this.componentIds[goal] === componentId);
  }

  /** Adds or removes a wall. This also changes the grid, and agents on this terrain must be restarted afterwards. */
  setWall(cell: Cell, wall: boolean): void {
    const { grid } = this;
    grid.walls[cell] = wall ? 1 : 0;
    this.graph.clearAround(cell);
    this.addWalls(grid.x(cell) - 2, grid.y(cell) - 2, grid.x(cell) + 2, grid.y(cell) + 2);
    this.componentIds.fill(0);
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
