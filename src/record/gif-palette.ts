/** A frame's colours, less the one that is transparent. */
const MOST_COLOURS = 255;
/** A colour with this many pixels is an area, not the edge of a letter, and is kept exactly. */
const LEAST_AREA = 48;
const MOST_AREAS = 150;

/** Pixels are four bytes as they lie in memory: red, green, blue, alpha. */
const pixel = new Uint32Array(1);
const bytes = new Uint8Array(pixel.buffer);

function rgbOf(value: number): number {
  pixel[0] = value;
  return (bytes[0] << 16) | (bytes[1] << 8) | bytes[2];
}

/** Chooses a palette for pixels that have been counted, and the index of each. Index 0 is left for transparency. */
export function choosePalette(counts: ReadonlyMap<number, number>): {
  palette: number[];
  indices: Map<number, number>;
} {
  const colours = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([value, count]) => ({ value, count, rgb: rgbOf(value) }));
  const palette = [0];
  const taken = new Set<number>();
  // The rest come commonest first, but one to a neighbourhood, so that a thin line of a rare colour gets its own.
  const admit = (mask: number, wanted: (count: number) => boolean): void => {
    const near = new Set(palette.slice(1).map((rgb) => rgb & mask));
    for (const { rgb, count } of colours) {
      if (palette.length > MOST_COLOURS || taken.has(rgb) || near.has(rgb & mask) || !wanted(count)) continue;
      palette.push(rgb);
      taken.add(rgb);
      near.add(rgb & mask);
    }
  };
  admit(0xffffff, (count) => count >= LEAST_AREA && palette.length <= MOST_AREAS);
  for (const mask of [0xc0c0c0, 0xe0e0e0, 0xf0f0f0]) admit(mask, () => true);

  const indices = new Map(colours.map(({ value, rgb }) => [value, nearest(palette, rgb)]));
  while (palette.length < 2 || (palette.length & (palette.length - 1)) !== 0) palette.push(0);
  return { palette, indices };
}

function nearest(palette: readonly number[], rgb: number): number {
  let [best, least] = [1, Infinity];
  for (let i = 1; i < palette.length && least > 0; i++) {
    const red = (palette[i] >> 16) - (rgb >> 16);
    const green = ((palette[i] >> 8) & 255) - ((rgb >> 8) & 255);
    const blue = (palette[i] & 255) - (rgb & 255);
    const distance = red * red + 2 * green * green + blue * blue;
    if (distance < least) [best, least] = [i, distance];
  }
  return best;
}
