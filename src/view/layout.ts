import type { Grid } from '../world/grid.js';
import type { Region } from '../world/region.js';
import { numberSize, scaleToFit } from './big-type.js';
import { ROOM_FOR_WORDS } from './board.js';
import type { Rect, Size } from './frame.js';
import { footprint, viewportIn, type Zoom, zoomToFit } from './viewport.js';

const GAP = 2;
const LEAST_SIDE = 20;
const MOST_SIDE = 56;
const MOST_LOG_ROWS = 5;
/** A line of words is no wider than this, or than its map. */
const LINE = 110;

/** Where the parts of one pane go. A part with no height is left out. */
export interface PaneLayout {
  /** The name, the large number and the statistics. */
  readonly board: Rect;
  readonly boardBeside: boolean;
  readonly map: Rect;
  readonly log: Rect;
}

export interface BodyLayout {
  readonly panes: readonly PaneLayout[];
  readonly zoom: Zoom;
  /** The zooms that would show the whole map, and the part that the run uses. */
  readonly wholeZoom: Zoom;
  readonly runZoom: Zoom;
}

/** `auto` is as large as fits, and scrolls a large map; `run` shows the part that the run uses. */
export type ZoomChoice = Zoom | 'auto' | 'run' | 'whole';

export interface Subject {
  readonly grid: Grid;
  /** The part that the run uses. */
  readonly used: Region;
  readonly count: number;
  /** The longest large number. */
  readonly number: string;
  readonly logs: boolean;
}

/** Where a pane's board goes: three rows or more above the map, a column beside it, or one row of plain text. */
type Place = 'above' | 'beside' | 'row';

/** By the scale of its digits: a large number is worth somewhat smaller cells. */
const WORTH = [0.55, 1, 1.12, 1.15, 1.15];

interface Arrangement {
  readonly across: number;
  readonly pane: Size;
  readonly place: Place;
  readonly room: Size;
  readonly zoom: Zoom;
  readonly merit: number;
}

/** Shares the middle of the screen among the panes, in the arrangement that makes the maps largest. */
export function layOutBody(body: Rect, subject: Subject, choice: ZoomChoice): BodyLayout {
  const { grid, count } = subject;
  const arrangements = Array.from({ length: count }, (_, i) => arrangementsOf(body, count - i, subject, choice));
  const best = arrangements.flat().reduce((a, b) => (b.merit > a.merit ? b : a));
  const { across, pane, place, room } = best;
  const zoom = typeof choice === 'number' ? choice : best.zoom;
  const panes = Array.from({ length: count }, (_, i) => {
    const x = body.x + (i % across) * (pane.width + GAP);
    const y = body.y + Math.floor(i / across) * pane.height;
    return layOutPane({ x, y, ...pane }, footprint(grid, zoom, room), place, subject);
  });
  return { panes, zoom, wholeZoom: zoomToFit(grid, room), runZoom: zoomToFit(grid, room, subject.used) };
}

function arrangementsOf(body: Size, across: number, subject: Subject, choice: ZoomChoice): Arrangement[] {
  const { grid, used, count, logs, number } = subject;
  const side = Math.max(LEAST_SIDE, numberSize(number, 1).width);
  const width = Math.floor((body.width - GAP * (across - 1)) / across);
  const height = Math.floor(body.height / Math.ceil(count / across));
  const target = choice === 'run' ? used : grid;
  const framed = choice === 'run' || choice === 'whole';
  const scrolls = zoomToFit(grid, { width, height }) < 0;
  // A lone agent always has its reason told, and so do all on a map that would take any room that it was given.
  const log = !logs || height < 12 ? 0 : scrolls ? (height >= 30 ? 3 : 2) : Number(count === 1);
  const rooms: [Place, Size | false][] = [
    [
      'above',
      height >= 9 && width >= Math.max(24, side) && { width, height: height - leastRowsAbove(number, width) - log },
    ],
    ['beside', height >= 6 && width >= 2 * side && { width: width - side - GAP, height: height - log }],
    ['row', { width, height: Math.max(1, height - Number(height > 2) - log) }],
  ];
  return rooms.flatMap(([place, room]) => {
    if (!room) return [];
    const fit = zoomToFit(grid, room, target);
    // Rather than scroll over less than half of a map, show all of it in half characters.
    const zooms = framed || fit > 0 ? [fit] : fit === -1 ? [1, -1] : [1];
    const worthAt = (zoom: Zoom): number => {
      const map = footprint(grid, zoom, room);
      const rows = rowsBeside(map, { width, height }, logs);
      const above = { width: width - ROOM_FOR_WORDS, height: height - map.height - (logs ? 3 : 0) };
      const beside = { width: width - map.width - GAP, height: logs ? (rows >> 1) - 1 : rows - 4 };
      const scale =
        place === 'row' ? 0 : Math.max(1, scaleToFit(number, place === 'above' ? above : beside, 'unicode'));
      // Panes of no height would lie on top of each other.
      return WORTH[scale] * (place === 'beside' ? 0.99 : 1) * (width < 18 ? 0.01 : 1) * Math.min(1, height);
    };
    return zooms.map((zoom) => ({
      across,
      pane: { width, height },
      place,
      room,
      zoom,
      merit: worthAt(zoom) * meritOf(grid, target, zoom, room),
    }));
  });
}

