import type { Frame } from './frame.js';
import type { Style } from './style.js';
import type { Viewport } from './viewport.js';

/** How one cell looks when it takes whole characters. */
export interface Tile {
  readonly style: Style;
  readonly fill?: string;
  /** Centred in the cell. They must be our own glyphs, and fit. */
  readonly lines?: readonly string[];
}

/** Draws each cell of a viewport whose zoom is above 0. */
export function drawTiles(frame: Frame, viewport: Viewport, tileAt: (x: number, y: number) => Tile): void {
  const { rect, zoom, left, top, columns, rows } = viewport;
  const width = 2 * zoom;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const { style, fill = ' ', lines = [] } = tileAt(left + column, top + row);
      const firstLine = Math.max(0, (zoom - lines.length) >> 1);
      for (let dy = 0; dy < zoom; dy++) {
        const line = dy >= firstLine && dy < firstLine + lines.length ? lines[dy - firstLine] : '';
        const indent = (width - line.length) >> 1;
        for (let dx = 0; dx < width; dx++) {
          const glyph = dx >= indent && dx < indent + line.length ? line[dx - indent] : fill;
          frame.put(rect.x + column * width + dx, rect.y + row * zoom + dy, glyph, style);
        }
      }
    }
  }
}
