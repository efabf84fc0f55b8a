import type { Style } from './style.js';
import { CONTINUATION, clip, columnsOf, widthOf } from './text-layout.js';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Size {
  readonly x: number;
  readonly y: number;
}

export type Span = readonly [text: string, style: Style];

export function contains(rect: Rect, x: number, y: number): boolean {
  return x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
}

export function widthOfSpans(spans: readonly Span[]): number {
  return spans.reduce((sum, [text]) => sum + widthOf(text), 0);
}

const HALVES = ' ▀▄█';

/** A screenful of glyphs and styles. Whatever is drawn outside it is dropped. */
export class Frame implements Size {
  readonly width: number;
  readonly height: number;
  /** Row by row. */
  readonly glyphs: string[];
  readonly styles: Int32Array;

  constructor({ width, height }: Size, background: Style) {
    this.width = width;
    this.height = height;
    this.glyphs = new Array<string>(width * height).fill(' ');
    this.styles = new Int32Array(width * height).fill(background);
  }

  /** Sets one column to one of our own glyphs. People's text goes through `text`. */
  put(x: number, y: number, glyph: string, style: Style): void {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    const { glyphs } = this;
    const index = y * this.width + x;
    // Half of a wide glyph cannot stay.
    if (glyphs[index] === CONTINUATION && glyph !== CONTINUATION) glyphs[index - 1] = ' ';
    if (glyphs[index + 1] === CONTINUATION) glyphs[index + 1] = ' ';
    glyphs[index] = glyph;
    this.styles[index] = style;
  }

  glyphAt(x: number, y: number): string {
    return this.glyphs[y * this.width + x];
  }

  styleAt(x: number, y: number): Style {
    return this.styles[y * this.width + x];
  }

  /** Inks the upper or lower half of a character, and keeps the other half if that is inked. */
  dot(x: number, halfRow: number, style: Style): void {
    const y = halfRow >> 1;
    const halves = Math.max(0, HALVES.indexOf(this.glyphAt(x, y)));
    this.put(x, y, HALVES[halves | (1 << (halfRow & 1))], style);
  }

  fill({ x, y, width, height }: Rect, glyph: string, style: Style): void {
    for (let row = y; row < y + height; row++) {
      for (let column = x; column < x + width; column++) this.put(column, row, glyph, style);
    }
  }

  /** Writes any text, shortened to `room` columns, and returns the column after it. */
  text(x: number, y: number, text: string, style: Style, room = this.width - x): number {
    const most = Math.min(room, this.width - x);
    let columns = columnsOf(text);
    if (columns.length > most) columns = columnsOf(clip(text, most));
    for (let i = 0; i < columns.length; i++) this.put(x + i, y, columns[i], style);
    return x + columns.length;
  }

  spans(x: number, y: number, spans: readonly Span[], room = this.width - x): number {
    return spans.reduce((column, [text, style]) => this.text(column, y, text, style, x + room - column), x);
  }

  /** Writes as many of the groups as fit whole, with `gap` columns between them. */
  groups(x: number, y: number, groups: readonly (readonly Span[])[], room: number, gap = 2): void {
    let column = x;
    for (const group of groups) {
      if (column + widthOfSpans(group) <= x + room) column = this.spans(column, y, group) + gap;
    }
  }

  row(y: number): string {
    return this.glyphs.slice(y * this.width, (y + 1) * this.width).join('');
  }
}
