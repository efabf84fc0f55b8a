import { isLettered, rowLetter } from '../world/cell-names.js';
import type { Cell, Grid, Point } from '../world/grid.js';
import { holds, type Region } from '../world/region.js';
import type { Sheet } from './sheet.js';
import type { Box, Extent } from './surface.js';

/** In units: smaller cells are a picture of the ground, with no lines between them. */
const LEAST_CLOSE = 11;
const LEAST_RULED = 24;
const RULER = 44;
const MOST_SIDE = 260;

/** Where a region of a map lies on a sheet. */
export class Placement {
  readonly box: Box;

  /** `side` is a cell's, in pixels. */
  constructor(
    readonly grid: Grid,
    readonly region: Region,
    readonly side: number,
    [x, y]: Point,
    readonly unit: number,
  ) {
    const [width, height] = [region.width, region.height].map((cells) => Math.max(1, Math.round(cells * side)));
    this.box = { x: Math.round(x), y: Math.round(y), width, height };
  }

  /** Whether single cells can be told apart. */
  get isClose(): boolean {
    return this.side >= Math.max(5, LEAST_CLOSE * this.unit);
  }

  *cells(): Generator<Cell> {
    const { left, top, width, height } = this.region;
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) yield this.grid.cell(x, y);
  }

  shows(cell: Cell): boolean {
    return holds(this.region, this.grid.x(cell), this.grid.y(cell));
  }

  boxOf(cell: Cell): Box {
    const { grid, region, side, box } = this;
    const [x, y] = [box.x + (grid.x(cell) - region.left) * side, box.y + (grid.y(cell) - region.top) * side];
    return { x, y, width: side, height: side };
  }

  centreOf(cell: Cell): Point {
    const { x, y } = this.boxOf(cell);
    return [x + this.side / 2, y + this.side / 2];
  }

  /** The cell under a pixel, if there is one. */
  cellAt(x: number, y: number): Cell | undefined {
    const { region, side, box } = this;
    const [column, row] = [region.left + Math.floor((x - box.x) / side), region.top + Math.floor((y - box.y) / side)];
    return holds(region, column, row) ? this.grid.cell(column, row) : undefined;
  }
}

/** A map at its largest in some room. Its extent takes in the rulers. */
export interface Fit extends Extent {
  readonly side: number;
  readonly ruler: number;
}

export function fitOf(grid: Grid, cells: Extent, room: Extent, unit: number): Fit {
  const fitWith = (ruler: number): Fit => {
    const most = Math.min((room.width - ruler) / cells.width, (room.height - ruler) / cells.height, MOST_SIDE * unit);
    // Whole pixels keep the lines between cells sharp.
    const side = most >= 8 ? Math.floor(most) : Math.max(most, 1e-3);
    return { side, ruler, width: ruler + side * cells.width, height: ruler + side * cells.height };
  };
  const { side } = fitWith(0);
  return isLettered(grid) && side >= LEAST_RULED * unit ? fitWith(Math.min(RULER * unit, side * 0.75)) : fitWith(0);
}

/** Row letters and column numbers, as the paper's figures have, in a margin of this width. */
export function paintRulers(sheet: Sheet, { region, side, box }: Placement, ruler: number): void {
  if (ruler === 0) return;
  const type = { size: ruler * 0.68, colour: sheet.palette.quiet, align: 'centre' } as const;
  for (let row = 0; row < region.height; row++) {
    sheet.text(rowLetter(region.top + row), box.x - ruler / 2, box.y + (row + 0.5) * side, type);
  }
  const widest = sheet.measure(`${region.left + region.width} `, type);
  const every = [1, 2, 5].find((step) => widest <= step * side) ?? 10;
  for (let column = 0; column < region.width; column++) {
    const number = region.left + column + 1;
    if (number % every === 0) sheet.text(String(number), box.x + (column + 0.5) * side, box.y - ruler / 2, type);
  }
}
