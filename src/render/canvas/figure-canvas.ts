import type { Point } from '../../engine/world/grid.js';
import type { ThemeName } from '../../formats/options/play-options.js';
import { sanitizeText } from '../../formats/text.js';
import { breakPlainText, splitIntoLetters } from '../layout/line-breaker.js';
import { type Colour, PALETTES, type Palette, toCssColour } from '../model/palette.js';
import { detectTextDirection, splitIntoVisualRuns } from './bidi.js';
import {
  type CanvasContext,
  cssFont,
  type DrawingSurface,
  type PixelBox,
  type PixelSize,
  type PositionedText,
  type TextStyle,
} from './surface.js';

/** The reference size for figures. Lengths "in slide units" are pixels on a canvas of this size. */
export const SLIDE_SIZE: PixelSize = { width: 1920, height: 1080 };
/** The distance from the middle of a capital letter down to the baseline, as a fraction of the font size. */
export const HALF_CAP_HEIGHT = 0.365;
/** Text that is too wide shrinks to this fraction of its size before it is truncated. */
const MIN_TEXT_SCALE = 0.6;

/** The style of a stroked line. */
export interface Pen {
  readonly colour: Colour;
  readonly width: number;
  readonly dash?: readonly number[];
  readonly alpha?: number;
}

/**
 * Wraps a drawing surface with a theme and the few drawing operations that all figures use. Text from users must go
 * through the `text` method. Layout code gives lengths in slide units, which are pixels of a 1920 × 1080 slide, and
 * multiplies them by `unit`.
 */
export class FigureCanvas implements PixelSize {
  readonly width: number;
  readonly height: number;
  readonly palette: Palette;
  private readonly context: CanvasContext;

  /** `unit` is the size of one slide unit in this canvas's pixels. */
  constructor(
    readonly surface: DrawingSurface,
    readonly theme: ThemeName,
    readonly unit = slideUnitFor(surface),
  ) {
    ({ width: this.width, height: this.height, context: this.context } = surface);
    this.palette = PALETTES[theme];
  }

  clear(): void {
    this.fillRect({ x: 0, y: 0, width: this.width, height: this.height }, this.palette.background);
  }

  fillRect({ x, y, width, height }: PixelBox, colour: Colour, radius = 0): void {
    if (radius > 0) this.fillPath(colour, (path) => path.roundRect(x, y, width, height, radius));
    else {
      this.context.fillStyle = toCssColour(colour);
      this.context.fillRect(x, y, width, height);
    }
  }

