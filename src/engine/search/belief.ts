import type { CellList } from '../world/cell-list.js';
import { Graph } from '../world/graph.js';
import type { Cell } from '../world/grid.js';
import { forEachVisibleCell } from '../world/sight.js';
import type { Terrain } from '../world/terrain.js';
import { CellByteMap } from './cell-byte-map.js';
import type { Snapshot } from './snapshot.js';

const FLOOR = 1;
const WALL = 2;
/** A floor cell that the agent has stood on, so there is nothing more to sense from it. */
const VISITED = 3;

/** What an agent knows about the map. Cells that it has not sensed are assumed to be floor. */
export class Belief {
  /** The legal moves as far as the agent knows. All planning uses this graph. */
  readonly graph: Graph;
  /** The wall and floor cells sensed so far, in the order in which they were found. */
  readonly sensed: CellList;
  wallsFound = 0;
  private sight = 0;
  private readonly cellStates: CellByteMap;

  constructor(
    private readonly terrain: Terrain,
    readonly known: boolean,
  ) {
    this.graph = known ? terrain.graph : new Graph(terrain.grid, terrain.movement);
    this.cellStates = new CellByteMap(terrain.grid);
    this.sensed = this.cellStates.cells;
  }

  /** Forgets everything that was sensed, and sets how far the agent can see. */
  begin(sight: number): void {
    this.forgetWalls();
    this.cellStates.clear();
    this.sight = sight;
  }

  /** Whether the agent knows if this cell is floor or wall. */
  knows(cell: Cell): boolean {
    return this.known || this.cellStates.has(cell);
  }

  /** Whether a cell of the map is known to be a wall. */
  isWall(cell: Cell): boolean {
    return this.knows(cell) && this.terrain.grid.isWall(cell);
  }

  /** Senses the surroundings of the agent's cell. Returns whether it found a new wall. */
  sense(cell: Cell): boolean {
    return this.cellStates.get(cell) !== VISITED && !this.known && this.senseOnFirstVisit(cell);
  }

  save(): Snapshot {
    const cellStates = this.cellStates.save();
    const restore = (): void => {
      this.forgetWalls();
      cellStates.restore();
      this.forEachWall((wall) => this.addWall(wall));
    };
    return { bytes: cellStates.bytes, restore };
  }

  private senseOnFirstVisit(cell: Cell): boolean {
    const { steps } = this.graph;
    const before = this.wallsFound;
    this.cellStates.set(cell, VISITED);
    for (let move = 0; move < steps.length; move++) this.senseCell(cell + steps[move]);
    if (this.sight > 0) forEachVisibleCell(this.terrain.grid, cell, this.sight, (seen) => this.senseCell(seen));
    return this.wallsFound > before;
  }

  private senseCell(cell: Cell): void {
    if (this.cellStates.has(cell)) return;
    const { grid } = this.terrain;
    const wall = grid.isWall(cell);
    // The border around the map is known from the start, so it does not count as a new wall.
    if (wall && !grid.contains(grid.x(cell), grid.y(cell))) return;
    this.cellStates.set(cell, wall ? WALL : FLOOR);
    if (wall) this.addWall(cell);
  }

  private addWall(cell: Cell): void {
    this.graph.addWall(cell);
    this.wallsFound++;
  }

  private forgetWalls(): void {
    this.forEachWall((wall) => this.graph.clearAround(wall));
    this.wallsFound = 0;
  }

  private forEachWall(visit: (wall: Cell) => void): void {
    const { sensed, cellStates } = this;
    for (let i = 0; i < sensed.length; i++) if (cellStates.get(sensed.at(i)) === WALL) visit(sensed.at(i));
  }
}
