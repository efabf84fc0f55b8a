import { CellList } from '../world/cell-list.js';
import { Graph } from '../world/graph.js';
import type { Cell } from '../world/grid.js';
import type { Terrain } from '../world/terrain.js';

const FLOOR = 1;
const WALL = 2;

/** What an agent knows of the map. It takes every cell that it has not sensed to be floor. */
export class Belief {
  /** The only graph that the agent plans on. */
  readonly graph: Graph;
  /** Every cell the agent has stood on, in any trial. What it has sensed follows from these. */
  readonly trodden = new CellList();
  /** The cells sensed so far, walls and floor, in the order they were found. */
  readonly sensed = new CellList();
  wallsFound = 0;
  private readonly isTrodden: Uint8Array;
  private readonly isSensed: Uint8Array;

  constructor(
    private readonly terrain: Terrain,
    readonly known: boolean,
  ) {
    this.graph = known ? terrain.graph : new Graph(terrain.grid, terrain.movement);
    this.isTrodden = new Uint8Array(terrain.grid.size);
    this.isSensed = new Uint8Array(terrain.grid.size);
  }

  knows(cell: Cell): boolean {
    return this.known || this.isSensed[cell] !== 0;
  }

  /** Senses the neighbours of the cell that the agent stands on, and tells whether a wall among them is news. */
  sense(cell: Cell): boolean {
    return this.isTrodden[cell] === 0 && this.senseFirstTime(cell);
  }

  reset(): void {
    const { sensed, isSensed } = this;
    for (let i = 0; i < sensed.length; i++) {
      const cell = sensed.at(i);
      if (isSensed[cell] === WALL) this.graph.clearAround(cell);
      isSensed[cell] = this.isTrodden[cell] = 0;
    }
    sensed.clear();
    this.trodden.clear();
    this.wallsFound = 0;
  }

  private senseFirstTime(cell: Cell): boolean {
    const { steps } = this.graph;
    const before = this.wallsFound;
    this.isTrodden[cell] = 1;
    this.trodden.push(cell);
    this.notice(cell);
    for (let move = 0; move < steps.length; move++) this.notice(cell + steps[move]);
    return this.wallsFound > before;
  }

  private notice(cell: Cell): void {
    if (this.isSensed[cell] !== 0) return;
    const { grid } = this.terrain;
    const wall = grid.isWall(cell);
    // The outside is known from the start, so it is never news.
    if (wall && (this.known || !grid.contains(grid.x(cell), grid.y(cell)))) return;
    this.isSensed[cell] = wall ? WALL : FLOOR;
    this.sensed.push(cell);
    if (!wall) return;
    this.graph.addWall(cell);
    this.wallsFound++;
  }
}
