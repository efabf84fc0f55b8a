import type { Grid } from '../../../engine/world/grid.js';
import type { Region } from '../../../engine/world/region.js';
import { largestNumberScale, measureLargeNumber } from '../fonts/large-digits.js';
import type { Rect, Size } from '../frame.js';
import { createViewport, mapScreenSize, type Zoom, zoomToFit } from '../map/viewport.js';
import { MIN_SCORE_LABEL_WIDTH } from './scoreboard.js';

const GAP = 2;
const MIN_SIDEBAR_WIDTH = 20;
const MAX_SIDEBAR_WIDTH = 56;
const MAX_LOG_ROWS = 5;
/** The maximum width of the log, unless the map and its sidebar are wider. */
const MAX_TEXT_WIDTH = 110;

/** The rectangles for the parts of one pane. A part whose height is 0 is not drawn. */
export interface PaneLayout {
  /** The area for the name, the large cost and the statistics. */
  readonly scoreboard: Rect;
  readonly isScoreboardBeside: boolean;
  readonly map: Rect;
  readonly logRows: Rect;
}

/** The layout of all the panes on a screen, and the zoom that their maps share. */
export interface PanesLayout {
  readonly panes: readonly PaneLayout[];
  readonly zoom: Zoom;
  /** The zoom that would show the whole map, and the zoom that would show the part that the run uses. */
  readonly wholeZoom: Zoom;
  readonly runZoom: Zoom;
}

/**
 * A fixed zoom, or a rule for choosing one. `auto` is as large as fits, and scrolls a large map. `run` shows the part
 * that the run uses, and `whole` shows the whole map.
 */
export type ZoomChoice = Zoom | 'auto' | 'run' | 'whole';

/** What the panes have to show, as far as it affects their layout. */
export interface PanesContent {
  readonly grid: Grid;
  /** The part of the map that the run uses. */
  readonly used: Region;
  readonly paneCount: number;
  /** The widest cost that a scoreboard must have space for. */
  readonly longestCostText: string;
  readonly hasLogs: boolean;
}

/**
 * Where a pane's scoreboard goes: in three or more rows above the map, in a column beside it, or in one row of plain
 * text.
 */
type ScoreboardPosition = 'above' | 'beside' | 'row';

/**
 * Weights for an arrangement's rating, indexed by the scale of its digits. Larger digits are worth having slightly
 * smaller cells.
 */
const DIGIT_SCALE_WEIGHTS = [0.55, 1, 1.12, 1.15, 1.15];

interface Arrangement {
  readonly across: number;
  readonly pane: Size;
  readonly position: ScoreboardPosition;
  readonly available: Size;
  readonly zoom: Zoom;
  readonly rating: number;
}

/** Divides the body of the screen among the panes, using the arrangement that makes the maps largest. */
export function layOutPanes(body: Rect, content: PanesContent, choice: ZoomChoice): PanesLayout {
  const { grid, paneCount } = content;
  const arrangements = Array.from({ length: paneCount }, (_, i) =>
    candidateArrangements(body, paneCount - i, content, choice),
  );
  const best = arrangements.flat().reduce((a, b) => (b.rating > a.rating ? b : a));
  const { across, pane, position, available } = best;
  const zoom = typeof choice === 'number' ? choice : best.zoom;
  const panes = Array.from({ length: paneCount }, (_, i) => {
    const x = body.x + (i % across) * (pane.width + GAP);
    const y = body.y + Math.floor(i / across) * pane.height;
    return layOutPane({ x, y, ...pane }, mapScreenSize(grid, zoom, available), position, content);
  });
  return { panes, zoom, wholeZoom: zoomToFit(grid, available), runZoom: zoomToFit(grid, available, content.used) };
}

function candidateArrangements(body: Size, across: number, content: PanesContent, choice: ZoomChoice): Arrangement[] {
  const { grid, used, paneCount, hasLogs, longestCostText } = content;
  const sidebarWidth = Math.max(MIN_SIDEBAR_WIDTH, measureLargeNumber(longestCostText, 1).width);
  const width = Math.floor((body.width - GAP * (across - 1)) / across);
  const height = Math.floor(body.height / Math.ceil(paneCount / across));
  const target = choice === 'run' ? used : grid;
  const mustFit = choice === 'run' || choice === 'whole';
  const scrolls = zoomToFit(grid, { width, height }) < 0;
  // Reserve rows for the log if there is only one agent, or if the map scrolls and would otherwise take all the space.
  const logRows = !hasLogs || height < 12 ? 0 : scrolls ? (height >= 30 ? 3 : 2) : Number(paneCount === 1);
  const mapSizes: [ScoreboardPosition, Size | false][] = [
    [
      'above',
      height >= 9 &&
        width >= Math.max(24, sidebarWidth) && {
          width,
          height: height - minScoreboardRows(longestCostText, width) - logRows,
        },
    ],
    [
      'beside',
      height >= 6 && width >= 2 * sidebarWidth && { width: width - sidebarWidth - GAP, height: height - logRows },
    ],
    ['row', { width, height: Math.max(1, height - Number(height > 2) - logRows) }],
  ];
  return mapSizes.flatMap(([position, available]) => {
    if (!available) return [];
    const fit = zoomToFit(grid, available, target);
    // If the map fits at half a character per cell, offer that too. It is better than scrolling with less than half of
    // the map in view.
    const zooms = mustFit || fit > 0 ? [fit] : fit === -1 ? [1, -1] : [1];
    const weightAt = (zoom: Zoom): number => {
      const map = mapScreenSize(grid, zoom, available);
      const rows = sidebarRows(map, { width, height }, hasLogs);
      const above = { width: width - MIN_SCORE_LABEL_WIDTH, height: height - map.height - (hasLogs ? 3 : 0) };
      const beside = { width: width - map.width - GAP, height: hasLogs ? (rows >> 1) - 1 : rows - 4 };
      const scale =
        position === 'row'
          ? 0
          : Math.max(1, largestNumberScale(longestCostText, position === 'above' ? above : beside, 'unicode'));
      // Rule out panes of height 0, which would be drawn on top of each other.
      return (
        DIGIT_SCALE_WEIGHTS[scale] * (position === 'beside' ? 0.99 : 1) * (width < 18 ? 0.01 : 1) * Math.min(1, height)
      );
    };
    return zooms.map((zoom) => ({
      across,
      pane: { width, height },
      position,
      available,
      zoom,
      rating: weightAt(zoom) * rateMapSize(grid, target, zoom, available),
    }));
  });
}

