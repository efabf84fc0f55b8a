import type { Style } from './style.js';
import { displayWidth, isNarrowText, splitIntoColumns, truncateText, WIDE_GLYPH_CONTINUATION } from './text-width.js';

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
    const { glyphs, styles } = this;
    const left = Math.max(0, x);
    const right = Math.min(this.width, x + width);
    const bottom = Math.min(this.height, y + height);
    if (left >= right) return;
    for (let row = Math.max(0, y); row < bottom; row++) {
      const start = row * this.width + left;
      const end = row * this.width + right;
      // Only the two ends of a row can cut a wide glyph in half.
      if (glyphs[start] === WIDE_GLYPH_CONTINUATION) glyphs[start - 1] = ' ';
      if (end < glyphs.length && glyphs[end] === WIDE_GLYPH_CONTINUATION) glyphs[end] = ' ';
      for (let i = start; i < end; i++) {
        glyphs[i] = glyph;
        styles[i] = style;
      }
    }
  }

  /** Draws any text safely, truncated to `maxWidth` columns, and returns the column after it. */
  drawText(x: number, y: number, text: string, style: Style, maxWidth = this.width - x): number {
    const limit = Math.min(maxWidth, this.width - x);
    let columns: ArrayLike<string> = isNarrowText(text) ? text : splitIntoColumns(text);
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
