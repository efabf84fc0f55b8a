/**
 * A slow computation, such as a pass over a whole map, that can be paused. It regularly yields the fraction that is
 * done, from 0 to 1.
 */
export type IncrementalTask<T> = Generator<number, T, undefined>;

/** Roughly how many cells a task should process between two yields. */
export const CELLS_PER_SLICE = 1 << 15;

/** Runs a task to its end without pausing, and returns its result. */
export function runToCompletion<T>(task: IncrementalTask<T>, onProgress?: (fraction: number) => void): T {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** Runs a task as one stage of a larger task, by mapping its progress onto the range between `from` and `to`. */
export function* scaleProgress<T>(task: IncrementalTask<T>, from: number, to: number): IncrementalTask<T> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/**
 * Splits the numbers from 0 up to `size` into slices, calls `work` for each, and yields in between. The inner loop
 * belongs in `work` because a loop runs faster in a plain function than in a generator.
 */
export function* forEachSlice(size: number, work: (from: number, to: number) => void): IncrementalTask<void> {
  for (let from = 0; from < size; from += CELLS_PER_SLICE) {
    if (from > 0) yield from / size;
    work(from, Math.min(size, from + CELLS_PER_SLICE));
  }
}
