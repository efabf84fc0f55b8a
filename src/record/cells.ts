import { mix } from '../picture/palette.js';
import { backgroundOf, colourOf, foregroundOf, type Style } from '../view/style.js';

// How a character cell becomes a picture, in the GIF and the SVG alike.

export const CELL_WIDTH = 12;
export const CELL_HEIGHT = 24;
export const FONT_SIZE = 20;
export const BASELINE = 19;

/** A band across the whole cell, from `top` to `bottom` in pixels, and how much of the foreground it has. */
export interface Band {
  readonly top: number;
  readonly bottom: number;
  readonly ink: number;
}

/** Glyphs that must meet their neighbours with no seam, which no font does at every size. */
export const BANDS: ReadonlyMap<string, Band> = new Map([
  ['█', { top: 0, bottom: CELL_HEIGHT, ink: 1 }],
  ['▒', { top: 0, bottom: CELL_HEIGHT, ink: 0.5 }],
  ['░', { top: 0, bottom: CELL_HEIGHT, ink: 0.25 }],
  ['▀', { top: 0, bottom: CELL_HEIGHT / 2, ink: 1 }],
  ['▄', { top: CELL_HEIGHT / 2, bottom: CELL_HEIGHT, ink: 1 }],
  ['─', { top: 12, bottom: 13, ink: 1 }],
  ['━', { top: 11, bottom: 14, ink: 1 }],
]);

/** 0xRRGGBB of a style's background with this share of its foreground. */
export function blend(style: Style, ink: number): number {
  return mix(colourOf(backgroundOf(style)), colourOf(foregroundOf(style)), ink);
}
