import { hasLetteredRows } from '../../../engine/world/cell-names.js';
import type { Cell } from '../../../engine/world/grid.js';
import { FILL, FIRST_HEAT_FILL } from '../../model/fills.js';
import type { MapModel } from '../../model/map/map-model.js';
import { type Frame, type Rect, rectContains } from '../frame.js';
import { GLYPH } from '../glyphs.js';
import type { Style } from '../style.js';
import type { Theme } from '../theme.js';
import { type CellLabelContext, drawCellLabel, drawSearchValues } from './cell-labels.js';
import { litCellStyles } from './light.js';
import { type MapDrawContext, markerStyle } from './map-draw-context.js';
import { cellCentreOffset, type Viewport } from './viewport.js';
import { drawZoomedInTrail } from './zoomed-in-trail.js';

/**
 * Draws a map in which each cell takes whole characters: first the fills, then the trail, the cell labels and the
 * markers.
 */
export function drawZoomedInMap(frame: Frame, viewport: Viewport, map: MapModel, context: MapDrawContext): void {
  const { zoom, cellWidth, cellHeight, left, top, columns, rows } = viewport;
  const { theme, usage, scale, cursor } = context;
  const { grid } = map;
  const rectAt = (x: number, y: number): Rect => ({
    x: viewport.rect.x + (x - left) * cellWidth,
    y: viewport.rect.y + (y - top) * cellHeight,
    width: cellWidth,
    height: cellHeight,
  });
  const rectOf = (cell: Cell): Rect => rectAt(grid.x(cell), grid.y(cell));
  // A large map at zoom 1 has dots on its floor instead of a chequered pattern, which would take several times as many
  // bytes to redraw when the map scrolls.
  const isChequered = zoom > 1 || (zoom === 1 && hasLetteredRows(grid));
  // Hundreds of small numbers would hide a trail of blocks, so they are left out. Look mode still shows them.
  const isCrowded =
    zoom === 2 && !map.overlayCoversMap && theme.look.usesBlocks && (columns * rows > 200 || cellWidth < 4);
  const litStyles = litCellStyles(map, cellHeight, theme);
  // A heat texture is drawn only when there is no number, since the number says more.
  const hasHeatTexture = theme.colours === 0 && (zoom <= 1 || isCrowded);
  // The fill and style of each cell in view, row by row.
  const fills = new Int32Array(columns * rows);
  const styles = new Int32Array(columns * rows);
  for (let y = top, i = 0; y < top + rows; y++) {
    for (let x = left; x < left + columns; x++, i++) {
      const cell = grid.cell(x, y);
      const fill = map.fill(cell);
      const style =
        litStyles.get(cell) ?? (isChequered && (x + y) % 2 === 1 ? theme.alternateFills : theme.fills)[fill];
      if (i === 0 || fill !== fills[i - 1]) usage.fills.add(fill);
      fills[i] = fill;
      styles[i] = style;
      // Walls are drawn after the trail, so that a diagonal move that cuts a corner passes behind them.
      if (fill === FILL.wall) continue;
      const rect = rectAt(x, y);
      frame.fill(rect, fill < FIRST_HEAT_FILL ? theme.textures[fill] : ' ', style);
      if (fill >= FIRST_HEAT_FILL && hasHeatTexture)
        frame.fill({ ...rect, y: rect.y + cellHeight - 1, height: 1 }, theme.textures[fill], style);
    }
  }
  drawZoomedInTrail(frame, viewport, map, theme, usage);

  const numbersInOneRow =
    scale !== undefined && map.overlayCoversMap && hasLetteredRows(grid) && scale.top < 10 ** (cellWidth - 1);
  const labelContext: CellLabelContext = {
    frame,
    theme,
    usage,
    centreOffset: cellCentreOffset(viewport),
    numbersInOneRow,
    label: map.explained && scale ? scale.overlay.valuePrefix : '',
    isLargeMap: !hasLetteredRows(grid),
  };
  const markers = new Map(map.markers.map(({ cell, kind }) => [cell, kind]));
  const hasAgent = map.markers.at(-1)?.kind === 'agent';
  for (let i = 0; i < fills.length; i++) {
    const x = left + (i % columns);
    const y = top + Math.floor(i / columns);
    const cell = grid.cell(x, y);
    const rect = rectAt(x, y);
    const fill = fills[i];
    const style = styles[i];
    if (fill === FILL.wall) {
      frame.fill(rect, theme.textures[fill], style);
      continue;
    }
    let label = map.label(cell);
    if (isCrowded) label = { ...label, value: 0 };
    if (context.isTooFastToRead && label.role === 'closed') label = { ...label, role: undefined };
    const marker = markers.get(cell);
    if (label.searchValues && label.role && zoom > 1) {
      const visibleMarker = marker === 'start' ? undefined : marker;
      const [glyph, labelStyle] = [
        GLYPH[visibleMarker ?? label.role],
        visibleMarker ? theme[visibleMarker] : label.role === 'selected' ? theme.notice : style,
      ];
      drawSearchValues(frame, rect, label.searchValues, glyph, labelStyle);
      usage.symbols.add(label.role);
    } else if (marker && (!theme.look.usesBlocks || (marker === 'start' && hasAgent && zoom > 1))) {
      // A small badge leaves the cell's heat visible. The start is often the bottom of the depression.
      drawCellLabel(labelContext, rect, fill, label, style);
      drawMarker(frame, centredBadgeRect(rect, viewport), GLYPH[marker], markerStyle(map, cell, theme));
    } else if (marker) drawMarker(frame, rect, GLYPH[marker], markerStyle(map, cell, theme));
    else drawCellLabel(labelContext, rect, fill, label, style);
  }
  if (cursor !== undefined && rectContains(viewport.rect, rectOf(cursor).x, rectOf(cursor).y)) {
    drawCursor(frame, rectOf(cursor), viewport, map.fill(cursor) === FILL.wall, theme);
  }
}

/** Fills a rectangle with a marker's colour, and puts its letter where the trail would cross it. */
function drawMarker(frame: Frame, rect: Rect, letter: string, style: Style): void {
  const { x, y, width, height } = rect;
  frame.fill(rect, ' ', style);
  frame.put(x + (height > 1 ? width >> 1 : (width - 1) >> 1), y + (height >> 1), letter, style);
}

/** Returns a smaller rectangle in the centre of a cell. */
function centredBadgeRect({ x, y }: Rect, viewport: Viewport): Rect {
  const [across, down] = cellCentreOffset(viewport);
  const [width, height] = viewport.zoom >= 7 ? [7, 3] : [viewport.cellWidth >= 3 ? 3 : 1, 1];
  return { x: x + across - (width >> 1), y: y + down - (height >> 1), width, height };
}

/** Highlights the cell under the cursor. Brackets distinguish it from the agent when there is no colour. */
function drawCursor(
  frame: Frame,
  { x, y, width, height }: Rect,
  viewport: Viewport,
  onWall: boolean,
  theme: Theme,
): void {
  const centreY = y + cellCentreOffset(viewport)[1];
  for (let row = y; row < y + height; row++) {
    for (let column = x; column < x + width; column++) {
      frame.put(column, row, onWall && theme.look.usesBlocks ? '▒' : frame.glyphAt(column, row), theme.cursor);
    }
  }
  if (width < 2) return;
  frame.put(x, centreY, '[', theme.cursor);
  frame.put(x + width - 1, centreY, ']', theme.cursor);
}
