import type { CellList } from '../world/cell-list.js';
import { Graph } from '../world/graph.js';
import type { Cell } from '../world/grid.js';
import { castSight } from '../world/sight.js';
import type { Terrain } from '../world/terrain.js';
import { CellMarks } from './cell-marks.js';
import type { Snapshot } from './snapshot.js';

const FLOOR = 1;
const WALL = 2;
/** Floor that the agent has stood on, so that nothing is left to be sensed from it. */
const TRODDEN = 3;

/** What an agent knows of the map. It takes every cell that it has not sensed to be floor. */
export class Belief {
  /** The only graph that the agent plans on. */
  readonly graph: Graph;
  /** The cells sensed so far, walls and floor, in the order they were found. */
  readonly sensed: CellList;
  wallsFound = 0;
  private sight = 0;
  private readonly marks: CellMarks;

  constructor(
    private readonly terrain: Terrain,
    readonly known: boolean,
  ) {
    this.graph = known ? terrain.graph : new Graph(terrain.grid, terrain.movement);
    this.marks = new CellMarks(terrain.grid);
    this.sensed = this.marks.cells;
  }

  /** Forgets all that was sensed. From now on the agent sees this far. */
  begin(sight: number): void {
    this.forgetWalls();
    this.marks.clear();
    this.sight = sight;
  }

  knows(cell: Cell): boolean {
    return this.known || this.marks.has(cell);
  }

  /** Whether a cell of the map is known to be a wall. */
  isWall(cell: Cell): boolean {
    return this.knows(cell) && this.terrain.grid.isWall(cell);
  }

  /** Senses around the cell that the agent stands on, and tells whether a wall there is news. */
  sense(cell: Cell): boolean {
    return this.marks.get(cell) !== TRODDEN && !this.known && this.senseFirstTime(cell);
  }

  save(): Snapshot {
    const marks = this.marks.save();
    const restore = (): void => {
      this.forgetWalls();
      marks.restore();
      this.forEachWall((wall) => this.addWall(wall));
    };
    return { bytes: marks.bytes, restore };
  }

  private senseFirstTime(cell: Cell): boolean {
    const { steps } = this.graph;
    const before = this.wallsFound;
    this.marks.set(cell, TRODDEN);
    for (let move = 0; move < steps.length; move++) this.notice(cell + steps[move]);
    if (this.sight > 0) castSight(this.terrain.grid, cell, this.sight, (seen) => this.notice(seen));
    return this.wallsFound > before;
  }

  private notice(cell: Cell): void {
    if (this.marks.has(cell)) return;
    const { grid } = this.terrain;
    const wall = grid.isWall(cell);
    // The outside is known from the start, so it is never news.
    if (wall && !grid.contains(grid.x(cell), grid.y(cell))) return;
    this.marks.set(cell, wall ? WALL : FLOOR);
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
    const { sensed, marks } = this;
    for (let i = 0; i < sensed.length; i++) if (marks.get(sensed.at(i)) === WALL) visit(sensed.at(i));
  }
}
