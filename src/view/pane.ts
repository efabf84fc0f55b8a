import { formatNumber } from '../formats/numbers.js';
import type { MapPicture } from '../picture/map-picture.js';
import { logSentence } from '../picture/sentences.js';
import type { Lane } from '../playback/lane.js';
import { type Board, drawBoardAbove, drawBoardBeside } from './board.js';
import { contains, type Frame, type Rect } from './frame.js';
import { GLYPH } from './glyphs.js';
import type { PaneLayout } from './layout.js';
import { drawMap } from './map.js';
import type { MapBrush } from './map-brush.js';
import type { Style } from './style.js';
import { clipLines } from './text-layout.js';
import type { Theme } from './theme.js';
import { characterOf, type Viewport } from './viewport.js';

const LOG_ROWS_BESIDE = 4;

/** What a pane says in sentences. */
export interface Log {
  readonly lane: Lane;
  /** Comes before the log: of the cell being looked at, or the phase being stepped. */
  readonly present?: string;
  /** What is said before the first move. */
  readonly introduction: string;
}

export interface PaneContent {
  readonly map: MapPicture;
  readonly board: Board;
  readonly log?: Log;
}

/** Draws one agent's part of the screen, and returns where its log went. */
export function drawPane(
  frame: Frame,
  layout: PaneLayout,
  viewport: Viewport,
  content: PaneContent,
  brush: MapBrush,
): Rect {
  const { map, board, log } = content;
  const { theme } = brush;
  drawMap(frame, viewport, map, brush);
  drawGoalPointer(frame, viewport, map, theme);
  let logRect = layout.log;
  if (layout.boardBeside) {
    const side = layout.board;
    const sharesSide = log !== undefined && logRect.height === 0;
    const end = drawBoardBeside(frame, side, board, sharesSide ? LOG_ROWS_BESIDE : 0, theme);
    if (sharesSide) logRect = { ...side, y: end, height: Math.max(0, side.y + side.height - end) };
  } else drawBoardAbove(frame, layout.board, board, theme);
  if (log && logRect.height > 0) drawLog(frame, logRect, log, brush);
  return logRect;
}

/** Points from the edge of the view towards the goal, when none is in it. */
function drawGoalPointer(frame: Frame, viewport: Viewport, { grid, signs }: MapPicture, theme: Theme): void {
  const { rect } = viewport;
  const places = signs.filter(({ kind }) => kind === 'goal').map(({ cell }) => characterOf(viewport, grid.point(cell)));
  if (rect.width < 12 || rect.height < 3 || places.some(([x, y]) => contains(rect, x, y))) return;
  const [x, y] = places[0];
  const column = Math.max(rect.x, Math.min(x, rect.x + rect.width - 2));
  const row = Math.max(rect.y, Math.min(y, rect.y + rect.height - 1));
  const arrow = Math.abs(x - column) > 2 * Math.abs(y - row) ? (x < column ? '←' : '→') : y < row ? '↑' : '↓';
  frame.text(column, row, GLYPH.goal + arrow, theme.goal);
}

/** The newest sentence first, and older ones below it, dimmed. */
function drawLog(
  frame: Frame,
  rect: Rect,
  { lane, present, introduction }: Log,
  { theme, isFleeting }: MapBrush,
): void {
  let y = rect.y;
  const write = (sentence: string, number: string, look: Style): void => {
    const left = rect.y + rect.height - y;
    const indent = number && rect.width >= 90 ? Math.max(5, number.length + 2) : 0;
    const width = rect.width - indent;
    if (indent > 0) frame.text(rect.x + indent - 2 - number.length, y, number, theme.dim);
    for (const line of clipLines(sentence, width, left)) frame.text(rect.x + indent, y++, line, look, width);
  };
  if (present) write(present, '', theme.accent);
  else if (lane.log.length === 0) write(introduction, '', theme.text);
  // Once the agent has stopped, its last step is no news.
  if (lane.agent.progress.status !== 'running') return;
  if (isFleeting && y === rect.y) write('Pause, or slow down, to read the reason for each move.', '', theme.dim);
  for (const entry of isFleeting ? [] : lane.log.toReversed()) {
    if (y >= rect.y + rect.height) return;
    // In a small space the newest sentence stands alone: more would be hard to read, and double what a tick sends.
    if (y > rect.y && (rect.height <= 2 || rect.width < 60)) return;
    write(logSentence(lane, entry), formatNumber(entry.move), y === rect.y ? theme.text : theme.dim);
  }
}
