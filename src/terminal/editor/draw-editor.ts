import type { Point } from '../../engine/world/grid.js';
import type { LevelGeometry } from '../../formats/levels/grid/level-grid.js';
import { regionCentre } from '../../render/model/map/visible-region.js';
import type { RacerStatistic } from '../../render/model/racer-score.js';
import { drawBanner, drawHeader, drawKeyHints, type KeyHint } from '../../render/text/chrome.js';
import { Frame, type Size } from '../../render/text/frame.js';
import { drawLevel } from '../../render/text/map/map.js';
import {
  centreMapIn,
  createViewport,
  type Viewport,
  viewportRegion,
  zoomToFit,
} from '../../render/text/map/viewport.js';
import { drawStatisticColumn, drawStatisticRows } from '../../render/text/play/statistics.js';
import type { Theme } from '../../render/text/theme.js';

const PANEL_WIDTH = 28;

/** Everything needed to draw one frame of the editor. */
export interface EditorView {
  readonly title: string;
  readonly details: readonly string[];
  readonly state: string;
  readonly drawing: LevelGeometry;
  readonly cursor: Point;
  readonly costs: readonly RacerStatistic[];
  readonly hints: readonly KeyHint[];
  readonly message?: { readonly text: string; readonly tone: 'notice' | 'good' | 'bad' };
  /** The viewport of the previous frame. */
  readonly viewport?: Viewport;
  /** Stops the view from scrolling to follow the cursor, so that the map does not move under the mouse. */
  readonly keepsViewStill: boolean;
}

/** Draws the editor: the level with a cursor, and the costs beside or below it. */
export function drawEditor(view: EditorView, size: Size, theme: Theme): { frame: Frame; viewport: Viewport } {
  const { drawing, cursor, costs, message, viewport: from } = view;
  const frame = new Frame(size, theme.text);
  drawHeader(frame, view.title, view.details, view.state, theme);
  const hasRoomForHints = size.height >= 12;
  if (hasRoomForHints) drawKeyHints(frame, view.hints, theme);

  const hasSidePanel = size.width >= 110 && hasRoomForHints;
  const bottom = size.height - (hasRoomForHints ? 2 : 0);
  const panelRows = hasSidePanel ? 0 : Math.min(Math.ceil((costs.length * 26) / size.width), size.height >> 2);
  const mapSize = {
    width: size.width - 2 - (hasSidePanel ? PANEL_WIDTH + 3 : 0),
    height: Math.max(1, bottom - 1 - panelRows),
  };
  const fit = zoomToFit(drawing.grid, mapSize);
  // Cells cannot be edited in half blocks, so a large map scrolls instead.
  const zoom = fit < 0 ? 1 : fit;
  const mapRect = centreMapIn({ x: 1, y: 1, ...mapSize }, drawing.grid, zoom);
  const follow = view.keepsViewStill && from ? regionCentre(viewportRegion(from)) : cursor;
  const viewport = createViewport(mapRect, drawing.grid, zoom, { follow, from });
  drawLevel(frame, viewport, drawing, theme, cursor);

  if (hasSidePanel) {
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
  if (message) drawBanner(frame, Math.min(bottom, size.height - 1), message.text, theme[message.tone]);
  return { frame, viewport };
}
