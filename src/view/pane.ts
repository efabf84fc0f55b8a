import { counted, formatNumber } from '../formats/numbers.js';
import { lookaheadValue } from '../formats/run-options.js';
import type { Lane } from '../playback/lane.js';
import type { Cell } from '../world/grid.js';
import { drawCloseMap } from './close-map.js';
import { drawFarMap } from './far-map.js';
import { drawFigureColumn, drawFigureRows, figuresOf } from './figures.js';
import { contains, type Frame, type Rect } from './frame.js';
import { GLYPH } from './glyphs.js';
import type { PaneLayout } from './layout.js';
import type { MapScene } from './map-scene.js';
import { logSentence, lookSentence, phaseSentence } from './sentences.js';
import { clipLines, widthOf } from './text-layout.js';
import { characterOf, drawRulers, type Viewport } from './viewport.js';

/** Draws one agent's part of the screen. `cursor` is look mode's. */
export function drawPane(frame: Frame, layout: PaneLayout, viewport: Viewport, scene: MapScene, cursor?: Cell): void {
  const { setup, lane, theme } = scene;
  if (layout.title.height > 0) drawTitle(frame, layout.title, scene);
  drawRulers(frame, viewport, theme);
  (viewport.zoom > 0 ? drawCloseMap : drawFarMap)(frame, viewport, scene, cursor);
  drawGoalPointer(frame, viewport, scene);
  (layout.figuresBeside ? drawFigureColumn : drawFigureRows)(frame, layout.figures, figuresOf(setup, lane), theme);
  drawLog(frame, layout.log, scene, cursor);
}

export function lookaheadLabel({ agent }: Lane): string {
  return `k=${lookaheadValue(agent.k)}`;
}

function drawTitle(frame: Frame, rect: Rect, { lane, theme }: MapScene): void {
  const { status, moves } = lane.agent.progress;
  const outcome = { running: '', solved: `goal in ${counted(moves, 'move')}`, limit: 'stopped', unreachable: '' }[
    status
  ];
  const look = status === 'solved' ? theme.good : status === 'limit' ? theme.bad : theme.barStrong;
  const { name } = lane.algorithm;
  frame.fill(rect, ' ', look);
  frame.text(rect.x + 1, rect.y, name, look, rect.width - 2);
  const fitting = [outcome || lookaheadLabel(lane), status === 'solved' ? 'goal' : ''];
  const right = fitting.find((text) => widthOf(name) + text.length + 3 <= rect.width) ?? '';
  frame.text(rect.x + rect.width - 1 - right.length, rect.y, right, outcome ? look : theme.barDim);
}

/** Points from the edge of the view towards the goal, when none is in it. */
function drawGoalPointer(frame: Frame, viewport: Viewport, { setup, theme }: MapScene): void {
  const { rect } = viewport;
  const places = setup.goals.map((goal) => characterOf(viewport, setup.terrain.grid.point(goal)));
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
  { setup, lane, annotated, introduction, theme }: MapScene,
  cursor?: Cell,
): void {
  const present =
    cursor !== undefined ? lookSentence(setup, lane, cursor) : annotated ? phaseSentence(lane) : undefined;
  let y = rect.y;
  const write = (sentence: string, number: string, look: number): void => {
    const left = rect.y + rect.height - y;
    const indent = number && rect.width >= 90 ? Math.max(5, number.length + 2) : 0;
    const width = rect.width - indent;
    if (indent > 0) frame.text(rect.x + indent - 2 - number.length, y, number, theme.dim);
    for (const line of clipLines(sentence, width, left)) frame.text(rect.x + indent, y++, line, look, width);
  };
  if (rect.height === 0) return;
  if (present) write(present, '', theme.accent);
  else if (lane.log.length === 0) write(introduction, '', theme.text);
  for (const entry of lane.log.toReversed()) {
    if (y >= rect.y + rect.height) return;
    // In a small space the newest sentence stands alone: more would be hard to read, and double what a tick sends.
    if (y > rect.y && (rect.height <= 2 || rect.width < 60)) return;
    write(logSentence(lane, entry), formatNumber(entry.move), y === rect.y ? theme.text : theme.dim);
  }
}
