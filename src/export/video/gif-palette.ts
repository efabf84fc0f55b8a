/** The colours available to one frame, not counting the transparent one. */
const MAX_COLOURS = 255;
/** The colour of a filled area is kept exactly if it covers this many pixels. */
const MIN_AREA_PIXELS = 48;
const MAX_AREA_COLOURS = 150;

/** Two views of one buffer, to split a pixel into its bytes in memory order: red, green, blue, alpha. */
const pixel = new Uint32Array(1);
const bytes = new Uint8Array(pixel.buffer);

function pixelToRgb(value: number): number {
  pixel[0] = value;
  return (bytes[0] << 16) | (bytes[1] << 8) | bytes[2];
}

/**
 * Chooses a palette from the number of pixels of each colour, and maps each colour to its index in the palette. Index 0
 * is reserved for transparency. Colours that are not in `areaColours` are mostly the smoothed edges of letters. They
 * share a few shades, which makes text compress much better.
 */
export function choosePalette(
  counts: ReadonlyMap<number, number>,
  areaColours: ReadonlySet<number>,
): {
  palette: number[];
  indices: Map<number, number>;
} {
  const colours = [...counts]
    .sort((a, b) => b[1] - a[1])
    .map(([value, count]) => ({ value, count, rgb: pixelToRgb(value), isArea: areaColours.has(value) }));
  const palette = [0];
  const taken = new Set<number>();
  // Adds colours, the most common first, but only one from each group that is equal under `mask`. This leaves room for
  // a rare but distinct colour, such as that of a thin line.
  const addColours = (mask: number, isWanted: (count: number, isArea: boolean) => boolean): void => {
    const usedBuckets = new Set(palette.slice(1).map((rgb) => rgb & mask));
    for (const { rgb, count, isArea } of colours) {
      if (palette.length > MAX_COLOURS || taken.has(rgb) || usedBuckets.has(rgb & mask) || !isWanted(count, isArea))
        continue;
      palette.push(rgb);
      taken.add(rgb);
      usedBuckets.add(rgb & mask);
    }
  };
  addColours(0xffffff, (count, isArea) => isArea && count >= MIN_AREA_PIXELS && palette.length <= MAX_AREA_COLOURS);
  for (const mask of [0xc0c0c0, 0xe0e0e0]) addColours(mask, () => true);
  addColours(0xf0f0f0, (_, isArea) => isArea);

  const indices = new Map(colours.map(({ value, rgb }) => [value, findNearestIndex(palette, rgb)]));
  while (palette.length < 2 || (palette.length & (palette.length - 1)) !== 0) palette.push(0);
  return { palette, indices };
}

function findNearestIndex(palette: readonly number[], rgb: number): number {
  let [best, bestDistance] = [1, Infinity];
  for (let i = 1; i < palette.length && bestDistance > 0; i++) {
    const red = (palette[i] >> 16) - (rgb >> 16);
    const green = ((palette[i] >> 8) & 255) - ((rgb >> 8) & 255);
    const blue = (palette[i] & 255) - (rgb & 255);
    const distance = red * red + 2 * green * green + blue * blue;
    if (distance < bestDistance) [best, bestDistance] = [i, distance];
  }
  return best;
}
