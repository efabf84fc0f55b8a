import type { Point } from '../../../engine/world/grid.js';
import type { Frame, Rect } from '../frame.js';
import { QUADRANT_BLOCKS } from '../glyphs.js';
import type { Style } from '../style.js';

/** The glyphs for a shallow line that passes through the top, middle or bottom third of a character. */
const SHALLOW_LINE_GLYPHS = "'-.";

/**
 * Draws lines in an area of a frame at a finer resolution than whole characters, using quadrant blocks or else
 * punctuation.
 */
export class PlotLineRenderer {
  constructor(
    private readonly frame: Frame,
    private readonly area: Rect,
    private readonly hasQuadrants: boolean,
  ) {}

  /**
   * Draws a line through the points, which are measured in characters from the area's top left corner and may be
   * fractional.
   */
  draw(points: readonly Point[], style: Style): void {
    for (let i = 1; i < points.length; i++) {
      if (this.hasQuadrants) this.drawWithQuadrants(points[i - 1], points[i], style);
      else this.drawWithPunctuation(points[i - 1], points[i], style);
    }
  }

  private drawWithQuadrants([x0, y0]: Point, [x1, y1]: Point, style: Style): void {
    const { frame, area } = this;
    // Fill one quadrant for each step along the longer axis, so that the line is as thin as possible.
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    for (const centre of isSteep ? cellCentresBetween(2 * y0, 2 * y1) : cellCentresBetween(2 * x0, 2 * x1)) {
      const fraction = isSteep ? (centre / 2 - y0) / (y1 - y0) : (centre / 2 - x0) / (x1 - x0);
      const [x, y] = [Math.floor(2 * (x0 + fraction * (x1 - x0))), Math.floor(2 * (y0 + fraction * (y1 - y0)))];
      const [column, row] = [area.x + (x >> 1), area.y + (y >> 1)];
      const old = Math.max(0, QUADRANT_BLOCKS.indexOf(frame.glyphAt(column, row)));
      // A character has one foreground colour, so a line that crosses another replaces it in that character.
      const kept = frame.styleAt(column, row) === style ? old : 0;
      frame.put(column, row, QUADRANT_BLOCKS[kept | (1 << ((x & 1) + 2 * (y & 1)))], style);
    }
  }

  private drawWithPunctuation([x0, y0]: Point, [x1, y1]: Point, style: Style): void {
    const { frame, area } = this;
    const slope = (y1 - y0) / (x1 - x0);
    const put = (x: number, y: number, glyph: string): void =>
      frame.put(area.x + Math.floor(x), area.y + Math.floor(y), glyph, style);
    if (Math.abs(slope) <= 0.7) {
      for (const x of cellCentresBetween(x0, x1)) {
        const y = y0 + slope * (x - x0);
        put(x, y, SHALLOW_LINE_GLYPHS[Math.floor(y * 3) % 3]);
      }
    } else {
      const glyph = Math.abs(slope) > 3 ? '|' : slope > 0 ? '\\' : '/';
      for (const y of cellCentresBetween(y0, y1)) put(x0 + (y - y0) / slope, y, glyph);
    }
  }
}

/** Returns the centres of the unit intervals (such as 0.5, 1.5, 2.5) that lie between `a` and `b`. */
function cellCentresBetween(a: number, b: number): number[] {
  const first = Math.round(Math.min(a, b));
  return Array.from({ length: Math.round(Math.max(a, b)) - first }, (_, i) => first + i + 0.5);
}
