import type { Point } from '../world/grid.js';
import type { Frame, Rect } from './frame.js';
import { QUARTERS } from './glyphs.js';
import type { Style } from './style.js';

/** A gentle line, by the third of the character that it passes through. */
const LEVELS = "'-.";

/** Draws lines finer than characters in a part of a frame: in quarter blocks, or else in punctuation. */
export class PlotLines {
  constructor(
    private readonly frame: Frame,
    private readonly area: Rect,
    private readonly hasQuarters: boolean,
  ) {}

  /** The corners are in characters from the area's own, with fractions. */
  draw(corners: readonly Point[], style: Style): void {
    for (let i = 1; i < corners.length; i++) {
      if (this.hasQuarters) this.inQuarters(corners[i - 1], corners[i], style);
      else this.inPunctuation(corners[i - 1], corners[i], style);
    }
  }

  private inQuarters([x0, y0]: Point, [x1, y1]: Point, style: Style): void {
    const { frame, area } = this;
    // One quarter for each step along the longer side, so that a line is as thin as it can be.
    const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
    for (const middle of isSteep ? middles(2 * y0, 2 * y1) : middles(2 * x0, 2 * x1)) {
      const share = isSteep ? (middle / 2 - y0) / (y1 - y0) : (middle / 2 - x0) / (x1 - x0);
      const [x, y] = [Math.floor(2 * (x0 + share * (x1 - x0))), Math.floor(2 * (y0 + share * (y1 - y0)))];
      const [column, row] = [area.x + (x >> 1), area.y + (y >> 1)];
      const old = Math.max(0, QUARTERS.indexOf(frame.glyphAt(column, row)));
      // A character has one colour, so a line that crosses another takes all of it.
      const kept = frame.styleAt(column, row) === style ? old : 0;
      frame.put(column, row, QUARTERS[kept | (1 << ((x & 1) + 2 * (y & 1)))], style);
    }
  }

  private inPunctuation([x0, y0]: Point, [x1, y1]: Point, style: Style): void {
    const { frame, area } = this;
    const slope = (y1 - y0) / (x1 - x0);
    const put = (x: number, y: number, glyph: string): void =>
      frame.put(area.x + Math.floor(x), area.y + Math.floor(y), glyph, style);
    if (Math.abs(slope) <= 0.7) {
      for (const x of middles(x0, x1)) {
        const y = y0 + slope * (x - x0);
        put(x, y, LEVELS[Math.floor(y * 3) % 3]);
      }
    } else {
      const glyph = Math.abs(slope) > 3 ? '|' : slope > 0 ? '\\' : '/';
      for (const y of middles(y0, y1)) put(x0 + (y - y0) / slope, y, glyph);
    }
  }
}

/** The middles of the cells from `a` to `b`. */
function middles(a: number, b: number): number[] {
  const first = Math.round(Math.min(a, b));
  return Array.from({ length: Math.round(Math.max(a, b)) - first }, (_, i) => first + i + 0.5);
}
