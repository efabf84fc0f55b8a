import { GifWriter } from 'omggif';
import type { PixelBox, PixelSize } from '../../render/canvas/surface.js';
import { choosePalette } from './gif-palette.js';

const TRANSPARENT = 0;
const KEEP_PREVIOUS = 1;
/** The shortest frame delay, in hundredths of a second. Players slow down frames with a shorter one. */
const MIN_DELAY = 2;
/**
 * Up to this many unchanged pixels between two changes are stored again. Whole letters repeat, so they compress better
 * than letters with transparent holes.
 */
const MAX_REPEATED_PIXELS = 32;

/** Encodes a looping GIF. Each frame stores only the pixels that changed. */
export class GifEncoder {
  /** The writer needs its output buffer in advance. This one is large enough for a frame, and is emptied after each. */
  private readonly scratch: Buffer;
  private readonly writer: GifWriter;
  private readonly chunks: Buffer[] = [];
  /**
   * The pixels of the previous frame. They start fully transparent, which no drawn pixel is, so the whole first frame
   * counts as changed.
   */
  private readonly previous: Uint32Array;
  private elapsedHundredths = 0;

  constructor(private readonly size: PixelSize) {
    const { width, height } = size;
    this.scratch = Buffer.alloc(width * height * 2 + 4096);
    this.writer = new GifWriter(this.scratch, width, height, { loop: 0 });
    this.previous = new Uint32Array(width * height);
  }

  /**
   * Adds a frame that is shown until `endSeconds` from the start. The last frame stays on screen longest, so it is stored
   * whole, with every shade that fits in the palette.
   */
  addFrame(rgba: Uint8Array, endSeconds: number, isLast = false): void {
    const { previous, writer, scratch } = this;
    if (isLast) previous.fill(0);
    const pixels = new Uint32Array(rgba.buffer, rgba.byteOffset, previous.length);
    const { box, changedRows, counts, areaColours } = findChanges(previous, pixels, this.size);
    const { palette, indices } = choosePalette(counts, isLast ? new Set(counts.keys()) : areaColours);
    const indexed = new Uint8Array(box.width * box.height);
    let [last, index] = [0, TRANSPARENT];
    for (const y of changedRows) {
      let to = (y - box.y) * box.width;
      let lastChange = -Infinity;
      for (let from = y * this.size.width + box.x, end = from + box.width; from < end; from++, to++) {
        const pixel = pixels[from];
        if (pixel === previous[from]) continue;
        if (pixel !== last) index = indices.get(pixel) ?? TRANSPARENT;
        previous[from] = last = pixel;
        indexed[to] = index;
        const gap = from - lastChange - 1;
        if (gap <= MAX_REPEATED_PIXELS)
          for (let back = 1; back <= gap; back++) indexed[to - back] = indices.get(pixels[from - back]) ?? TRANSPARENT;
        lastChange = from;
      }
    }
    const delay = Math.max(MIN_DELAY, Math.round(endSeconds * 100) - this.elapsedHundredths);
    const options = { palette, delay, disposal: KEEP_PREVIOUS, transparent: TRANSPARENT };
    // The library's types require an array, but it only reads elements by index.
    const end = writer.addFrame(box.x, box.y, box.width, box.height, indexed as unknown as number[], options);
    this.chunks.push(Buffer.from(scratch.subarray(0, end)));
    writer.setOutputBufferPosition(0);
    this.elapsedHundredths += delay;
  }

  end(): Buffer {
    return Buffer.concat([...this.chunks, this.scratch.subarray(0, this.writer.end())]);
  }
}

/**
 * Returns the bounding box of the pixels that changed, their rows, how many of them have each colour, and which of those
 * colours fill an area of at least 2 × 2 pixels.
 */
function findChanges(
  before: Uint32Array,
  after: Uint32Array,
  { width, height }: PixelSize,
): { box: PixelBox; changedRows: number[]; counts: Map<number, number>; areaColours: Set<number> } {
  const counts = new Map<number, number>();
  const areaColours = new Set<number>();
  let [left, right] = [width, 0];
  const changedRows: number[] = [];
  for (let y = 0; y < height; y++) {
    if (Buffer.compare(bytesOfRow(before, y, width), bytesOfRow(after, y, width)) === 0) continue;
    changedRows.push(y);
    for (let i = y * width, end = i + width; i < end; i++) {
      const pixel = after[i];
      if (pixel === before[i]) continue;
      const from = i;
      while (i + 1 < end && after[i + 1] === pixel && before[i + 1] !== pixel) i++;
      counts.set(pixel, (counts.get(pixel) ?? 0) + i + 1 - from);
      if (i > from && y > 0 && after[from - width] === pixel && after[from - width + 1] === pixel)
        areaColours.add(pixel);
      left = Math.min(left, from - y * width);
      right = Math.max(right, i + 1 - y * width);
    }
  }
  const [top, bottom] = [changedRows[0], changedRows[changedRows.length - 1] + 1];
  const box =
    changedRows.length > 0
      ? { x: left, y: top, width: right - left, height: bottom - top }
      : { x: 0, y: 0, width: 1, height: 1 };
  return { box, changedRows, counts, areaColours };
}

function bytesOfRow(pixels: Uint32Array, y: number, width: number): Uint8Array {
  return new Uint8Array(pixels.buffer, pixels.byteOffset + 4 * y * width, 4 * width);
}