  /** Fills everything that `trace` adds to the path. The parts form one shape, so no seams show between them. */
  fillPath(colour: Colour, trace: (path: CanvasContext) => void, alpha = 1): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    context.fillStyle = toCssColour(colour);
    context.globalAlpha = alpha;
    context.fill();
    context.globalAlpha = 1;
  }

  fillPolygon(corners: readonly Point[], colour: Colour, alpha = 1): void {
    this.fillPath(colour, (path) => tracePolyline(path, corners), alpha);
  }

  fillCircle([x, y]: Point, radius: number, colour: Colour): void {
    this.fillPath(colour, (path) => path.arc(x, y, radius, 0, 2 * Math.PI));
  }

  /** Strokes everything that `trace` adds to the path. */
  strokePath({ colour, width, dash = [], alpha = 1 }: Pen, trace: (path: CanvasContext) => void): void {
    const { context } = this;
    context.beginPath();
    trace(context);
    Object.assign(context, { strokeStyle: toCssColour(colour), lineWidth: width, lineCap: 'round', lineJoin: 'round' });
    context.globalAlpha = alpha;
    context.setLineDash([...dash]);
    context.stroke();
    // Reset the dash pattern. Otherwise, later text would go into a PDF as a Type 3 font, which publishers reject.
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  strokeLines(lines: readonly (readonly Point[])[], pen: Pen): void {
    if (lines.length === 0) return;
    this.strokePath(pen, (path) => {
      for (const line of lines) tracePolyline(path, line);
    });
  }

  /** Clips the shapes drawn by `draw` to a box. */
  withClip({ x, y, width, height }: PixelBox, draw: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    draw();
    context.restore();
  }

  measure(text: string, textStyle: TextStyle): number {
    this.context.font = this.surface.cssFont?.(textStyle) ?? cssFont(textStyle);
    return text === '' ? 0 : this.context.measureText(sanitizeText(text)).width;
  }

  /**
   * Draws one line of text, with the middle of its capitals at `y`. The text is shrunk, and then truncated, to fit
   * `maxWidth`. Returns its width.
   */
  drawText(rawText: string, x: number, y: number, preferredStyle: TextStyle, maxWidth = Infinity): number {
    const preferredWidth = this.measure(rawText, preferredStyle);
    const shrink = Math.max(MIN_TEXT_SCALE, Math.min(1, maxWidth / (preferredWidth || 1)));
    const textStyle = { ...preferredStyle, size: preferredStyle.size * shrink };
    const text =
      shrink > MIN_TEXT_SCALE ? sanitizeText(rawText) : this.truncate(sanitizeText(rawText), textStyle, maxWidth);
    const width = shrink === 1 ? preferredWidth : this.measure(text, textStyle);
    const baselineOffset = textStyle.size * HALF_CAP_HEIGHT;
    let along = -width * { left: 0, centre: 0.5, right: 1 }[textStyle.align ?? 'left'];
    const runs = splitIntoVisualRuns(text, textStyle.direction ?? detectTextDirection(rawText));
    for (const { start, end, direction } of runs) {
      const run = text.slice(start, end);
      const length = runs.length === 1 ? width : this.measure(run, textStyle);
      const [left, baseline] = textStyle.turned ? [x + baselineOffset, y - along] : [x + along, y + baselineOffset];
      if (run.trim() !== '')
        this.drawRun({ text: run, x: left, y: baseline, width: length, textStyle: { ...textStyle, direction } });
      along += length;
    }
    return width;
  }

  /** The context's font must be set already. */
  private drawRun(words: PositionedText): void {
    const { context, surface } = this;
    const { text, x, y, textStyle } = words;
    if (surface.interceptText?.(words)) return;
    context.fillStyle = toCssColour(textStyle.colour);
    context.direction = textStyle.direction ?? 'ltr';
    context.textAlign = 'left';
    if (!textStyle.turned) context.fillText(text, x, y);
    else {
      context.save();
      context.translate(x, y);
      context.rotate(-Math.PI / 2);
      context.fillText(text, 0, 0);
      context.restore();
    }
  }

  /** Breaks text into lines at spaces. A word that is longer than a line is split. */
  wrap(text: string, textStyle: TextStyle, width: number): string[] {
    return breakPlainText(sanitizeText(text).trim(), width, (part) => this.measure(part, textStyle));
  }

  private truncate(text: string, textStyle: TextStyle, maxWidth: number): string {
    if (this.measure(text, textStyle) <= maxWidth) return text;
    // No letter is narrower than a fifth of the font size, so letters beyond this count cannot fit and need not be
    // measured.
    const letters = splitIntoLetters(text).slice(0, Math.max(0, Math.ceil((5 * maxWidth) / textStyle.size)));
    while (letters.length > 0 && this.measure(`${letters.join('')}…`, textStyle) > maxWidth) letters.pop();
    return letters.length > 0 ? `${letters.join('')}…` : '';
  }
}

/**
 * Returns the size of one slide unit on a surface. It scales with the square root of the area, but is capped so that
 * text still fits a very narrow or short surface.
 */
export function slideUnitFor({ width, height }: PixelSize): number {
  const [across, down] = [width / SLIDE_SIZE.width, height / SLIDE_SIZE.height];
  return Math.min(Math.sqrt(across * down), 1.35 * Math.min(across, down));
}

function tracePolyline(path: CanvasContext, points: readonly Point[]): void {
  for (let i = 0; i < points.length; i++) path[i === 0 ? 'moveTo' : 'lineTo'](points[i][0], points[i][1]);
}
