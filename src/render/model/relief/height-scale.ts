/** When h outgrows the scale, the range grows by this factor, so that the picture is rarely rescaled. */
const GROWTH_FACTOR = 1.5;
const MIN_RANGE = 4;

/** The range of h, in moves, that a relief shows. All the panes of a race share it. */
export class HeightScale {
  readonly bottom: number;
  readonly top: number;

  /**
   * `lowest` and `expected` are the lowest and highest values that are known in advance, and `highest` is the highest
   * at this moment. Far from the goal the scale does not begin at 0, because the slope would be too flat to see.
   */
  constructor(lowest: number, expected: number, highest: number) {
    const range = Math.max(MIN_RANGE, expected - lowest);
    const step = roundStep(range / 8);
    this.bottom = lowest < range / 2 ? 0 : step * (Math.ceil(lowest / step) - 1);
    let top = Math.max(this.bottom + MIN_RANGE, Math.ceil(expected - 1e-6));
    while (top < highest - 1e-6) top = Math.ceil(this.bottom + (top - this.bottom) * GROWTH_FACTOR);
    this.top = top;
  }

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

/** Returns the first of 1, 2, 5, 10, 20, 50 and so on that is at least `min`. */
function roundStep(min: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, min)));
  return power * ([1, 2, 5].find((each) => each * power >= min) ?? 10);
}
