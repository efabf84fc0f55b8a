/** When h outgrows the scale, the range grows by this factor, so that the picture is rarely rescaled. */
const GROWTH_FACTOR = 1.5;
const MIN_RANGE = 4;

/** The range of h, in moves, that a relief shows. */
export class HeightScale {
  constructor(
    readonly bottom: number,
    readonly top: number,
  ) {}

  /** Returns the position of a value on the scale, from 0 to 1. */
  position(h: number): number {
    return Math.max(0, Math.min(1, (h - this.bottom) / (this.top - this.bottom)));
  }

  /** Returns round values to label, in increasing order, with at most `intervals` gaps between them. */
  ticks(intervals: number): number[] {
    const step = roundStep((this.top - this.bottom) / (intervals + 0.99));
    const first = Math.ceil(this.bottom / step);
    return Array.from({ length: Math.floor(this.top / step) - first + 1 }, (_, i) => (first + i) * step);
  }
}

/**
 * Creates a scale from the `lowest` and the highest `expected` values that are known in advance, and the `highest` at
 * this moment. Far from the goal it does not begin at 0, because the slope would be too flat to see.
 */
export function fitHeightScale(lowest: number, expected: number, highest: number): HeightScale {
  const range = Math.max(MIN_RANGE, expected - lowest);
  const step = roundStep(range / 8);
  const bottom = lowest < range / 2 ? 0 : step * (Math.ceil(lowest / step) - 1);
  let top = Math.max(bottom + MIN_RANGE, Math.ceil(expected - 1e-6));
  while (top < highest - 1e-6) top = Math.ceil(bottom + (top - bottom) * GROWTH_FACTOR);
  return new HeightScale(bottom, top);
}

/**
 * Gives the panes of a race the same range, so that a pile is equally tall in all of them. Their bottoms differ only if
 * they show different parts of the map.
 */
export function shareHeightRange(scales: readonly HeightScale[]): HeightScale[] {
  const range = Math.max(...scales.map(({ bottom, top }) => top - bottom));
  return scales.map(({ bottom }) => new HeightScale(bottom, bottom + range));
}

/** Returns the first of 1, 2, 5, 10, 20, 50 and so on that is at least `min`. */
function roundStep(min: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, min)));
  return power * ([1, 2, 5].find((each) => each * power >= min) ?? 10);
}
