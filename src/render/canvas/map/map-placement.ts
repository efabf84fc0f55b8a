import { hasLetteredRows, rowLetter } from '../../../engine/world/cell-names.js';
import type { Cell, Grid, Point } from '../../../engine/world/grid.js';
import { type Region, regionContains } from '../../../engine/world/region.js';
import type { FigureCanvas } from '../figure-canvas.js';
import type { PixelBox, PixelSize } from '../surface.js';

/**
 * In slide units (see `FigureCanvas`). A map with smaller cells than this is drawn as an overview, without grid lines.
 */
const MIN_ZOOMED_IN_CELL_SIZE = 11;
const MIN_CELL_FOR_RULERS = 24;
const RULER_SIZE = 44;
const MAX_CELL_SIZE = 260;

/** The position and scale at which a region of a map is drawn on a canvas. It converts between cells and pixels. */
export class MapPlacement {
  readonly box: PixelBox;

  /** `cellSize` is in pixels. */
  constructor(
    readonly grid: Grid,
    readonly region: Region,
    readonly cellSize: number,
    [x, y]: Point,
    readonly unit: number,
  ) {
    const [width, height] = [region.width, region.height].map((cells) => Math.max(1, Math.round(cells * cellSize)));
    this.box = { x: Math.round(x), y: Math.round(y), width, height };
  }

  /** Whether the cells are large enough to be seen individually. */
  get isZoomedIn(): boolean {
    return this.cellSize >= Math.max(5, MIN_ZOOMED_IN_CELL_SIZE * this.unit);
  }

  *cells(): Generator<Cell> {
    const { left, top, width, height } = this.region;
    for (let y = top; y < top + height; y++) for (let x = left; x < left + width; x++) yield this.grid.cell(x, y);
  }

  isVisible(cell: Cell): boolean {
    return regionContains(this.region, this.grid.x(cell), this.grid.y(cell));
  }

  cellBox(cell: Cell): PixelBox {
    const { grid, region, cellSize, box } = this;
    const [x, y] = [box.x + (grid.x(cell) - region.left) * cellSize, box.y + (grid.y(cell) - region.top) * cellSize];
    return { x, y, width: cellSize, height: cellSize };
  }

  cellCentre(cell: Cell): Point {
    const { x, y } = this.cellBox(cell);
    return [x + this.cellSize / 2, y + this.cellSize / 2];
  }

  /** Returns the cell at a pixel, or undefined if there is none. */
  cellAt(x: number, y: number): Cell | undefined {
    const { region, cellSize, box } = this;
    const [column, row] = [
      region.left + Math.floor((x - box.x) / cellSize),
      region.top + Math.floor((y - box.y) / cellSize),
    ];
    return regionContains(region, column, row) ? this.grid.cell(column, row) : undefined;
  }
}

/** The largest size at which a map fits in some space. The width and height include the rulers. */
export interface MapFit extends PixelSize {
  readonly cellSize: number;
  readonly rulerSize: number;
}

export function fitMap(grid: Grid, cells: PixelSize, available: PixelSize, unit: number): MapFit {
  const fitWith = (rulerSize: number): MapFit => {
    const maxCellSize = Math.min(
      (available.width - rulerSize) / cells.width,
      (available.height - rulerSize) / cells.height,
      MAX_CELL_SIZE * unit,
    );
    // A whole number of pixels per cell keeps the grid lines sharp.
    const cellSize = maxCellSize >= 8 ? Math.floor(maxCellSize) : Math.max(maxCellSize, 1e-3);
    return {
      cellSize,
      rulerSize,
      width: rulerSize + cellSize * cells.width,
      height: rulerSize + cellSize * cells.height,
    };
  };
  const { cellSize } = fitWith(0);
  return hasLetteredRows(grid) && cellSize >= MIN_CELL_FOR_RULERS * unit
    ? fitWith(Math.min(RULER_SIZE * unit, cellSize * 0.75))
    : fitWith(0);
}

/** Draws row letters and column numbers, as in the paper's figures, in a margin `rulerSize` pixels wide. */
export function drawCanvasRulers(
  canvas: FigureCanvas,
  { region, cellSize, box }: MapPlacement,
  rulerSize: number,
): void {
  if (rulerSize === 0) return;
  const textStyle = { size: rulerSize * 0.68, colour: canvas.palette.muted, align: 'centre' } as const;
  for (let row = 0; row < region.height; row++) {
    canvas.drawText(rowLetter(region.top + row), box.x - rulerSize / 2, box.y + (row + 0.5) * cellSize, textStyle);
  }
  const widest = canvas.measure(`${region.left + region.width} `, textStyle);
  const labelInterval = [1, 2, 5].find((step) => widest <= step * cellSize) ?? 10;
  for (let column = 0; column < region.width; column++) {
    const number = region.left + column + 1;
    if (number % labelInterval === 0)
      canvas.drawText(String(number), box.x + (column + 0.5) * cellSize, box.y - rulerSize / 2, textStyle);
  }
}
