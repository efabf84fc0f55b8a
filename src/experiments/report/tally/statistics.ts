import { createRequire } from 'node:module';
import { sumBy } from '../array-helpers.js';

const require = createRequire(import.meta.url);
/** The Cephes library of special functions. It is loaded when first needed, because loading takes about 20 ms. */
let cephes: { stdtri(degrees: number, probability: number): number } | undefined;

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

/** The 97.5th percentile of Student's t distribution, or NaN if there are no degrees of freedom. */
export function tQuantile(degrees: number): number {
  if (!(degrees >= 1)) return Number.NaN;
  // Use the CommonJS build, which is ready at once. The ES module is ready only after a promise has settled.
  cephes ??= require('cephes') as NonNullable<typeof cephes>;
  return cephes.stdtri(degrees, 0.975);
}
