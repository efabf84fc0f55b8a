import { hasLetteredRows } from '../../../engine/world/cell-names.js';
import type { Grid, Point } from '../../../engine/world/grid.js';
import type { Region } from '../../../engine/world/region.js';
import { type Rect, rectContains, type Size } from '../frame.js';

/**
 * A zoom level. For n > 0, a cell is n rows by about 2n columns, which looks square. At 0, a cell is one character. For n < 0, half a character stands
 * for a block of −n × −n cells.
 */
export type Zoom = number;

const MAX_ZOOM = 16;
/** The zoom levels that the zoom keys step through. */
const ZOOM_STEPS: readonly Zoom[] = [
  MAX_ZOOM,
  12,
  8,
  6,
  5,
  4,
  3,
  2,
  1,
  0,
  -1,
  -2,
  -3,
  -4,
  -6,
  -8,
  -12,
  -16,
  -24,
  -32,
  -48,
  -64,
  -96,
  -128,
];
/** The columns taken by the row letters and the space after them. */
export const RULER_WIDTH = 2;
/**
 * The camera jumps when its target comes within this fraction of an edge of the view. Smooth scrolling would redraw the
 * whole map at every move.
 */
const SCROLL_MARGIN = 0.12;

/** Describes which part of a map is shown in a rectangle of the screen. */
export interface Viewport {
  readonly rect: Rect;
  readonly zoom: Zoom;
  /** The size of a cell in characters. It applies only when the zoom is 0 or more. */
  readonly cellWidth: number;
  readonly cellHeight: number;
  /** `left` and `top` give the first visible cell, and `columns` and `rows` the numbers of visible cells. */
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
  readonly hasRulers: boolean;
}

/**
 * What a viewport should show. It either follows a cell, moving from the previous viewport only when necessary, or is
 * centred on a given cell.
 */
export type CameraTarget = { readonly follow: Point; readonly from?: Viewport } | { readonly centre: Point };

/**
 * Returns the width of a cell in columns. It is one column wider than square if that fits, and one column narrower if
 * that is the only way to fit the map.
 */
function cellWidthFor(grid: Grid, zoom: Zoom, available: Size): number {
  if (zoom <= 0) return 1;
  if (grid.height * zoom > available.height) return 2 * zoom;
  const maxCellWidth = Math.floor((available.width - (hasLetteredRows(grid) ? RULER_WIDTH : 0)) / grid.width);
  return maxCellWidth >= Math.max(2, 2 * zoom - 1) ? Math.min(maxCellWidth, 2 * zoom + 1) : 2 * zoom;
}

function cellHeightFor(zoom: Zoom): number {
  return Math.max(1, zoom);
}

function shouldShowRulers(grid: Grid, zoom: Zoom, available: Size): boolean {
  if (zoom <= 0 || !hasLetteredRows(grid) || available.width < 24 || available.height < 4) return false;
  // Leave out the rulers if they alone would make the map scroll.
  const spareColumns = available.width - grid.width * cellWidthFor(grid, zoom, available);
  return (spareColumns < 0 || spareColumns >= RULER_WIDTH) && grid.height * zoom !== available.height;
}

/** Returns the closest zoom that shows an area of the given size, which is the whole map by default. */
export function zoomToFit(grid: Grid, available: Size, cells: Size = grid): Zoom {
  for (let zoom = Math.min(MAX_ZOOM, Math.floor(available.height / cells.height)); zoom > 0; zoom--) {
    const fits = cells.width * cellWidthFor(grid, zoom, available) <= available.width;
    if (fits && (zoom === 1 || !hasLetteredRows(grid) || shouldShowRulers(grid, zoom, available))) return zoom;
  }
  if (cells.width <= available.width && cells.height <= available.height) return 0;
  return -Math.ceil(
    Math.max(cells.width / Math.max(1, available.width), cells.height / Math.max(2, available.height * 2)),
  );
}

/** Returns the next zoom level in (1) or out (−1). It does not go further out than is needed to show the whole map. */
export function stepZoom(zoom: Zoom, direction: 1 | -1, whole: Zoom): Zoom {
  if (direction > 0) return ZOOM_STEPS.findLast((each) => each > zoom) ?? zoom;
  return Math.max(ZOOM_STEPS.find((each) => each < zoom) ?? whole, Math.min(whole, 1));
}

