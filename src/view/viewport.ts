import { isLettered, rowLetter } from '../world/cell-names.js';
import type { Grid, Point } from '../world/grid.js';
import { contains, type Frame, type Rect, type Size } from './frame.js';
import type { Theme } from './theme.js';

/** n > 0: a cell is n rows by 2n columns, which looks square. n < 0: half a character stands for −n × −n cells. */
export type Zoom = number;

const ZOOMS: readonly Zoom[] = [6, 5, 4, 3, 2, 1, -1, -2, -3, -4, -6, -8, -12, -16, -24, -32, -48, -64, -96, -128];
/** Row letters and a space. */
const RULER_WIDTH = 2;
/** The share of the view, at each edge, at which the camera jumps. Sliding would redraw the map at every move. */
const MARGIN = 0.12;

/** The part of a map that a rectangle of the screen shows. */
export interface Viewport {
  readonly rect: Rect;
  readonly zoom: Zoom;
  /** The first cell shown, and how many are. */
  readonly left: number;
  readonly top: number;
  readonly columns: number;
  readonly rows: number;
  readonly ruled: boolean;
}

/** Where a viewport is to look: it keeps a cell in view from where it last was, or is centred by hand. */
export type Aim = { readonly follow: Point; readonly from?: Viewport } | { readonly centre: Point };

function hasRulers(grid: Grid, zoom: Zoom, room: Size): boolean {
  if (zoom < 0 || !isLettered(grid) || room.width < 24 || room.height < 5) return false;
  // Rulers give way where they alone would make the map scroll.
  const spareColumns = room.width - grid.width * 2 * zoom;
  return (spareColumns < 0 || spareColumns >= RULER_WIDTH) && grid.height * zoom !== room.height;
}

function charactersFor(columns: number, rows: number, zoom: Zoom): Size {
  if (zoom > 0) return { width: columns * 2 * zoom, height: rows * zoom };
  return { width: Math.ceil(columns / -zoom), height: Math.ceil(rows / -zoom / 2) };
}

/** The closest zoom that shows the whole map. */
export function zoomToFit(grid: Grid, room: Size): Zoom {
  for (const zoom of ZOOMS.filter((each) => each > 0)) {
    const { width, height } = charactersFor(grid.width, grid.height, zoom);
    if (
      width <= room.width &&
      height <= room.height &&
      (zoom === 1 || !isLettered(grid) || hasRulers(grid, zoom, room))
    ) {
      return zoom;
    }
  }
  return -Math.ceil(Math.max(grid.width / Math.max(1, room.width), grid.height / Math.max(2, room.height * 2)));
}

/** The next zoom in (1) or out (−1), going no further out than the whole map. */
export function stepZoom(zoom: Zoom, direction: 1 | -1, whole: Zoom): Zoom {
  if (direction > 0) return ZOOMS.findLast((each) => each > zoom) ?? zoom;
  return Math.max(ZOOMS.find((each) => each < zoom) ?? whole, Math.min(whole, 1));
}

/** The characters that a map takes in `room`, rulers included. */
export function footprint(grid: Grid, zoom: Zoom, room: Size): Size {
  const { rect } = viewportIn({ x: 0, y: 0, ...room }, grid, zoom, { centre: [0, 0] });
  return { width: rect.x + rect.width, height: rect.y + rect.height };
}

/** Where a map goes to be in the middle of `room`. */
export function centredIn(room: Rect, grid: Grid, zoom: Zoom): Rect {
  const { width, height } = footprint(grid, zoom, { width: room.width, height: room.height });
  return { x: room.x + ((room.width - width) >> 1), y: room.y + ((room.height - height) >> 1), width, height };
}

/** Shows a map from the top left of `room`. */
export function viewportIn(room: Rect, grid: Grid, zoom: Zoom, aim: Aim): Viewport {
  const ruled = hasRulers(grid, zoom, room);
  const width = room.width - (ruled ? RULER_WIDTH : 0);
  const height = room.height - (ruled ? 1 : 0);
  const columns = Math.max(0, Math.min(grid.width, zoom > 0 ? Math.floor(width / 2 / zoom) : width * -zoom));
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
  return {
    rect: { x: room.x + room.width - width, y: room.y + room.height - height, ...charactersFor(columns, rows, zoom) },
    zoom,
    left: place(x, from?.left, columns, grid.width),
    top: place(y, from?.top, rows, grid.height),
    columns,
    rows,
    ruled,
  };
}

/** The top left character of a cell, which may be outside the viewport. */
export function characterOf({ rect, zoom, left, top }: Viewport, [x, y]: Point): Point {
  if (zoom > 0) return [rect.x + (x - left) * 2 * zoom, rect.y + (y - top) * zoom];
  return [rect.x + Math.floor((x - left) / -zoom), rect.y + Math.floor((y - top) / -zoom / 2)];
}

/** The cell under a character of the screen, if the viewport has one there. */
export function pointAt({ rect, zoom, left, top }: Viewport, grid: Grid, x: number, y: number): Point | undefined {
  if (!contains(rect, x, y)) return undefined;
  const rowsPerCharacter = zoom > 0 ? 1 / zoom : -2 * zoom;
  return clampTo(grid, [
    left + Math.floor(((x - rect.x) * rowsPerCharacter) / 2 + 1e-9),
    top + Math.floor((y - rect.y) * rowsPerCharacter + 1e-9),
  ]);
}

export function clampTo(grid: Grid, [x, y]: Point): Point {
  return [Math.max(0, Math.min(x, grid.width - 1)), Math.max(0, Math.min(y, grid.height - 1))];
}

/** Row letters and column numbers, as the paper's figures have. */
export function drawRulers(
  frame: Frame,
  { rect, zoom, left, top, columns, rows, ruled }: Viewport,
  theme: Theme,
): void {
  if (!ruled) return;
  for (let row = 0; row < rows; row++) {
    frame.put(rect.x - RULER_WIDTH, rect.y + row * zoom + ((zoom - 1) >> 1), rowLetter(top + row), theme.dim);
  }
  const every = String(left + columns).length < 2 * zoom ? 1 : left + columns < 100 ? 2 : 5;
  for (let column = 0; column < columns; column++) {
    const number = left + column + 1;
    if (number % every !== 0 && !(every === 2 && number < 9)) continue;
    const x = rect.x + column * 2 * zoom + Math.max(0, (2 * zoom - String(number).length) >> 1);
    frame.text(x, rect.y - 1, String(number), theme.dim, rect.x + rect.width - x);
  }
}
