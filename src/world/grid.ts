/** An index into a grid's arrays. They have a ring of wall around the map, so a move needs no bounds check. */
export type Cell = number;

/** A corner of that ring: never floor, so it can stand for "no cell". */
export const NO_CELL: Cell = 0;

export const MAX_SIDE = 4096;

/** Column and row, from 0 at the top left. */
export type Point = readonly [x: number, y: number];

/** Floor and walls. */
export class Grid {
  readonly stride: number;
  /** 1 for a wall, by cell. */
  readonly walls: Uint8Array;

  /** A grid that is all floor. */
  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.stride = width + 2;
    this.walls = new Uint8Array(this.stride * (height + 2)).fill(1);
    for (let y = 0; y < height; y++) this.walls.fill(0, this.cell(0, y), this.cell(width, y));
  }

  /** A grid with its own copy of another's walls. */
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

  isDiagonal(from: Cell, to: Cell): boolean {
    const step = Math.abs(to - from);
    return step !== 1 && step !== this.stride;
  }
}
