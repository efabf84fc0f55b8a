import type { ThemeName } from '../formats/play-options.js';
import { plainText } from '../formats/text.js';
import { type Colour, cssOf, PALETTES, type Palette } from '../picture/palette.js';
import type { Point } from '../world/grid.js';
import { directionOf, visualRuns } from './bidi.js';
import { type Box, type Context, type Extent, fontOf, type Surface, type Type, type Words } from './surface.js';

/** The size for which lengths in figures are written. */
export const SLIDE: Extent = { width: 1920, height: 1080 };
/** From the middle of a capital down to the baseline, in sizes. */
export const HALF_CAPITAL = 0.365;
/** Words shrink to this share of their size before any are cut. */
const LEAST_SHRINK = 0.6;

export interface Pen {
  readonly colour: Colour;
  readonly width: number;
  readonly dash?: readonly number[];
  readonly alpha?: number;
}

/** A surface with a theme, and the few shapes that all figures are made of. People's text goes through `text`. */
export class Sheet implements Extent {
  readonly width: number;
  readonly height: number;
  readonly palette: Palette;
  private readonly context: Context;

  /** `unit` is one pixel of a slide, in this sheet's pixels. */
  constructor(
    readonly surface: Surface,
    readonly theme: ThemeName,
    readonly unit = unitFor(surface),
  ) {
    ({ width: this.width, height: this.height, context: this.context } = surface);
    this.palette = PALETTES[theme];
  }

  clear(): void {
    this.fill({ x: 0, y: 0, width: this.width, height: this.height }, this.palette.page);
  }

  fill({ x, y, width, height }: Box, colour: Colour, radius = 0): void {
    if (radius > 0) this.shape(colour, (path) => path.roundRect(x, y, width, height, radius));
    else {
      this.context.fillStyle = cssOf(colour);
      this.context.fillRect(x, y, width, height);
    }
  }

  /** Fills all that `trace` adds to a path. As one shape, its parts have no seams between them. */
  shape(colour: Colour, trace: (path: Context) => void, alpha = 1): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    context.fillStyle = cssOf(colour);
    context.globalAlpha = alpha;
    context.fill();
    context.globalAlpha = 1;
  }

  polygon(corners: readonly Point[], colour: Colour, alpha = 1): void {
    this.shape(colour, (path) => through(path, corners), alpha);
  }

  disc([x, y]: Point, radius: number, colour: Colour): void {
    this.shape(colour, (path) => path.arc(x, y, radius, 0, 2 * Math.PI));
  }

  /** Strokes all that `trace` adds to a path. */
  outline({ colour, width, dash = [], alpha = 1 }: Pen, trace: (path: Context) => void): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    Object.assign(context, { strokeStyle: cssOf(colour), lineWidth: width, lineCap: 'round', lineJoin: 'round' });
    context.globalAlpha = alpha;
    context.setLineDash([...dash]);
    context.stroke();
    // Text that follows a dash would go into a PDF as a Type 3 font, which publishers refuse.
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  lines(lines: readonly (readonly Point[])[], pen: Pen): void {
    if (lines.length === 0) return;
    this.outline(pen, (path) => {
      for (const line of lines) through(path, line);
    });
  }

  /** Keeps the shapes that `paint` draws inside a box. */
  within({ x, y, width, height }: Box, paint: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    paint();
    context.restore();
  }

  measure(text: string, type: Type): number {
    this.context.font = this.surface.fontOf?.(type) ?? fontOf(type);
    return text === '' ? 0 : this.context.measureText(plainText(text)).width;
  }

  /** Writes one line, with the middle of its capitals at `y`, and no wider than `room`. Returns its width. */
  text(given: string, x: number, y: number, wanted: Type, room = Infinity): number {
    const shrink = Math.max(LEAST_SHRINK, Math.min(1, room / (this.measure(given, wanted) || 1)));
    const type = { ...wanted, size: wanted.size * shrink };
    const text = shrink > LEAST_SHRINK ? plainText(given) : this.clip(plainText(given), type, room);
    const width = this.measure(text, type);
    const down = type.size * HALF_CAPITAL;
    let along = -width * { left: 0, centre: 0.5, right: 1 }[type.align ?? 'left'];
    const runs = visualRuns(text, type.direction ?? directionOf(given));
    for (const { start, end, direction } of runs) {
      const run = text.slice(start, end);
      const length = runs.length === 1 ? width : this.measure(run, type);
      const [left, base] = type.turned ? [x + down, y - along] : [x + along, y + down];
      if (run.trim() !== '') this.drawRun({ text: run, x: left, y: base, width: length, type: { ...type, direction } });
      along += length;
    }
    return width;
  }

  /** The context's font must be set already. */
  private drawRun(words: Words): void {
    const { context, surface } = this;
    const { text, x, y, type } = words;
    if (surface.takeWords?.(words)) return;
    context.fillStyle = cssOf(type.colour);
    context.direction = type.direction ?? 'ltr';
    context.textAlign = 'left';
    if (!type.turned) context.fillText(text, x, y);
    else {
      context.save();
      context.translate(x, y);
      context.rotate(-Math.PI / 2);
      context.fillText(text, 0, 0);
      context.restore();
    }
  }

  /** Breaks text into lines at spaces, and inside a word that is longer than a line. */
  wrap(text: string, type: Type, width: number): string[] {
    const fits = (line: string): boolean => this.measure(line.trimEnd(), type) <= width;
    const words = plainText(text).match(/\S+ */g) ?? [];
    const lines: string[] = [];
    for (const piece of words.flatMap((word) => (fits(word) ? [word] : lettersOf(word)))) {
      if (lines.length > 0 && fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece;
      else lines.push(piece);
    }
    return lines.map((line) => line.trimEnd());
  }

  private clip(text: string, type: Type, room: number): string {
    if (this.measure(text, type) <= room) return text;
    // No letter is narrower than a fifth of its size, so there is no need to measure more than these.
    const letters = lettersOf(text).slice(0, Math.max(0, Math.ceil((5 * room) / type.size)));
    while (letters.length > 0 && this.measure(`${letters.join('')}…`, type) > room) letters.pop();
    return letters.length > 0 ? `${letters.join('')}…` : '';
  }
}

/** Type keeps its share of the area, but not at the cost of the shorter side. */
export function unitFor({ width, height }: Extent): number {
  const [across, down] = [width / SLIDE.width, height / SLIDE.height];
  return Math.min(Math.sqrt(across * down), 1.35 * Math.min(across, down));
}

function lettersOf(text: string): string[] {
  return text.match(/\P{M}\p{M}*/gu) ?? [];
}

function through(path: Context, points: readonly Point[]): void {
  for (let i = 0; i < points.length; i++) path[i === 0 ? 'moveTo' : 'lineTo'](points[i][0], points[i][1]);
}
