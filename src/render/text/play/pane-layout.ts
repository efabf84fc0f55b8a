import type { Grid } from '../../../engine/world/grid.js';
import type { Region } from '../../../engine/world/region.js';
import { largestNumberScale, measureLargeNumber } from '../fonts/large-digits.js';
import type { Rect, Size } from '../frame.js';
import { createViewport, mapScreenSize, type Zoom, zoomToFit } from '../map/viewport.js';
import { MIN_SCORE_LABEL_WIDTH } from './scoreboard.js';

const GAP = 2;
const MIN_SIDEBAR_WIDTH = 20;
const MAX_SIDEBAR_WIDTH = 56;
/** The log takes the space that the map leaves, within these limits. */
const [MAX_LOG_ROWS, MIN_LOG_WIDTH_BESIDE, MAX_LOG_WIDTH] = [12, 20, 110];
/** The width that the score line and the log get if the map is narrower, and the pane is wide enough. */
const MIN_TEXT_WIDTH = 78;

/**
 * Where a pane's scoreboard goes: in large digits above the map or beside it, or in one row of plain text above it.
 */
type ScoreboardPosition = 'above' | 'beside' | 'row';

/** The rectangles for the parts of one pane. A part whose height is 0 is not drawn. */
export interface PaneLayout {
  readonly scoreboard: Rect;
  readonly scoreboardPosition: ScoreboardPosition;
  readonly map: Rect;
  /** The rows that `rowsUnderMap` asked for. They are directly below the map, and as wide as it. */
  readonly underMap: Rect;
  readonly log: Rect;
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
  /** The widest cost that a scoreboard must have space for. Without it, each score is one row of plain text. */
  readonly largeCostText?: string;
  readonly hasLogs: boolean;
  /** The number of rows to keep free below each map. They take priority over the log. */
  readonly rowsUnderMap?: number;
}

/**
 * Weights for an arrangement's rating, indexed by the scale of its digits. Larger digits are worth having slightly
 * smaller cells.
 */
const DIGIT_SCALE_WEIGHTS = [0.55, 1, 1.12, 1.15, 1.15];

/** The rows kept for the log. It gets fewer only if the whole map would otherwise not fit. */
const LOG_ROW_CHOICES = [3, 1, 0];
/** The weight in the rating of an arrangement that shortens the log. */
const SHORT_LOG_WEIGHT = 0.6;

interface Arrangement {
  readonly across: number;
  readonly pane: Size;
  readonly position: ScoreboardPosition;
  readonly available: Size;
  readonly zoom: Zoom;
  readonly scrolls: boolean;
  readonly rating: number;
}

/** Divides the body of the screen among the panes, using the arrangement that makes the maps largest. */
export function layOutPanes(body: Rect, content: PanesContent, choice: ZoomChoice): PanesLayout {
  const { grid, paneCount } = content;
  const all = Array.from({ length: paneCount }, (_, i) =>
    candidateArrangements(body, paneCount - i, content, choice),
  ).flat();
  // Seeing the whole map in glyphs is better than scrolling it, and better than half blocks.
  const whole = all.filter(({ zoom, scrolls }) => zoom >= 0 && !scrolls);
  const best = (whole.length > 0 ? whole : all).reduce((a, b) => (b.rating > a.rating ? b : a));
  const { across, pane, position, available } = best;
  const zoom = typeof choice === 'number' ? choice : best.zoom;
  const panes = Array.from({ length: paneCount }, (_, i) => {
    const x = body.x + (i % across) * (pane.width + GAP);
    const y = body.y + Math.floor(i / across) * pane.height;
    const [rect, map] = [{ x, y, ...pane }, mapScreenSize(grid, zoom, available)];
    return position === 'row'
      ? layOutPlainPane(rect, map, content)
      : layOutLargeScorePane(rect, map, position, content);
  });
  return { panes, zoom, wholeZoom: zoomToFit(grid, available), runZoom: zoomToFit(grid, available, content.used) };
}

