import type { Grid } from '../world/grid.js';
import type { Rect, Size } from './frame.js';
import { footprint, type Zoom, zoomToFit } from './viewport.js';

const SIDE_WIDTH = 24;
const SIDE_HEIGHT = 10;
const PANE_GAP = 2;
const MOST_LOG_ROWS = 6;

/** Where the parts of one pane go. A part with no height is left out. */
export interface PaneLayout {
  readonly title: Rect;
  readonly map: Rect;
  /** A column beside the map, or rows below it. */
  readonly figures: Rect;
  readonly figuresBeside: boolean;
  readonly log: Rect;
}

export interface BodyLayout {
  readonly panes: readonly PaneLayout[];
  readonly zoom: Zoom;
  /** The zoom that would show the whole map. */
  readonly wholeZoom: Zoom;
}

/** `auto` is as large as fits, but no smaller than a cell that holds text. */
export type ZoomChoice = Zoom | 'auto' | 'whole';

/** Shares the middle of the screen among the panes, in the arrangement that shows the most of the map. */
export function layOutBody(body: Rect, grid: Grid, count: number, choice: ZoomChoice): BodyLayout {
  const arrangements = Array.from({ length: count }, (_, i) => {
    const across = count - i;
    const down = Math.ceil(count / across);
    const width = Math.floor((body.width - PANE_GAP * (across - 1)) / across);
    const size = { width, height: Math.floor(body.height / down) };
    const room = mapRoom(grid, size, count > 1);
    const [columns, rows] = [Math.min(grid.width, room.width / 2), Math.min(grid.height, room.height)];
    // Among maps that scroll, a squarer window is better; a pane too narrow for its name is worst.
    const shown = Math.max(1, zoomToFit(grid, room)) ** 2 * Math.floor(columns) * rows + Math.min(columns, rows) * 4;
    return { across, size, room, score: width < 18 ? shown / 100 : shown };
  });
  const { across, size, room } = arrangements.reduce((a, b) => (b.score > a.score ? b : a));
  const wholeZoom = zoomToFit(grid, room);
  const zoom = choice === 'auto' ? Math.max(1, wholeZoom) : choice === 'whole' ? wholeZoom : choice;
  const panes = Array.from({ length: count }, (_, i) => {
    const x = body.x + (i % across) * (size.width + PANE_GAP);
    const y = body.y + Math.floor(i / across) * size.height;
    return layOutPane({ x, y, ...size }, footprint(grid, zoom, room), count > 1);
  });
  return { panes, zoom, wholeZoom };
}

/** The most that the map may take of a pane. */
function mapRoom(grid: Grid, { width, height }: Size, titled: boolean): Size {
  const rows = Math.max(1, height - (titled && height > 2 ? 1 : 0));
  const figures = rows > 3 ? 1 : 0;
  const roomy = { width, height: rows - figures - (rows >= 30 ? 3 : rows >= 12 ? 2 : 0) };
  // The log gives up its rows, bar one, if that makes the whole map fit or its cells grow.
  const tight = { width, height: rows - figures - (rows >= 12 && !titled ? 1 : 0) };
  const room = zoomToFit(grid, tight) > Math.max(0, zoomToFit(grid, roomy)) ? tight : roomy;
  const scrolls = zoomToFit(grid, room) < 0;
  return scrolls && !titled && width >= 110
    ? { width: width - SIDE_WIDTH - PANE_GAP, height: room.height + figures }
    : room;
}

function layOutPane(pane: Rect, map: Size, titled: boolean): PaneLayout {
  const titleRows = titled && pane.height > 2 ? 1 : 0;
  const beside = !titled && pane.width - map.width >= SIDE_WIDTH + PANE_GAP && pane.height >= SIDE_HEIGHT + 2;
  const mapRows = beside ? Math.max(map.height, SIDE_HEIGHT) : map.height;
  let spare = Math.max(0, pane.height - titleRows - mapRows);
  const take = (rows: number, ifSpare: number): number => {
    const taken = spare >= ifSpare ? Math.min(rows, spare) : 0;
    spare -= taken;
    return taken;
  };
  const figureRows = beside ? 0 : take(1, 1) + (pane.width < 70 ? take(1, 4) : 0);
  // A blank row below the log, which nothing else claims.
  take(1, 4);
  const gapBelow = take(1, 3);
  const gapAbove = beside ? 0 : take(1, 5);
  const logRows = take(pane.width < 60 ? 4 : MOST_LOG_ROWS, 1);
  const gapTitle = titled ? take(1, 1) : 0;

  const top = pane.y + (spare >> 1);
  const mapTop = top + titleRows + gapTitle;
  const blockWidth = map.width + (beside ? SIDE_WIDTH + PANE_GAP : 0);
  const mapLeft = pane.x + ((pane.width - blockWidth) >> 1);
  // Words line up with the map where that still leaves them a good line.
  const textWidth = Math.min(pane.width, Math.max(blockWidth, 110));
  const rows = (y: number, height: number): Rect => ({
    x: pane.x + ((pane.width - textWidth) >> 1),
    y,
    width: textWidth,
    height,
  });
  const figuresTop = mapTop + mapRows + gapAbove;
  return {
    title: rows(top, titleRows),
    map: { x: mapLeft, y: mapTop, ...map },
    figures: beside
      ? { x: mapLeft + map.width + PANE_GAP + 1, y: mapTop + 1, width: SIDE_WIDTH - 1, height: mapRows - 1 }
      : rows(figuresTop, figureRows),
    figuresBeside: beside,
    log: rows(figuresTop + figureRows + gapBelow, logRows),
  };
}
