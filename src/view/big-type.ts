import type { Frame, Rect, Size } from './frame.js';
import type { Repertoire } from './glyphs.js';
import type { Style } from './style.js';

// Letters made of dots. A dot is half a character, which is square.

export type Bitmap = readonly string[];

/** Splits rows that hold several glyphs side by side. */
export function font(glyphs: string, rows: readonly string[]): ReadonlyMap<string, Bitmap> {
  return new Map([...glyphs].map((glyph, i) => [glyph, rows.map((row) => row.split(' ')[i])]));
}

/** A comma of dots would be read as a point, so thousands are parted by a gap. */
const DIGITS = font('0123456789,.', [
  '### .#. ### ### #.# ### ### ### ### ### . .',
  '#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# . .',
  '#.# .#. ### ### ### ### ### ..# ### ### . .',
  '#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# . .',
  '### ### ### ### ..# ### ### ..# ### ### . #',
]);

/** Where there are no half blocks: three rows of whole characters, as on a pocket calculator. */
const ASCII_DIGITS = font('0123456789,.', [
  '~_~ ~~~ ~_~ ~_~ ~~~ ~_~ ~_~ ~_~ ~_~ ~_~ ~ ~',
  '|~| ~~| ~_| ~_| |_| |_~ |_~ ~~| |_| |_| ~ ~',
  '|_| ~~| |_~ ~_| ~~| ~_| |_| ~~| |_| ~_| , .',
]);

const SMALL_SIGNS = font('@GS', [
  '.###. .#### .####',
  '#.#.# #.... #....',
  '#.### #..## .###.',
  '#.... #...# ....#',
  '.###. .###. ####.',
]);

const SIGNS = font('@GS', [
  '.#####. .#####. .#####.',
  '#.....# ##...## ##...##',
  '#.###.# ##..... ##.....',
  '#.#.#.# ##..### .#####.',
  '#.####. ##...## .....##',
  '#...... ##...## ##...##',
  '.#####. .#####. .#####.',
]);

function drawBitmap(frame: Frame, x: number, halfRow: number, bitmap: Bitmap, scale: number, look: Style): void {
  for (let dy = 0; dy < bitmap.length * scale; dy++) {
    const row = bitmap[Math.floor(dy / scale)];
    for (let dx = 0; dx < row.length * scale; dx++) {
      if (row[Math.floor(dx / scale)] === '#') frame.dot(x + dx, halfRow + dy, look);
    }
  }
}

/** The characters that a number takes, with dots of `scale` × `scale`. At 0 it is plain text. */
export function numberSize(number: string, scale: number): Size {
  if (scale === 0) return { width: number.length, height: 1 };
  const dots = [...number].reduce((sum, digit) => sum + (DIGITS.get(digit)?.[0].length ?? 0) + 1, -1);
  return { width: dots * scale, height: Math.ceil((5 * scale) / 2) };
}

/** The largest scale at which a number fits. */
export function scaleToFit(number: string, room: Size, glyphs: Repertoire): number {
  const fits = ({ width, height }: Size): boolean => width <= room.width && height <= room.height;
  return (glyphs === 'ascii' ? [1] : [4, 3, 2, 1]).find((scale) => fits(numberSize(number, scale))) ?? 0;
}

/** Draws digits, commas and points over a background that is already there. */
export function drawNumber(
  frame: Frame,
  at: Rect,
  number: string,
  scale: number,
  look: Style,
  glyphs: Repertoire,
): void {
  if (scale === 0) {
    frame.text(at.x, at.y, number, look, at.width);
    return;
  }
  let { x } = at;
  for (const digit of number) {
    const bitmap = (glyphs === 'ascii' ? ASCII_DIGITS : DIGITS).get(digit) ?? [''];
    if (glyphs !== 'ascii') drawBitmap(frame, x, 2 * at.y + (scale % 2), bitmap, scale, look);
    else for (const [dy, row] of bitmap.entries()) frame.text(x, at.y + dy, row.replaceAll('~', ' '), look);
    x += (bitmap[0].length + 1) * scale;
  }
}

/** Fills a cell with `@`, `G` or `S`, as large as leaves it a rim. */
export function drawSign(frame: Frame, cell: Rect, sign: string, look: Style, glyphs: Repertoire): void {
  const { x, y, width, height } = cell;
  frame.fill(cell, ' ', look);
  const room = Math.min(width, 2 * height) - (height > 4 ? 2 : 1);
  const bitmap = (height > 4 ? SIGNS : SMALL_SIGNS).get(sign) ?? [];
  const scale = Math.max(1, Math.floor(room / bitmap.length));
  const side = scale * bitmap.length;
  if (height < 3 || width < 7)
    frame.put(x + ((width - 1) >> 1) + Number(width % 2 === 0 && height > 1), y + (height >> 1), sign, look);
  else if (glyphs === 'ascii') frame.fill({ x: x + 2, y: y + 1, width: width - 4, height: height - 2 }, sign, look);
  else drawBitmap(frame, x + ((width - side) >> 1), 2 * y + ((2 * height - side + 1) >> 1), bitmap, scale, look);
}
