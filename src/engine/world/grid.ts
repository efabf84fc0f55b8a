/**
 * A cell, as an index into a grid's arrays. The arrays include a border of walls around the map, so a move needs no
 * bounds check.
 */
export type Cell = number;

/** Stands for "no cell". Index 0 is a corner of the border, so it is never floor. */
export const NO_CELL: Cell = 0;

export const MAX_MAP_SIDE = 4096;

/** A column and a row, counted from 0 at the top left. */
export type Point = readonly [x: number, y: number];

/** A rectangular map of floor and wall cells. It also converts between cells and coordinates. */
export class Grid {
  /** The difference between the indexes of two cells that are one above the other. */
  readonly stride: number;
  /** Indexed by cell: 1 for a wall, and 0 for floor. */
  readonly walls: Uint8Array;

  /** Creates a grid that is all floor. */
  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.stride = width + 2;
    this.walls = new Uint8Array(this.stride * (height + 2)).fill(1);
    for (let y = 0; y < height; y++) this.walls.fill(0, this.cell(0, y), this.cell(width, y));
  }

  /** Creates a grid from a copy of another grid's `walls` array. */
  static withWalls(width: number, height: number, walls: Uint8Array): Grid {
    const grid = new Grid(width, height);
    grid.walls.set(walls);
    return grid;
  }

  /** The length of an array that holds a value for each cell. */
  get size(): number {
    return this.walls.length;
  }

  cell(x: number, y: number): Cell {
    return (y + 1) * this.stride + x + 1;
  }

  x(cell: Cell): number {
    return (cell % this.stride) - 1;
  }

  y(cell: Cell): number {
    return ((cell / this.stride) | 0) - 1;
  }

  point(cell: Cell): Point {
    return [this.x(cell), this.y(cell)];
  }

  contains(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x < this.width && y < this.height;
  }

  isWall(cell: Cell): boolean {
    return this.walls[cell] === 1;
  }

  /** Whether the move between two neighbouring cells is diagonal. */
  isDiagonal(from: Cell, to: Cell): boolean {
    const step = Math.abs(to - from);
    return step !== 1 && step !== this.stride;
  }
}
