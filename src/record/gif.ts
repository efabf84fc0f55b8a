import { GifWriter } from 'omggif';
import type { Frame, Rect, Size } from '../view/frame.js';
import { BOLD, flagsOf } from '../view/style.js';
import { blend, CELL_HEIGHT, CELL_WIDTH } from './cells.js';
import type { Shot } from './film.js';
import { type Font, INK_STEPS } from './font.js';

const TRANSPARENT = 0;
const KEEP_PREVIOUS = 1;
/** Players slow down anything faster than this many hundredths of a second. */
const LEAST_DELAY = 2;

/** A GIF that loops. Each frame holds only the cells that changed. */
export function encodeGif(shots: Iterable<Shot>, size: Size, font: Font): Buffer {
  const [width, height] = [size.width * CELL_WIDTH, size.height * CELL_HEIGHT];
  // The writer needs a buffer up front, so one frame's worth is emptied after each.
  const scratch = Buffer.alloc(width * height * 2 + 4096);
  const writer = new GifWriter(scratch, width, height, { loop: 0 });
  const chunks: Buffer[] = [];
  let previous: Frame | undefined;
  let shown = 0;
  for (const { frame, until } of shots) {
    const delay = Math.max(LEAST_DELAY, Math.round(until * 100) - shown);
    const { rect, pixels, palette } = paint(frame, previous, font);
    const options = { palette, delay, disposal: KEEP_PREVIOUS, transparent: previous && TRANSPARENT };
    // The published types ask for an array, but the writer only indexes it.
    const end = writer.addFrame(rect.x, rect.y, rect.width, rect.height, pixels as unknown as number[], options);
    chunks.push(Buffer.from(scratch.subarray(0, end)));
    writer.setOutputBufferPosition(0);
    shown += delay;
    previous = frame;
  }
  return Buffer.concat([...chunks, scratch.subarray(0, writer.end())]);
}

function paint(
  frame: Frame,
  previous: Frame | undefined,
  font: Font,
): { rect: Rect; pixels: Uint8Array; palette: number[] } {
  const { glyphs, styles } = frame;
  const changed = [...glyphs.keys()].filter(
    (i) => glyphs[i] !== previous?.glyphs[i] || styles[i] !== previous.styles[i],
  );
  if (changed.length === 0) changed.push(0);
  const leftOf = (i: number): number => (i % frame.width) * CELL_WIDTH;
  const topOf = (i: number): number => Math.floor(i / frame.width) * CELL_HEIGHT;
  const x = changed.reduce((least, i) => Math.min(least, leftOf(i)), Infinity);
  const width = changed.reduce((most, i) => Math.max(most, leftOf(i)), 0) + CELL_WIDTH - x;
  const y = topOf(changed[0]);
  const height = topOf(changed[changed.length - 1]) + CELL_HEIGHT - y;

  const palette = [0];
  const pixels = new Uint8Array(width * height);
  for (const i of changed) {
    const bitmap = font.bitmap(glyphs[i], (flagsOf(styles[i]) & BOLD) !== 0);
    const colours: number[] = [];
    for (let p = 0; p < bitmap.length; p++) {
      const ink = bitmap[p];
      colours[ink] ??= indexIn(palette, blend(styles[i], ink / INK_STEPS));
      pixels[(topOf(i) - y + Math.floor(p / CELL_WIDTH)) * width + leftOf(i) - x + (p % CELL_WIDTH)] = colours[ink];
    }
  }
  while (palette.length < 2 || (palette.length & (palette.length - 1)) !== 0) palette.push(0);
  return { rect: { x, y, width, height }, pixels, palette };
}

/** The theme has some 40 styles, so their blends fit the 256 colours that a frame may have. */
function indexIn(palette: number[], rgb: number): number {
  const index = palette.indexOf(rgb, TRANSPARENT + 1);
  return index >= 0 ? index : palette.push(rgb) - 1;
}
