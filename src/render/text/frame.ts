import type { Style } from './style.js';
import { displayWidth, splitIntoColumns, truncateText, WIDE_GLYPH_CONTINUATION } from './text-width.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

export type StyledSpan = readonly [text: string, style: Style];

export function rectContains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

export function spansWidth(spans: readonly StyledSpan[]): number {
  return spans.reduce((sum, [text]) => sum + displayWidth(text), 0);
}

const HALF_BLOCKS = ' ▀▄█';

/**
 * An off-screen buffer with a glyph and a style for each character of the terminal. Anything drawn outside it is
 * ignored.
 */
export class Frame implements Size {
  readonly width: number;
  readonly height: number;
  /** The glyph in each character position, row by row. */
  readonly glyphs: string[];
  readonly styles: Int32Array;

  constructor({ width, height }: Size, background: Style) {
    this.width = width;
    this.height = height;
    this.glyphs = new Array<string>(width * height).fill(' ');
    this.styles = new Int32Array(width * height).fill(background);
  }

  /**
   * Sets one character to a trusted glyph that is one column wide. Use the `text` method for text that comes from
   * users.
   */
  put(x: number, y: number, glyph: string, style: Style): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    const { glyphs } = this;
    const index = y * this.width + x;
    // Overwriting half of a wide glyph must clear its other half.
    if (glyphs[index] === WIDE_GLYPH_CONTINUATION && glyph !== WIDE_GLYPH_CONTINUATION) glyphs[index - 1] = ' ';
    if (glyphs[index + 1] === WIDE_GLYPH_CONTINUATION) glyphs[index + 1] = ' ';
    glyphs[index] = glyph;
    this.styles[index] = style;
  }

  glyphAt(x: number, y: number): string {
    return this.glyphs[y * this.width + x];
  }

  styleAt(x: number, y: number): Style {
    return this.styles[y * this.width + x];
  }

  /** Fills the upper or lower half of a character, and keeps the other half if it is already filled. */
  putHalfBlock(x: number, halfRow: number, style: Style): void {
    const y = halfRow >> 1;
    const halves = Math.max(0, HALF_BLOCKS.indexOf(this.glyphAt(x, y)));
    this.put(x, y, HALF_BLOCKS[halves | (1 << (halfRow & 1))], style);
  }

  fill({ x, y, width, height }: Rect, glyph: string, style: Style): void {
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) this.put(column, row, glyph, style);
    }
  }

  /** Draws any text safely, truncated to `maxWidth` columns, and returns the column after it. */
  drawText(x: number, y: number, text: string, style: Style, maxWidth = this.width - x): number {
    const limit = Math.min(maxWidth, this.width - x);
    let columns = splitIntoColumns(text);
    if (columns.length > limit) columns = splitIntoColumns(truncateText(text, limit));
    for (let i = 0; i < columns.length; i++) this.put(x + i, y, columns[i], style);
    return x + columns.length;
  }

  drawSpans(x: number, y: number, spans: readonly StyledSpan[], maxWidth = this.width - x): number {
    return spans.reduce((column, [text, style]) => this.drawText(column, y, text, style, x + maxWidth - column), x);
  }

  /** Draws the groups of spans that fit completely, with `gap` columns between them, and skips the others. */
  drawGroups(x: number, y: number, groups: readonly (readonly StyledSpan[])[], maxWidth: number, gap = 2): void {
    let column = x;
    for (const group of groups) {
      if (column + spansWidth(group) <= x + maxWidth) column = this.drawSpans(column, y, group) + gap;
    }
  }

  rowText(y: number): string {
    return this.glyphs.slice(y * this.width, (y + 1) * this.width).join('');
  }
}