/** Returns each place for the scoreboard that suits a pane, with the space left for the map and a weight. */
function candidateMapSpaces(
  { width, height }: Size,
  { grid, largeCostText, hasLogs }: PanesContent,
): [ScoreboardPosition, Size, number][] {
  const belowScore = height - Number(height > 2);
  const withLog = (rows: number): Size => ({ width, height: Math.max(1, belowScore - rows) });
  if (hasLogs && height >= 8) {
    const rowsToFit = (zoom: Zoom): number | undefined =>
      LOG_ROW_CHOICES.find((rows) => zoomToFit(grid, withLog(rows)) >= zoom);
    const inGlyphs = rowsToFit(0);
    if (inGlyphs === undefined) return [['row', withLog(rowsToFit(-1) ?? LOG_ROW_CHOICES[0]), 1]];
    return [['row', withLog(inGlyphs), inGlyphs === LOG_ROW_CHOICES[0] ? 1 : SHORT_LOG_WEIGHT]];
  }
  const spaces: [ScoreboardPosition, Size, number][] = [['row', withLog(0), 1]];
  if (largeCostText === undefined) return spaces;
  const sidebarWidth = Math.max(MIN_SIDEBAR_WIDTH, measureLargeNumber(largeCostText, 1).width);
  if (height >= 6 && width >= 2 * sidebarWidth)
    spaces.unshift(['beside', { width: width - sidebarWidth - GAP, height }, 0.99]);
  if (height >= 9 && width >= Math.max(24, sidebarWidth))
    spaces.unshift(['above', { width, height: height - minScoreboardRows(largeCostText, width) }, 1]);
  return spaces;
}

