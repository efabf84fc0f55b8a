import type { Frame, Rect, Size } from '../frame.js';
import type { GlyphSet } from '../glyphs.js';
import type { Style } from '../style.js';

// Draws the large digits of a score from bitmaps. One dot of a bitmap is half a character, which is roughly square.

export type Bitmap = readonly string[];

/** Builds a font from rows in which the glyphs stand side by side, separated by spaces. */
export function parseBitmapFont(glyphs: string, rows: readonly string[]): ReadonlyMap<string, Bitmap> {
  return new Map([...glyphs].map((glyph, i) => [glyph, rows.map((row) => row.split(' ')[i])]));
}

/** The comma is blank, so thousands are separated by a gap. At this size, a comma would look like a decimal point. */
const DIGITS = parseBitmapFont('0123456789,.', [
  '### .#. ### ### #.# ### ### ### ### ### . .',
  '#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# . .',
  '#.# .#. ### ### ### ### ### ..# ### ### . .',
  '#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# . .',
  '### ### ### ### ..# ### ### ..# ### ### . #',
]);

/**
 * Digits for terminals without half blocks: three rows of ordinary characters, as on a pocket calculator. `~` stands
 * for a space.
 */
const ASCII_DIGITS = parseBitmapFont('0123456789,.', [
  '~_~ ~~~ ~_~ ~_~ ~~~ ~_~ ~_~ ~_~ ~_~ ~_~ ~ ~',
  '|~| ~~| ~_| ~_| |_| |_~ |_~ ~~| |_| |_| ~ ~',
  '|_| ~~| |_~ ~_| ~~| ~_| |_| ~~| |_| ~_| , .',
]);

function drawBitmap(frame: Frame, x: number, halfRow: number, bitmap: Bitmap, scale: number, style: Style): void {
  for (let dy = 0; dy < bitmap.length * scale; dy++) {
    const row = bitmap[Math.floor(dy / scale)];
    for (let dx = 0; dx < row.length * scale; dx++) {
      if (row[Math.floor(dx / scale)] === '#') frame.putHalfBlock(x + dx, halfRow + dy, style);
    }
  }
}

/**
 * Returns the size of a number in characters, when each dot is enlarged `scale` times. A scale of 0 means plain text.
 */
export function measureLargeNumber(number: string, scale: number): Size {
  if (scale === 0) return { width: number.length, height: 1 };
  const dots = [...number].reduce((sum, digit) => sum + (DIGITS.get(digit)?.[0].length ?? 0) + 1, -1);
  return { width: dots * scale, height: Math.ceil((5 * scale) / 2) };
}

/** Returns the largest scale at which a number fits, or 0 if it must be plain text. */
export function largestNumberScale(number: string, available: Size, glyphs: GlyphSet): number {
  const fits = ({ width, height }: Size): boolean => width <= available.width && height <= available.height;
  return (glyphs === 'ascii' ? [1] : [4, 3, 2, 1]).find((scale) => fits(measureLargeNumber(number, scale))) ?? 0;
}

/** Draws digits, commas and decimal points at the given scale. It does not clear the background first. */
export function drawLargeNumber(
  frame: Frame,
  at: Rect,
  number: string,
  scale: number,
  style: Style,
  glyphs: GlyphSet,
): void {
  if (scale === 0) {
    frame.drawText(at.x, at.y, number, style, at.width);
    return;
  }
  let { x } = at;
  for (const digit of number) {
    const bitmap = (glyphs === 'ascii' ? ASCII_DIGITS : DIGITS).get(digit) ?? [''];
    if (glyphs !== 'ascii') drawBitmap(frame, x, 2 * at.y + (scale % 2), bitmap, scale, style);
    else for (const [dy, row] of bitmap.entries()) frame.drawText(x, at.y + dy, row.replaceAll('~', ' '), style);
    x += (bitmap[0].length + 1) * scale;
  }
}
