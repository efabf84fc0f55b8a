import type { MapModel } from '../../model/map/map-model.js';
import { type Frame, rectContains } from '../frame.js';
import { GLYPH } from '../glyphs.js';
import { drawMap } from '../map/map.js';
import type { MapDrawContext } from '../map/map-draw-context.js';
import { cellToScreen, type Viewport } from '../map/viewport.js';
import type { Theme } from '../theme.js';
import { drawMessageLog, type MessageLog } from './message-log.js';
import type { PaneLayout } from './pane-layout.js';
import { drawScoreLine } from './score-line.js';
import { drawScoreboardAbove, drawScoreboardBeside, type Scoreboard } from './scoreboard.js';

export interface PaneContent {
  readonly map: MapModel;
  readonly scoreboard: Scoreboard;
  readonly log?: MessageLog;
}

/** Draws one racer's map, scoreboard and log. */
export function drawPane(
  frame: Frame,
  layout: PaneLayout,
  viewport: Viewport,
  content: PaneContent,
  context: MapDrawContext,
): void {
  const { map, scoreboard, log } = content;
  const { theme } = context;
  drawMap(frame, viewport, map, context);
  drawGoalArrow(frame, viewport, map, theme);
  if (layout.scoreboardPosition === 'row') drawScoreLine(frame, layout.scoreboard, scoreboard, theme);
  else if (layout.scoreboardPosition === 'above') drawScoreboardAbove(frame, layout.scoreboard, scoreboard, theme);
  else drawScoreboardBeside(frame, layout.scoreboard, scoreboard, theme);
  if (log && layout.log.height > 0) drawMessageLog(frame, layout.log, log, context);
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