function candidateArrangements(body: Size, across: number, content: PanesContent, choice: ZoomChoice): Arrangement[] {
  const { grid, used, paneCount, largeCostText, rowsUnderMap = 0 } = content;
  const width = Math.floor((body.width - GAP * (across - 1)) / across);
  const pane = { width, height: Math.floor(body.height / Math.ceil(paneCount / across)) };
  const height = Math.max(0, pane.height - rowsUnderMap);
  const target = choice === 'run' ? used : grid;
  const mustFit = choice === 'run' || choice === 'whole';
  // Rule out very narrow panes, and panes of height 0, which would be drawn on top of each other.
  const sizeWeight = (width < 18 ? 0.01 : 1) * Math.min(1, height);
  // Between equally large maps, prefer the arrangement that leaves no place empty.
  const paneWeight = sizeWeight * (paneCount % across === 0 ? 1 : 0.98);
  return candidateMapSpaces({ width, height }, content).flatMap(([position, available, weight]) => {
    const fit = zoomToFit(grid, available, target);
    // If the map fits at half a character per cell, offer that too. It is better than scrolling with less than half of
    // the map in view.
    const zooms = mustFit || fit >= 0 ? [fit] : fit === -1 ? [1, -1] : [1];
    const digitWeightAt = (zoom: Zoom): number => {
      if (largeCostText === undefined) return 1;
      if (position === 'row') return DIGIT_SCALE_WEIGHTS[0];
      const map = mapScreenSize(grid, zoom, available);
      const above = { width: width - MIN_SCORE_LABEL_WIDTH, height: height - map.height };
      const beside = { width: width - map.width - GAP, height: sidebarRows(map, height) - 4 };
      return DIGIT_SCALE_WEIGHTS[
        Math.max(1, largestNumberScale(largeCostText, position === 'above' ? above : beside, 'unicode'))
      ];
    };
    return zooms.map((zoom) => ({
      across,
      pane,
      position,
      available,
      zoom,
      scrolls: zoom > fit || height === 0,
      rating: paneWeight * weight * digitWeightAt(zoom) * rateMapSize(grid, target, zoom, available),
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

function sidebarRows(map: Size, paneHeight: number): number {
  return Math.max(map.height, Math.min(paneHeight - 1, 9));
}

/** Rates a zoom by the number of characters per cell. The rating is lower if part of the map is out of view. */
function rateMapSize(grid: Grid, target: Size, zoom: Zoom, available: Size): number {
  const { columns, rows, cellWidth, cellHeight } = createViewport({ x: 0, y: 0, ...available }, grid, zoom, {
    centre: [0, 0],
  });
  if (zoom < 0) return 0.5 / zoom ** 2;
  if (columns >= target.width && rows >= target.height) return cellWidth * cellHeight;
  // When the map has to scroll, a squarer viewport is better.
  const visibleFraction = (Math.min(columns, 2 * rows) * Math.min(rows, 2 * columns)) / (target.width * target.height);
  return 1.5 * visibleFraction;
}

/**
 * Lays out a pane with a one-line score. The log goes below the map, or beside it if there is much more space there.
 */
function layOutPlainPane(pane: Rect, map: Size, { hasLogs, rowsUnderMap = 0 }: PanesContent): PaneLayout {
  const mapRows = map.height + rowsUnderMap;
  const scoreRows = Number(pane.height > mapRows);
  const rowsBelow = Math.max(0, pane.height - scoreRows - mapRows);
  const widthBeside = Math.min(MAX_LOG_WIDTH, pane.width - map.width - GAP);
  const isLogBeside = hasLogs && rowsBelow < 3 && widthBeside >= MIN_LOG_WIDTH_BESIDE;
  const gap = Number(rowsBelow > 6);
  const logRows = hasLogs && !isLogBeside ? Math.min(MAX_LOG_ROWS, rowsBelow - gap - Number(rowsBelow > 4)) : 0;

  const width = isLogBeside
    ? map.width + GAP + widthBeside
    : Math.min(pane.width, Math.max(map.width, hasLogs ? MIN_TEXT_WIDTH : 44));
  const x = pane.x + ((pane.width - width) >> 1);
  // Spare rows are shared between the top and the bottom, with one more at the top to separate stacked panes.
  const y = pane.y + ((rowsBelow - (logRows > 0 ? logRows + gap : 0) + 1) >> 1);
  const mapRect = { x: isLogBeside ? x : pane.x + ((pane.width - map.width) >> 1), y: y + scoreRows, ...map };
  return {
    scoreboard: { x, y, width, height: scoreRows },
    scoreboardPosition: 'row',
    map: mapRect,
    underMap: { ...mapRect, y: mapRect.y + map.height, height: rowsUnderMap },
    log: isLogBeside
      ? { x: x + map.width + GAP, y: mapRect.y + 1, width: widthBeside, height: mapRows - 1 }
      : { x, y: mapRect.y + mapRows + gap, width, height: logRows },
  };
}

/** Lays out a pane with a score in large digits. It has no log. */
function layOutLargeScorePane(
  pane: Rect,
  map: Size,
  position: ScoreboardPosition,
  { largeCostText = '', rowsUnderMap = 0 }: PanesContent,
): PaneLayout {
  const beside = position === 'beside';
  const sidebarWidth = beside ? Math.min(MAX_SIDEBAR_WIDTH, pane.width - map.width - GAP) : 0;
  const blockWidth = map.width + (beside ? GAP + sidebarWidth : 0);
  const mapRows = rowsUnderMap + (beside ? sidebarRows(map, pane.height - rowsUnderMap) : map.height);
  let spare = Math.max(0, pane.height - mapRows);
  const takeRows = (rows: number, minSpare = rows): number => {
    const taken = spare >= minSpare ? Math.min(rows, spare) : 0;
    spare -= taken;
    return taken;
  };

  const boardWidth = Math.min(pane.width, Math.max(map.width, 44));
  let boardRows = beside ? 0 : takeRows(minScoreboardRows(largeCostText, boardWidth));
  const gapAbove = takeRows(1, 2);
  for (let scale = 2; !beside && scale <= 4; scale++) {
    const { width, height } = measureLargeNumber(largeCostText, scale);
    if (width + MIN_SCORE_LABEL_WIDTH <= boardWidth && height <= Math.max(5, map.height / 2))
      boardRows += takeRows(height - boardRows);
  }
  const gapBoard = beside ? 0 : takeRows(1);

  const top = pane.y + gapAbove + (spare >> 1);
  const mapRect = { x: pane.x + ((pane.width - blockWidth) >> 1), y: top + boardRows + gapBoard, ...map };
  return {
    scoreboard: beside
      ? { x: mapRect.x + map.width + GAP, y: mapRect.y, width: sidebarWidth, height: mapRows }
      : { x: pane.x + ((pane.width - boardWidth) >> 1), y: top, width: boardWidth, height: boardRows },
    scoreboardPosition: position,
    map: mapRect,
    underMap: { ...mapRect, y: mapRect.y + map.height, height: rowsUnderMap },
    log: { ...mapRect, height: 0 },
  };
}
