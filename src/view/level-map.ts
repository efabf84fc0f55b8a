import type { Drawing } from '../formats/level-grid.js';
import type { Point } from '../world/grid.js';
import { withCursor } from './close-map.js';
import { contains, type Frame } from './frame.js';
import { GLYPH } from './glyphs.js';
import { backgroundOf, style } from './style.js';
import type { Theme } from './theme.js';
import { drawTiles, type Tile } from './tiles.js';
import { characterOf, drawRulers, type Viewport } from './viewport.js';

/** Draws a level as it is, with no agent and no fog. */
export function drawLevel(frame: Frame, viewport: Viewport, drawing: Drawing, theme: Theme, cursor?: Point): void {
  const { grid, start, goals } = drawing;
  const signs = new Map(
    goals.map((goal): [number, Tile] => [grid.cell(...goal), { style: theme.goal, lines: [GLYPH.goal] }]),
  );
  if (start) signs.set(grid.cell(...start), { style: theme.agent, lines: [GLYPH.start] });
  drawRulers(frame, viewport, theme);
  if (viewport.zoom < 0) {
    drawOutline(frame, viewport, drawing, theme);
    for (const [cell, { style: look, lines = [] }] of signs) {
      const [x, y] = characterOf(viewport, grid.point(cell));
      if (contains(viewport.rect, x, y)) frame.put(x, y, lines[0], look);
    }
    return;
  }
  const wall: Tile = { style: theme.wall, fill: GLYPH.wall };
  const floor: Tile = { style: theme.floor, lines: [GLYPH.floor] };
  drawTiles(frame, viewport, (x, y) => {
    const tile = grid.isWall(grid.cell(x, y)) ? wall : (signs.get(grid.cell(x, y)) ?? floor);
    return cursor?.[0] === x && cursor[1] === y ? withCursor(tile, viewport.zoom, theme.cursor) : tile;
  });
}

function drawOutline(frame: Frame, { rect, zoom }: Viewport, { grid }: Drawing, theme: Theme): void {
  const halves = new Uint8Array(rect.width * rect.height);
  for (let y = 0; y < grid.height; y++) {
    const half = Math.floor(y / -zoom);
    for (let x = 0; x < grid.width; x++) {
      if (grid.isWall(grid.cell(x, y))) halves[(half >> 1) * rect.width + Math.floor(x / -zoom)] |= 1 << (half & 1);
    }
  }
  const look = style(backgroundOf(theme.wall), backgroundOf(theme.floor));
  for (const [i, bits] of halves.entries()) {
    frame.put(rect.x + (i % rect.width), rect.y + Math.floor(i / rect.width), ' ▀▄█'[bits], look);
  }
}
