import type { Colour } from '../picture/palette.js';

// What a figure needs of whatever it is drawn on: a browser's canvas, or a file.

export interface Extent {
  readonly width: number;
  readonly height: number;
}

export interface Box extends Extent {
  readonly x: number;
  readonly y: number;
}

/** What is left of a box under its top `used` pixels. */
export function below(box: Box, used: number): Box {
  return { ...box, y: box.y + used, height: box.height - used };
}

export type Direction = 'ltr' | 'rtl';

/** The part of a Canvas 2D context that figures use. */
export interface Context {
  fillStyle: unknown;
  strokeStyle: unknown;
  globalAlpha: number;
  lineWidth: number;
  lineCap: 'butt' | 'round' | 'square';
  lineJoin: 'bevel' | 'miter' | 'round';
  font: string;
  direction: Direction | 'inherit';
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
}

/** Red, green, blue and alpha, row by row. */
export interface Pixels extends Extent {
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/** How words are set. */
export interface Type {
  /** In pixels. */
  readonly size: number;
  readonly colour: Colour;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly mono?: boolean;
  readonly align?: 'left' | 'centre' | 'right';
  /** The direction of the paragraph that the words are part of. By default it is found from the words themselves. */
  readonly direction?: Direction;
  /** Reading upwards, as beside an axis. */
  readonly turned?: boolean;
}

/** Text that runs in one direction, from the left end of its baseline. */
export interface Words {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly type: Type;
}

export interface Surface extends Extent {
  readonly context: Context;
  /** Whether it keeps shapes, and so can be enlarged. */
  readonly isVector: boolean;
  /** Stretches pixels over a box, with no smoothing. */
  drawPixels(pixels: Pixels, box: Box): void;
  /** For a surface that has its own names for fonts. */
  fontOf?(type: Type): string;
  /** Sees all text. True if it has taken it, so that the context is not to draw it. */
  takeWords?(words: Words): boolean;
}

/** DejaVu is installed with rtsim. The rest stand in for it in a browser, or have the letters that it lacks. */
const MORE_LETTERS = "'Noto Sans CJK SC', 'PingFang SC', 'Microsoft YaHei', 'Malgun Gothic', 'Arial Unicode MS'";

export function familiesOf({ mono }: Type): string {
  return mono
    ? `'DejaVu Sans Mono', 'DejaVu Sans', Menlo, Consolas, ${MORE_LETTERS}, monospace`
    : `'DejaVu Sans', Verdana, ${MORE_LETTERS}, sans-serif`;
}

export function fontOf(type: Type): string {
  return `${type.italic ? 'italic ' : ''}${type.bold ? 'bold ' : ''}${type.size.toFixed(2)}px ${familiesOf(type)}`;
}