/** In a narrow pane, the words go on a row of their own above the number. */
function leastRowsAbove(number: string, width: number): number {
  return numberSize(number, 1).width + ROOM_FOR_WORDS <= width ? 3 : 4;
}

function rowsBeside(map: Size, pane: Size, logs: boolean): number {
  return Math.max(map.height, Math.min(pane.height - Number(!logs), 9));
}

/** The characters of a cell, less for a map that is not all shown. */
function meritOf(grid: Grid, target: Size, zoom: Zoom, room: Size): number {
  const { columns, rows, cellWidth } = viewportIn({ x: 0, y: 0, ...room }, grid, zoom, { centre: [0, 0] });
  if (zoom < 0) return 0.5 / zoom ** 2;
  if (columns >= target.width && rows >= target.height) return cellWidth * zoom;
  // Among windows on a map that scrolls, a squarer one is better.
  const share = (Math.min(columns, 2 * rows) * Math.min(rows, 2 * columns)) / (target.width * target.height);
  return 1.5 * share;
}

function layOutPane(pane: Rect, map: Size, place: Place, { number, logs }: Subject): PaneLayout {
  const beside = place === 'beside';
  const side = beside ? Math.min(MOST_SIDE, pane.width - map.width - GAP) : 0;
  const blockWidth = map.width + (beside ? GAP + side : 0);
  const textWidth = Math.min(pane.width, Math.max(blockWidth, LINE));
  const mapRows = beside ? rowsBeside(map, pane, logs) : map.height;
  let spare = Math.max(0, pane.height - mapRows);
  const take = (rows: number, ifSpare = rows): number => {
    const taken = spare >= ifSpare ? Math.min(rows, spare) : 0;
    spare -= taken;
    return taken;
  };

  const boardWidth = Math.min(pane.width, Math.max(map.width, 44));
  let boardRows = beside ? 0 : take(place === 'above' ? leastRowsAbove(number, boardWidth) : 1);
  let logRows = logs ? take(pane.width < 60 ? 3 : 2, 1) : 0;
  const gapAbove = take(1, 2);
  for (let scale = 2; place === 'above' && scale <= (logs ? 3 : 4); scale++) {
    const { width, height } = numberSize(number, scale);
    if (width + ROOM_FOR_WORDS <= boardWidth && height <= Math.max(5, map.height / 2))
      boardRows += take(height - boardRows);
  }
  const gapBoard = beside ? 0 : take(1);
  const gapLog = logRows > 0 ? take(1) : 0;
  if (logs && pane.width >= 60) logRows += take(MOST_LOG_ROWS - logRows, 1);

  const top = pane.y + gapAbove + (spare >> 1);
  const mapTop = top + boardRows + gapBoard;
  const left = pane.x + ((pane.width - blockWidth) >> 1);
  const centred = (width: number): number => pane.x + ((pane.width - width) >> 1);
  return {
    board: beside
      ? { x: left + map.width + GAP, y: mapTop, width: side, height: mapRows }
      : { x: centred(boardWidth), y: top, width: boardWidth, height: boardRows },
    boardBeside: beside,
    map: { x: left, y: mapTop, ...map },
    log: { x: centred(textWidth), y: mapTop + mapRows + gapLog, width: textWidth, height: logRows },
  };
}
