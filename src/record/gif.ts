import { GifWriter } from 'omggif';
import type { Box, Extent } from '../figure/surface.js';
import { choosePalette } from './gif-palette.js';

const TRANSPARENT = 0;
const KEEP_PREVIOUS = 1;
/** Players slow down anything faster than this many hundredths of a second. */
const LEAST_DELAY = 2;

/** A GIF that loops. Each frame holds only the pixels that changed. */
export class Gif {
  /** The writer needs a buffer up front, so one frame's worth is emptied after each. */
  private readonly scratch: Buffer;
  private readonly writer: GifWriter;
  private readonly chunks: Buffer[] = [];
  /** No pixel is ever this transparent, so all of the first frame differs from it. */
  private readonly previous: Uint32Array;
  private hundredths = 0;

  constructor(private readonly extent: Extent) {
    const { width, height } = extent;
    this.scratch = Buffer.alloc(width * height * 2 + 4096);
    this.writer = new GifWriter(this.scratch, width, height, { loop: 0 });
    this.previous = new Uint32Array(width * height);
  }

  /** Adds a picture that is shown until this many seconds from the start. */
  add(rgba: Uint8Array, until: number): void {
    const { previous, writer, scratch } = this;
    const pixels = new Uint32Array(rgba.buffer, rgba.byteOffset, previous.length);
    const { box, counts } = changesOf(previous, pixels, this.extent);
    const { palette, indices } = choosePalette(counts);
    const indexed = new Uint8Array(box.width * box.height);
    let [last, index] = [0, TRANSPARENT];
    for (let y = 0, to = 0; y < box.height; y++) {
      for (let from = (box.y + y) * this.extent.width + box.x, end = from + box.width; from < end; from++, to++) {
        const pixel = pixels[from];
        if (pixel === previous[from]) continue;
        if (pixel !== last) index = indices.get(pixel) ?? TRANSPARENT;
        previous[from] = last = pixel;
        indexed[to] = index;
      }
    }
    const delay = Math.max(LEAST_DELAY, Math.round(until * 100) - this.hundredths);
    const options = { palette, delay, disposal: KEEP_PREVIOUS, transparent: TRANSPARENT };
    // The published types ask for an array, but the writer only indexes it.
    const end = writer.addFrame(box.x, box.y, box.width, box.height, indexed as unknown as number[], options);
    this.chunks.push(Buffer.from(scratch.subarray(0, end)));
    writer.setOutputBufferPosition(0);
    this.hundredths += delay;
  }

  end(): Buffer {
    return Buffer.concat([...this.chunks, this.scratch.subarray(0, this.writer.end())]);
  }
}

/** The box around the pixels that differ, and how many of them have each colour. */
function changesOf(
  before: Uint32Array,
  after: Uint32Array,
  { width, height }: Extent,
): { box: Box; counts: Map<number, number> } {
  const counts = new Map<number, number>();
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let i = y * width, end = i + width; i < end; i++) {
      const pixel = after[i];
      if (pixel === before[i]) continue;
      const from = i;
      while (i + 1 < end && after[i + 1] === pixel && before[i + 1] !== pixel) i++;
      counts.set(pixel, (counts.get(pixel) ?? 0) + i + 1 - from);
      left = Math.min(left, from - y * width);
      right = Math.max(right, i + 1 - y * width);
      top = Math.min(top, y);
      bottom = y + 1;
    }
  }
  const box =
    counts.size > 0
      ? { x: left, y: top, width: right - left, height: bottom - top }
      : { x: 0, y: 0, width: 1, height: 1 };
  return { box, counts };
}
