import { formatNumber } from '../../../formats/format-numbers.js';
import type { Racer } from '../../../playback/race/racer.js';
import { describeLogEntry } from '../../model/descriptions.js';
import type { MapModel } from '../../model/map/map-model.js';
import { type Frame, type Rect, rectContains } from '../frame.js';
import { GLYPH } from '../glyphs.js';
import { drawMap } from '../map/map.js';
import type { MapDrawContext } from '../map/map-draw-context.js';
import { cellToScreen, type Viewport } from '../map/viewport.js';
import type { Style } from '../style.js';
import { wrapAndTruncate } from '../text-width.js';
import type { Theme } from '../theme.js';
import type { PaneLayout } from './pane-layout.js';
import { drawScoreboardAbove, drawScoreboardBeside, type Scoreboard } from './scoreboard.js';

const LOG_ROWS_BESIDE = 4;

/** The text to show in a pane's log area. */
interface PaneLog {
  readonly racer: Racer;
  /** A sentence shown ahead of the log entries, about the inspected cell or the phase being stepped through. */
  readonly currentMessage?: string;
  /** The text to show before the first move. */
  readonly introduction: string;
}

export interface PaneContent {
  readonly map: MapModel;
  readonly scoreboard: Scoreboard;
  readonly log?: PaneLog;
}

/** Draws one racer's map, scoreboard and log. Returns the rectangle used for the log. */
export function drawPane(
  frame: Frame,
  layout: PaneLayout,
  viewport: Viewport,
  content: PaneContent,
  context: MapDrawContext,
): Rect {
  const { map, scoreboard, log } = content;
  const { theme } = context;
  drawMap(frame, viewport, map, context);
  drawGoalArrow(frame, viewport, map, theme);
  let logRect = layout.logRows;
  if (layout.isScoreboardBeside) {
    const sidebar = layout.scoreboard;
    const isLogInSidebar = log !== undefined && logRect.height === 0;
    const end = drawScoreboardBeside(frame, sidebar, scoreboard, isLogInSidebar ? LOG_ROWS_BESIDE : 0, theme);
    if (isLogInSidebar) logRect = { ...sidebar, y: end, height: Math.max(0, sidebar.y + sidebar.height - end) };
  } else drawScoreboardAbove(frame, layout.scoreboard, scoreboard, theme);
  if (log && logRect.height > 0) drawLog(frame, logRect, log, context);
  return logRect;
}

/** If no goal is in view, draws an arrow at the edge of the viewport that points towards the first goal. */
function drawGoalArrow(frame: Frame, viewport: Viewport, { grid, markers }: MapModel, theme: Theme): void {
  const { rect } = viewport;
  const goalPositions = markers
    .filter(({ kind }) => kind === 'goal')
    .map(({ cell }) => cellToScreen(viewport, grid.point(cell)));
  if (rect.width < 12 || rect.height < 3 || goalPositions.some(([x, y]) => rectContains(rect, x, y))) return;
  const [x, y] = goalPositions[0];
  const column = Math.max(rect.x, Math.min(x, rect.x + rect.width - 2));
  const row = Math.max(rect.y, Math.min(y, rect.y + rect.height - 1));
  const arrow = Math.abs(x - column) > 2 * Math.abs(y - row) ? (x < column ? '←' : '→') : y < row ? '↑' : '↓';
  frame.drawText(column, row, GLYPH.goal + arrow, theme.goal);
}

/** Draws the newest log entry first, with older entries dimmed below it. */
function drawLog(
  frame: Frame,
  rect: Rect,
  { racer, currentMessage, introduction }: PaneLog,
  { theme, isTooFastToRead }: MapDrawContext,
): void {
  let y = rect.y;
  const write = (sentence: string, number: string, style: Style): void => {
    const rowsLeft = rect.y + rect.height - y;
    const indent = number && rect.width >= 90 ? Math.max(5, number.length + 2) : 0;
    const width = rect.width - indent;
    if (indent > 0) frame.drawText(rect.x + indent - 2 - number.length, y, number, theme.dim);
    for (const line of wrapAndTruncate(sentence, width, rowsLeft))
      frame.drawText(rect.x + indent, y++, line, style, width);
  };
  if (currentMessage) write(currentMessage, '', theme.accent);
  else if (racer.log.length === 0) write(introduction, '', theme.text);
  // Once the agent has stopped, the reasons for its last moves are no longer of interest.
  if (racer.agent.progress.status !== 'running') return;
  if (isTooFastToRead && y === rect.y) write('Pause, or slow down, to read the reason for each move.', '', theme.dim);
  for (const entry of isTooFastToRead ? [] : racer.log.toReversed()) {
    if (y >= rect.y + rect.height) return;
    // A small log shows only the newest entry. More would be hard to read, and would double the bytes sent per tick.
    if (y > rect.y && (rect.height <= 2 || rect.width < 60)) return;
    write(describeLogEntry(racer, entry), formatNumber(entry.move), y === rect.y ? theme.text : theme.dim);
  }
}