/**
 * Returns the rows needed for a scoreboard above the map. In a narrow pane, the labels need a row of their own above
 * the cost.
 */
function minScoreboardRows(longestCostText: string, width: number): number {
  return measureLargeNumber(longestCostText, 1).width + MIN_SCORE_LABEL_WIDTH <= width ? 3 : 4;
}

function sidebarRows(map: Size, pane: Size, hasLogs: boolean): number {
  return Math.max(map.height, Math.min(pane.height - Number(!hasLogs), 9));
}

/** Rates a zoom by the number of characters per cell. The rating is lower if part of the map is out of view. */
function rateMapSize(grid: Grid, target: Size, zoom: Zoom, available: Size): number {
  const { columns, rows, cellWidth } = createViewport({ x: 0, y: 0, ...available }, grid, zoom, { centre: [0, 0] });
  if (zoom < 0) return 0.5 / zoom ** 2;
  if (columns >= target.width && rows >= target.height) return cellWidth * zoom;
  // When the map has to scroll, a squarer viewport is better.
  const visibleFraction = (Math.min(columns, 2 * rows) * Math.min(rows, 2 * columns)) / (target.width * target.height);
  return 1.5 * visibleFraction;
}

function layOutPane(
  pane: Rect,
  map: Size,
  position: ScoreboardPosition,
  { longestCostText, hasLogs }: PanesContent,
): PaneLayout {
  const beside = position === 'beside';
  const sidebarWidth = beside ? Math.min(MAX_SIDEBAR_WIDTH, pane.width - map.width - GAP) : 0;
  const blockWidth = map.width + (beside ? GAP + sidebarWidth : 0);
  const textWidth = Math.min(pane.width, Math.max(blockWidth, MAX_TEXT_WIDTH));
  const mapRows = beside ? sidebarRows(map, pane, hasLogs) : map.height;
  let spare = Math.max(0, pane.height - mapRows);
  const takeRows = (rows: number, minSpare = rows): number => {
    const taken = spare >= minSpare ? Math.min(rows, spare) : 0;
    spare -= taken;
    return taken;
  };

  const boardWidth = Math.min(pane.width, Math.max(map.width, 44));
  let boardRows = beside ? 0 : takeRows(position === 'above' ? minScoreboardRows(longestCostText, boardWidth) : 1);
  let logRows = hasLogs ? takeRows(pane.width < 60 ? 3 : 2, 1) : 0;
  const gapAbove = takeRows(1, 2);
  for (let scale = 2; position === 'above' && scale <= (hasLogs ? 3 : 4); scale++) {
    const { width, height } = measureLargeNumber(longestCostText, scale);
    if (width + MIN_SCORE_LABEL_WIDTH <= boardWidth && height <= Math.max(5, map.height / 2))
      boardRows += takeRows(height - boardRows);
  }
  const gapBoard = beside ? 0 : takeRows(1);
  const gapLog = logRows > 0 ? takeRows(1) : 0;
  if (hasLogs && pane.width >= 60) logRows += takeRows(MAX_LOG_ROWS - logRows, 1);

  const top = pane.y + gapAbove + (spare >> 1);
  const mapTop = top + boardRows + gapBoard;
  const left = pane.x + ((pane.width - blockWidth) >> 1);
  const centred = (width: number): number => pane.x + ((pane.width - width) >> 1);
  return {
    scoreboard: beside
      ? { x: left + map.width + GAP, y: mapTop, width: sidebarWidth, height: mapRows }
      : { x: centred(boardWidth), y: top, width: boardWidth, height: boardRows },
    isScoreboardBeside: beside,
    map: { x: left, y: mapTop, ...map },
    logRows: { x: centred(textWidth), y: mapTop + mapRows + gapLog, width: textWidth, height: logRows },
  };
}
