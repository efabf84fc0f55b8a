import type { Drawing } from '../formats/level-grid.js';
import { centreOf } from '../picture/framing.js';
import type { Statistic } from '../picture/score.js';
import { drawBanner, drawHeader, drawHints, type KeyHint } from '../view/chrome.js';
import { Frame, type Size } from '../view/frame.js';
import { drawLevel } from '../view/map.js';
import { drawStatisticColumn, drawStatisticRows } from '../view/statistics.js';
import type { Theme } from '../view/theme.js';
import { centredIn, regionIn, type Viewport, viewportIn, zoomToFit } from '../view/viewport.js';
import type { Point } from '../world/grid.js';

const PANEL_WIDTH = 28;

export interface EditView {
  readonly title: string;
  readonly details: readonly string[];
  readonly state: string;
  readonly drawing: Drawing;
  readonly cursor: Point;
  readonly costs: readonly Statistic[];
  readonly hints: readonly KeyHint[];
  readonly message?: { readonly text: string; readonly look: 'notice' | 'good' | 'bad' };
  /** From the last frame. */
  readonly viewport?: Viewport;
  /** Holds the view still, as it must be under a mouse. */
  readonly pinned: boolean;
}

/** The editor: a level with a cursor, and the costs beside it or below it. */
export function drawEditor(view: EditView, size: Size, theme: Theme): { frame: Frame; viewport: Viewport } {
  const { drawing, cursor, costs, message, viewport: from } = view;
  const frame = new Frame(size, theme.text);
  drawHeader(frame, view.title, view.details, view.state, theme);
  const roomy = size.height >= 12;
  if (roomy) drawHints(frame, view.hints, theme);

  const beside = size.width >= 110 && roomy;
  const bottom = size.height - (roomy ? 2 : 0);
  const panelRows = beside ? 0 : Math.min(Math.ceil((costs.length * 26) / size.width), size.height >> 2);
  const room = { width: size.width - 2 - (beside ? PANEL_WIDTH + 3 : 0), height: Math.max(1, bottom - 1 - panelRows) };
  const zoom = Math.max(1, zoomToFit(drawing.grid, room));
  const place = centredIn({ x: 1, y: 1, ...room }, drawing.grid, zoom);
  const follow = view.pinned && from ? centreOf(regionIn(from)) : cursor;
  const viewport = viewportIn(place, drawing.grid, zoom, { follow, from });
  drawLevel(frame, viewport, drawing, theme, cursor);

  if (beside) {
    const rect = { x: size.width - PANEL_WIDTH - 1, y: Math.min(viewport.rect.y, 8), width: PANEL_WIDTH };
    drawStatisticColumn(frame, { ...rect, height: bottom - rect.y }, costs, theme, theme.strong);
  } else {
    drawStatisticRows(
      frame,
      { x: 1, y: bottom - panelRows, width: size.width - 2, height: panelRows },
      costs,
      theme,
      theme.strong,
    );
  }
  if (message) drawBanner(frame, Math.min(bottom, size.height - 1), message.text, theme[message.look]);
  return { frame, viewport };
}
