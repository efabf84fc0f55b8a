import type { Frame, Rect, Size } from '../frame.js';
import type { GlyphSet } from '../glyphs.js';
import type { Style } from '../style.js';

// Draws large digits and map markers from bitmaps. One dot of a bitmap is half a character, which is roughly square.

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

const SMALL_MARKER_LETTERS = parseBitmapFont('@GS', [
  '.###. .#### .####',
  '#.#.# #.... #....',
  '#.### #..## .###.',
  '#.... #...# ....#',
  '.###. .###. ####.',
]);

const MARKER_LETTERS = parseBitmapFont('@GS', [
  '.#####. .#####. .#####.',
  '#.....# ##...## ##...##',
  '#.###.# ##..... ##.....',
  '#.#.#.# ##..### .#####.',
  '#.####. ##...## .....##',
  '#...... ##...## ##...##',
  '.#####. .#####. .#####.',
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

/** Fills a cell with `@`, `G` or `S`, as large as possible while leaving a border. */
export function drawMarkerLetter(frame: Frame, cell: Rect, letter: string, style: Style, glyphs: GlyphSet): void {
  const { x, y, width, height } = cell;
  frame.fill(cell, ' ', style);
  const available = Math.min(width, 2 * height) - (height > 4 ? 2 : 1);
  const bitmap = (height > 4 ? MARKER_LETTERS : SMALL_MARKER_LETTERS).get(letter) ?? [];
  const scale = Math.max(1, Math.floor(available / bitmap.length));
  const side = scale * bitmap.length;
  if (height < 3 || width < 7)
    frame.put(x + ((width - 1) >> 1) + Number(width % 2 === 0 && height > 1), y + (height >> 1), letter, style);
  else if (glyphs === 'ascii') frame.fill({ x: x + 2, y: y + 1, width: width - 4, height: height - 2 }, letter, style);
  else drawBitmap(frame, x + ((width - side) >> 1), 2 * y + ((2 * height - side + 1) >> 1), bitmap, scale, style);
}
