import type { Colour } from '../model/palette.js';

// Defines what figures need from the surface that they are drawn on, which may be a browser's canvas or a file.

export interface PixelSize {
  readonly width: number;
  readonly height: number;
}

export interface PixelBox extends PixelSize {
  readonly x: number;
  readonly y: number;
}

/** Returns what remains of a box after removing its top `used` pixels. */
export function boxBelow(box: PixelBox, used: number): PixelBox {
  return { ...box, y: box.y + used, height: box.height - used };
}

export type TextDirection = 'ltr' | 'rtl';

/** The subset of the Canvas 2D API that figures use. */
export interface CanvasContext {
  fillStyle: unknown;
  strokeStyle: unknown;
  globalAlpha: number;
  lineWidth: number;
  lineCap: 'butt' | 'round' | 'square';
  lineJoin: 'bevel' | 'miter' | 'round';
  font: string;
  direction: TextDirection | 'inherit';
  textAlign: string;
  beginPath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  arc(x: number, y: number, radius: number, from: number, to: number): void;
  rect(x: number, y: number, width: number, height: number): void;
  roundRect(x: number, y: number, width: number, height: number, radius: number): void;
  fill(): void;
  stroke(): void;
  clip(): void;
  fillRect(x: number, y: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number): void;
  measureText(text: string): { readonly width: number };
  setLineDash(lengths: number[]): void;
  save(): void;
  restore(): void;
  translate(x: number, y: number): void;
  rotate(angle: number): void;
  scale(x: number, y: number): void;
  drawImage(image: unknown, x: number, y: number, width: number, height: number): void;
}

/** An image as red, green, blue and alpha bytes, row by row. */
export interface PixelImage extends PixelSize {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** The font, colour and alignment of some text. */
export interface TextStyle {
  /** The font size, in pixels. */
  readonly size: number;
  readonly colour: Colour;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly mono?: boolean;
  readonly align?: 'left' | 'centre' | 'right';
  /** The direction of the paragraph that the words are part of. By default it is found from the words themselves. */
  readonly direction?: TextDirection;
  /** Whether the text is rotated to read upwards, as beside a y axis. */
  readonly turned?: boolean;
}

/** Text that runs in one direction, from the left end of its baseline. */
export interface PositionedText {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly textStyle: TextStyle;
}

/** Something that figures can be drawn on, such as a browser's canvas, a PNG, an SVG or a PDF. */
export interface DrawingSurface extends PixelSize {
  readonly context: CanvasContext;
  /** Whether the surface stores shapes rather than pixels, and so can be enlarged without loss. */
  readonly isVector: boolean;
  /** Stretches an image over a box, without smoothing. */
  drawPixels(pixels: PixelImage, box: PixelBox): void;
  /** Fills a shape that is given as SVG path data, with the context's fill style and transform. */
  fillSvgPath(path: string): void;
  /** Returns the CSS font for a style. Implement it if the surface has its own names for fonts. */
  cssFont?(textStyle: TextStyle): string;
  /**
   * Called for every line of text before it is drawn. Return true if the surface has handled the text, so that it is
   * not also drawn on the context.
   */
  interceptText?(text: PositionedText): boolean;
}

/**
 * DejaVu is installed with rtsim. The other font families replace it in a browser, or supply characters that it lacks.
 */
const FALLBACK_FAMILIES = "'Noto Sans CJK SC', 'PingFang SC', 'Microsoft YaHei', 'Malgun Gothic', 'Arial Unicode MS'";

export function fontFamilies({ mono }: TextStyle): string {
  return mono
    ? `'DejaVu Sans Mono', 'DejaVu Sans', Menlo, Consolas, ${FALLBACK_FAMILIES}, monospace`
    : `'DejaVu Sans', Verdana, ${FALLBACK_FAMILIES}, sans-serif`;
}

export function cssFont(textStyle: TextStyle): string {
  return `${textStyle.italic ? 'italic ' : ''}${textStyle.bold ? 'bold ' : ''}${textStyle.size.toFixed(2)}px ${fontFamilies(textStyle)}`;
}
