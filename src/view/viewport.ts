import { isLettered } from '../world/cell-names.js';
import type { Grid, Point } from '../world/grid.js';
import type { Region } from '../world/region.js';
import { contains, type Rect, type Size } from './frame.js';

/** n > 0: a cell is n rows by about 2n columns, which looks square. n < 0: half a character stands for −n × −n cells. */
export type Zoom = number;

const MOST_ZOOM = 16;
/** Where the keys stop. */
const ZOOMS: readonly Zoom[] = [
  MOST_ZOOM,
  12,
  8,
  6,
  5,
  4,
  3,
  2,
  1,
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
/** Row letters and a space. */
export const RULER_WIDTH = 2;
/** The share of the view, at each edge, at which the camera jumps. Sliding would redraw the map at every move. */
const MARGIN = 0.12;

/** The part of a map that a rectangle of the screen shows. */
export interface Viewport {
  readonly rect: Rect;
  readonly zoom: Zoom;
  /** In columns, where the zoom is above 0. */
  readonly cellWidth: number;
  /** The first cell shown, and how many are. */
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
  readonly ruled: boolean;
}

/** Where a viewport is to look: it keeps a cell in view from where it last was, or is centred by hand. */
export type Aim = { readonly follow: Point; readonly from?: Viewport } | { readonly centre: Point };

/** A cell is a column wider than square where that fits, and a column narrower where only that does. */
function cellWidthFor(grid: Grid, zoom: Zoom, room: Size): number {
  if (zoom < 0 || grid.height * zoom > room.height) return 2 * zoom;
  const most = Math.floor((room.width - (isLettered(grid) ? RULER_WIDTH : 0)) / grid.width);
  return most >= Math.max(2, 2 * zoom - 1) ? Math.min(most, 2 * zoom + 1) : 2 * zoom;
}

function hasRulers(grid: Grid, zoom: Zoom, room: Size): boolean {
  if (zoom < 0 || !isLettered(grid) || room.width < 24 || room.height < 4) return false;
  // Rulers give way where they alone would make the map scroll.
  const spareColumns = room.width - grid.width * cellWidthFor(grid, zoom, room);
  return (spareColumns < 0 || spareColumns >= RULER_WIDTH) && grid.height * zoom !== room.height;
}

/** The closest zoom that shows this many cells, by default the whole map. */
export function zoomToFit(grid: Grid, room: Size, cells: Size = grid): Zoom {
  for (let zoom = Math.min(MOST_ZOOM, Math.floor(room.height / cells.height)); zoom > 0; zoom--) {
    const fits = cells.width * cellWidthFor(grid, zoom, room) <= room.width;
    if (fits && (zoom === 1 || !isLettered(grid) || hasRulers(grid, zoom, room))) return zoom;
  }
  return -Math.ceil(Math.max(cells.width / Math.max(1, room.width), cells.height / Math.max(2, room.height * 2)));
}

/** The next zoom in (1) or out (−1), going no further out than the whole map. */
export function stepZoom(zoom: Zoom, direction: 1 | -1, whole: Zoom): Zoom {
  if (direction > 0) return ZOOMS.findLast((each) => each > zoom) ?? zoom;
  return Math.max(ZOOMS.find((each) => each < zoom) ?? whole, Math.min(whole, 1));
}

/** The characters that a map takes in `room`, rulers included. */
export function footprint(grid: Grid, zoom: Zoom, room: Size): Size {
  const { rect } = viewportIn({ x: 0, y: 0, width: room.width, height: room.height }, grid, zoom, { centre: [0, 0] });
  return { width: rect.x + rect.width, height: rect.y + rect.height };
}

/** Where a map goes to be in the middle of `room`. */
export function centredIn(room: Rect, grid: Grid, zoom: Zoom): Rect {
  const { width, height } = footprint(grid, zoom, room);
  return { x: room.x + ((room.width - width) >> 1), y: room.y + ((room.height - height) >> 1), width, height };
}

/** Shows a map from the top left of `room`. */
export function viewportIn(room: Rect, grid: Grid, zoom: Zoom, aim: Aim): Viewport {
  const ruled = hasRulers(grid, zoom, room);
  const cellWidth = cellWidthFor(grid, zoom, room);
  const width = room.width - (ruled ? RULER_WIDTH : 0);
  const height = room.height - (ruled ? 1 : 0);
  const columns = Math.max(0, Math.min(grid.width, zoom > 0 ? Math.floor(width / cellWidth) : width * -zoom));
  const rows = Math.max(0, Math.min(grid.height, zoom > 0 ? Math.floor(height / zoom) : height * 2 * -zoom));

  const from = 'follow' in aim && aim.from?.zoom === zoom ? aim.from : undefined;
  const [x, y] = 'follow' in aim ? aim.follow : aim.centre;
  const block = Math.max(1, -zoom);
  const place = (at: number, last: number | undefined, shown: number, all: number): number => {
    const margin = Math.min(Math.ceil(shown * MARGIN), (shown - 1) >> 1);
    const stays = last !== undefined && at >= last + margin && at < last + shown - margin;
    // Whole blocks keep a zoomed-out picture from shimmering as it scrolls.
    const first = stays ? last : Math.round((at - (shown >> 1)) / block) * block;
    return Math.max(0, Math.min(first, Math.ceil((all - shown) / block) * block));
  };
  const size =
    zoom > 0
      ? { width: columns * cellWidth, height: rows * zoom }
      : { width: Math.ceil(columns / -zoom), height: Math.ceil(rows / -zoom / 2) };
  return {
    rect: { x: room.x + room.width - width, y: room.y + room.height - height, ...size },
    zoom,
    cellWidth,
    left: place(x, from?.left, columns, grid.width),
    top: place(y, from?.top, rows, grid.height),
    columns,
    rows,
    ruled,
  };
}

/** The cells that a viewport shows. */
export function regionIn({ left, top, columns, rows }: Viewport): Region {
  return { left, top, width: columns, height: rows };
}

/** The top left character of a cell, which may be outside the viewport. */
export function characterOf({ rect, zoom, cellWidth, left, top }: Viewport, [x, y]: Point): Point {
  if (zoom > 0) return [rect.x + (x - left) * cellWidth, rect.y + (y - top) * zoom];
  return [rect.x + Math.floor((x - left) / -zoom), rect.y + Math.floor((y - top) / -zoom / 2)];
}

/** From there to the character in its middle. */
export function middleOf({ zoom, cellWidth }: Viewport): Point {
  return zoom > 0 ? [cellWidth > 2 ? cellWidth >> 1 : 0, zoom >> 1] : [0, 0];
}

/** The cell under a character of the screen, if the viewport has one there. */
export function pointAt(
  { rect, zoom, cellWidth, left, top }: Viewport,
  grid: Grid,
  x: number,
  y: number,
): Point | undefined {
  if (!contains(rect, x, y)) return undefined;
  const [dx, dy] = [x - rect.x, y - rect.y];
  if (zoom < 0) return clampTo(grid, [left - dx * zoom, top - dy * 2 * zoom]);
  return clampTo(grid, [left + Math.floor(dx / cellWidth), top + Math.floor(dy / zoom)]);
}

export function clampTo(grid: Grid, [x, y]: Point): Point {
  return [Math.max(0, Math.min(x, grid.width - 1)), Math.max(0, Math.min(y, grid.height - 1))];
}