/** Returns the size in characters that a map takes in the available space, including its rulers. */
export function mapScreenSize(grid: Grid, zoom: Zoom, available: Size): Size {
  const { rect } = createViewport({ x: 0, y: 0, width: available.width, height: available.height }, grid, zoom, {
    centre: [0, 0],
  });
  return { width: rect.x + rect.width, height: rect.y + rect.height };
}

/** Returns the rectangle that centres a map in the available space. */
export function centreMapIn(available: Rect, grid: Grid, zoom: Zoom): Rect {
  const { width, height } = mapScreenSize(grid, zoom, available);
  return {
    x: available.x + ((available.width - width) >> 1),
    y: available.y + ((available.height - height) >> 1),
    width,
    height,
  };
}

/** Creates a viewport that shows a map at the top left of the available rectangle. */
export function createViewport(available: Rect, grid: Grid, zoom: Zoom, target: CameraTarget): Viewport {
  const hasRulers = shouldShowRulers(grid, zoom, available);
  const cellWidth = cellWidthFor(grid, zoom, available);
  const cellHeight = cellHeightFor(zoom);
  const width = available.width - (hasRulers ? RULER_WIDTH : 0);
  const height = available.height - (hasRulers ? 1 : 0);
  const columns = Math.max(0, Math.min(grid.width, zoom >= 0 ? Math.floor(width / cellWidth) : width * -zoom));
  const rows = Math.max(0, Math.min(grid.height, zoom >= 0 ? Math.floor(height / cellHeight) : height * 2 * -zoom));

  const from = 'follow' in target && target.from?.zoom === zoom ? target.from : undefined;
  const [x, y] = 'follow' in target ? target.follow : target.centre;
  const block = Math.max(1, -zoom);
  const firstVisible = (at: number, last: number | undefined, visible: number, total: number): number => {
    const margin = Math.min(Math.ceil(visible * SCROLL_MARGIN), (visible - 1) >> 1);
    const stays = last !== undefined && at >= last + margin && at < last + visible - margin;
    // Scroll by whole blocks, so that a zoomed-out map does not shimmer.
    const first = stays ? last : Math.round((at - (visible >> 1)) / block) * block;
    return Math.max(0, Math.min(first, Math.ceil((total - visible) / block) * block));
  };
  const size =
    zoom >= 0
      ? { width: columns * cellWidth, height: rows * cellHeight }
      : { width: Math.ceil(columns / -zoom), height: Math.ceil(rows / -zoom / 2) };
  return {
    rect: { x: available.x + available.width - width, y: available.y + available.height - height, ...size },
    zoom,
    cellWidth,
    cellHeight,
    left: firstVisible(x, from?.left, columns, grid.width),
    top: firstVisible(y, from?.top, rows, grid.height),
    columns,
    rows,
    hasRulers,
  };
}

/** Returns the region of cells that a viewport shows. */
export function viewportRegion({ left, top, columns, rows }: Viewport): Region {
  return { left, top, width: columns, height: rows };
}

/** Returns the screen position of a cell's top left character, which may be outside the viewport. */
export function cellToScreen({ rect, zoom, cellWidth, cellHeight, left, top }: Viewport, [x, y]: Point): Point {
  if (zoom >= 0) return [rect.x + (x - left) * cellWidth, rect.y + (y - top) * cellHeight];
  return [rect.x + Math.floor((x - left) / -zoom), rect.y + Math.floor((y - top) / -zoom / 2)];
}

/** Returns the offset from a cell's top left character to its central character. */
export function cellCentreOffset({ zoom, cellWidth }: Viewport): Point {
  return zoom > 0 ? [cellWidth > 2 ? cellWidth >> 1 : 0, zoom >> 1] : [0, 0];
}

/** Returns the cell at a screen position, or undefined if the position is outside the viewport. */
export function screenToCell(
  { rect, zoom, cellWidth, cellHeight, left, top }: Viewport,
  grid: Grid,
  x: number,
  y: number,
): Point | undefined {
  if (!rectContains(rect, x, y)) return undefined;
  const [dx, dy] = [x - rect.x, y - rect.y];
  if (zoom < 0) return clampToGrid(grid, [left - dx * zoom, top - dy * 2 * zoom]);
  return clampToGrid(grid, [left + Math.floor(dx / cellWidth), top + Math.floor(dy / cellHeight)]);
}

export function clampToGrid(grid: Grid, [x, y]: Point): Point {
  return [Math.max(0, Math.min(x, grid.width - 1)), Math.max(0, Math.min(y, grid.height - 1))];
}
