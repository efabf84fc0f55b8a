import { sumOf } from './lists.js';

export interface Estimate {
  readonly count: number;
  readonly mean: number;
  /** Half the width of the 95% confidence interval, by Student's t; NaN for a single value. */
  readonly margin: number;
}

/** What a mean and its interval need of some values, which are not kept. */
export class Moments {
  private count = 0;
  private sum = 0;
  /** The sum of squared distances from the mean, by Welford's method. */
  private squares = 0;

  /** The mean of all their values together. */
  static estimate(parts: readonly Moments[]): Estimate {
    const count = sumOf(parts, (part) => part.count);
    const mean = sumOf(parts, (part) => part.sum) / count;
    const squares = sumOf(
      parts,
      (part) => part.count && part.squares + part.count * (part.sum / part.count - mean) ** 2,
    );
    return { count, mean, margin: tQuantile(count - 1) * Math.sqrt(squares / (count - 1) / count) };
  }

  add(value: number): void {
    const { count, sum } = this;
    if (count > 0) this.squares += ((value - sum / count) ** 2 * count) / (count + 1);
    this.count++;
    this.sum += value;
  }
}

/** The 97.5% point: tabulated for few degrees of freedom, and a series in 1/n, good to 0.2%, beyond. */
export function tQuantile(degrees: number): number {
  const z = 1.959964;
  const series = z + (z ** 3 + z) / (4 * degrees) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degrees ** 2);
  return degrees < 1 ? Number.NaN : ([12.706, 4.303, 3.182, 2.776, 2.571, 2.447][degrees - 1] ?? series);
}
