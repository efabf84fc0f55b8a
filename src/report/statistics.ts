export interface Estimate {
  readonly count: number;
  readonly mean: number;
  /** Half the width of the 95% confidence interval, by Student's t; NaN for a single value. */
  readonly margin: number;
}

/** The mean of the values that `forEach` visits. It is called twice. */
export function estimate(forEach: (visit: (value: number) => void) => void): Estimate {
  let [count, sum, squares] = [0, 0, 0];
  forEach((value) => {
    count++;
    sum += value;
  });
  const mean = sum / count;
  forEach((value) => {
    squares += (value - mean) ** 2;
  });
  return { count, mean, margin: tQuantile(count - 1) * Math.sqrt(squares / (count - 1) / count) };
}

/** The 97.5% point: tabulated for few degrees of freedom, and a series in 1/n, good to 0.2%, beyond. */
export function tQuantile(degrees: number): number {
  const z = 1.959964;
  const series = z + (z ** 3 + z) / (4 * degrees) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degrees ** 2);
  return degrees < 1 ? Number.NaN : ([12.706, 4.303, 3.182, 2.776, 2.571, 2.447][degrees - 1] ?? series);
}
