import type { Overlay } from '../formats/play-options.js';
import { FILL, FIRST_HEAT, type Fill } from '../picture/fills.js';
import type { MapPicture } from '../picture/map-picture.js';
import { isLettered } from '../world/cell-names.js';
import type { Cell } from '../world/grid.js';
import { drawSign } from './big-type.js';
import { drawLargeSums, drawNote, drawSums, type Lettering } from './cell-notes.js';
import { drawCloseTrail } from './close-trail.js';
import { contains, type Frame, type Rect } from './frame.js';
import { GLYPH } from './glyphs.js';
import { type MapBrush, styleOfSign } from './map-brush.js';
import type { Style } from './style.js';
import type { Theme } from './theme.js';
import { middleOf, type Viewport } from './viewport.js';

const OVERLAY_LABELS: Record<Overlay, string> = { delta: 'Δ', h: 'h', depressions: 'h', visits: 'visits ', none: '' };

/** Draws a map whose cells take whole characters: the ground, the trail, what is written in cells, and the signs. */
export function drawCloseMap(frame: Frame, viewport: Viewport, map: MapPicture, brush: MapBrush): void {
  const { zoom, cellWidth, left, top, columns, rows } = viewport;
  const { theme, shown, scale, cursor } = brush;
  const { grid } = map;
  const rectAt = (x: number, y: number): Rect => ({
    x: viewport.rect.x + (x - left) * cellWidth,
    y: viewport.rect.y + (y - top) * zoom,
    width: cellWidth,
    height: zoom,
  });
  const rectOf = (cell: Cell): Rect => rectAt(grid.x(cell), grid.y(cell));
  // A large map scrolls, and a chessboard would make each jump cost several times the bytes. Its floor has dots.
  const checked = zoom > 1 || isLettered(grid);
  // Hundreds of small numbers would hide the trail. Look mode has them.
  const isCrowded = zoom === 2 && !map.overlaysAll && (columns * rows > 200 || cellWidth < 4);
  const tiles: { cell: Cell; rect: Rect; fill: Fill; look: Style }[] = [];
  for (let y = top; y < top + rows; y++) {
    for (let x = left; x < left + columns; x++) {
      const cell = grid.cell(x, y);
      const fill = map.fill(cell);
      const look = (checked && (x + y) % 2 === 1 ? theme.checks : theme.fills)[fill];
      const rect = rectAt(x, y);
      frame.fill(rect, fill < FIRST_HEAT ? theme.textures[fill] : ' ', look);
      // A number says more than a texture can.
      const isNumbered = zoom > 1 && !isCrowded;
      if (fill >= FIRST_HEAT && !isNumbered)
        frame.fill({ ...rect, y: rect.y + zoom - 1, height: 1 }, theme.textures[fill], look);
      shown.fills.add(fill);
      tiles.push({ cell, rect, fill, look });
    }
  }
  drawCloseTrail(frame, viewport, map, theme, shown);

  const numbersInOneRow =
    scale !== undefined && map.overlaysAll && isLettered(grid) && scale.top < 10 ** (cellWidth - 1);
  const lettering: Lettering = {
    frame,
    theme,
    shown,
    middle: middleOf(viewport),
    numbersInOneRow,
    label: map.explained && scale ? OVERLAY_LABELS[scale.overlay] : '',
    isLarge: !isLettered(grid),
  };
  const signs = new Map(map.signs.map(({ cell, kind }) => [cell, kind]));
  for (const { cell, rect, fill, look } of tiles) {
    if (fill === FILL.wall) {
      // A diagonal that cuts a corner passes behind it.
      frame.fill(rect, theme.textures[fill], look);
      continue;
    }
    let note = map.note(cell);
    if (isCrowded) note = { ...note, value: 0 };
    if (brush.isFleeting && note.role === 'closed') note = { ...note, role: undefined };
    const sign = signs.get(cell);
    if (note.sums && note.role && zoom > 1) {
      const own = sign === 'start' ? undefined : sign;
      const [glyph, paper] = [
        GLYPH[own ?? note.role],
        own ? theme[own] : note.role === 'selected' ? theme.notice : look,
      ];
      if (!drawLargeSums(frame, rect, note.sums, glyph, paper, theme)) drawSums(frame, rect, note.sums, glyph, paper);
      shown.marks.add(note.role);
    } else if (sign === 'start' && map.signs.at(-1)?.kind === 'agent' && zoom > 1) {
      // It keeps its heat: the start is often the bottom of the depression.
      drawNote(lettering, rect, fill, note, look);
      drawSign(frame, badgeIn(rect, viewport), GLYPH.start, theme.start, theme.glyphs);
    } else if (sign) drawSign(frame, rect, GLYPH[sign], styleOfSign(map, cell, theme), theme.glyphs);
    else drawNote(lettering, rect, fill, note, look);
  }
  if (cursor !== undefined && contains(viewport.rect, rectOf(cursor).x, rectOf(cursor).y)) {
    drawCursor(frame, rectOf(cursor), viewport, map.fill(cursor) === FILL.wall, theme);
  }
}

/** The middle of a cell, as a smaller one. */
function badgeIn({ x, y }: Rect, viewport: Viewport): Rect {
  const [across, down] = middleOf(viewport);
  const [width, height] = viewport.zoom >= 10 ? [9, 5] : viewport.zoom >= 7 ? [7, 3] : [3, 1];
  return { x: x + across - (width >> 1), y: y + down - (height >> 1), width, height };
}

/** Brackets tell the cursor from the agent where there is no colour. */
function drawCursor(
  frame: Frame,
  { x, y, width, height }: Rect,
  viewport: Viewport,
  onWall: boolean,
  theme: Theme,
): void {
  const middle = y + middleOf(viewport)[1];
  for (let row = y; row < y + height; row++) {
    for (let column = x; column < x + width; column++) {
      frame.put(column, row, onWall ? '▒' : frame.glyphAt(column, row), theme.cursor);
    }
  }
  frame.put(x, middle, '[', theme.cursor);
  frame.put(x + width - 1, middle, ']', theme.cursor);
}
