export function sumOf<T>(items: readonly T[], value: (item: T) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0);
}

export function meanOf<T>(items: readonly T[], value: (item: T) => number): number {
  return sumOf(items, value) / items.length;
}

/** Half the width of the 95% confidence interval of a mean, by Student's t; NaN for a single value. */
export function marginOf(values: readonly number[]): number {
  const { length } = values;
  const mean = meanOf(values, Number);
  const variance = sumOf(values, (value) => (value - mean) ** 2) / (length - 1);
  return tQuantile(length - 1) * Math.sqrt(variance / length);
}

/** The 97.5% point: tabulated for few degrees of freedom, and a series in 1/n, good to 0.2%, beyond. */
function tQuantile(degrees: number): number {
  const z = 1.959964;
  const series = z + (z ** 3 + z) / (4 * degrees) + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degrees ** 2);
  return [Number.NaN, 12.706, 4.303, 3.182, 2.776, 2.571, 2.447][degrees] ?? series;
}

export function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
