import { sumBy } from '../array-helpers.js';

/** A mean with its confidence interval. */
export interface MeanEstimate {
  readonly count: number;
  readonly mean: number;
  /** Half the width of the 95% confidence interval, by Student's t. NaN for a single value. */
  readonly margin: number;
}

/** Accumulates what is needed for a mean and its confidence interval, without storing the values. */
export class RunningMean {
  private count = 0;
  private sum = 0;
  /** The sum of squared deviations from the mean, updated by Welford's method. */
  private squares = 0;

  /** Estimates the mean of all the values in `parts` together. */
  static estimate(parts: readonly RunningMean[]): MeanEstimate {
    const count = sumBy(parts, (part) => part.count);
    const mean = sumBy(parts, (part) => part.sum) / count;
    const squares = sumBy(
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

/**
 * The 97.5th percentile of Student's t distribution. It comes from a table for up to 6 degrees of freedom, and
 * otherwise from a series in 1/n that is accurate to 0.2%.
 */
export function tQuantile(degrees: number): number {
  const z = 1.959964;
  const series = z + (z ** 3 + z) / (4 * degrees) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degrees ** 2);
  return degrees < 1 ? Number.NaN : ([12.706, 4.303, 3.182, 2.776, 2.571, 2.447][degrees - 1] ?? series);
}
