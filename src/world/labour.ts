/** Work that may pass over a whole map. It yields now and then, with the share of it that is done. */
export type Labour<T> = Generator<number, T, undefined>;

/** About so many cells are dealt with between two yields. */
export const STINT = 1 << 15;

/** Does all of a labour now. */
export function finish<T>(labour: Labour<T>, onProgress?: (share: number) => void): T {
  for (;;) {
    const step = labour.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** A labour as the part of a larger one that lies between two shares. */
export function* asPart<T>(labour: Labour<T>, from: number, to: number): Labour<T> {
  for (;;) {
    const step = labour.next();
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}

/** Calls `work` for each stretch of the numbers below `size`. A loop in a plain function runs faster than one that yields. */
export function* inStints(size: number, work: (from: number, to: number) => void): Labour<void> {
  for (let from = 0; from < size; from += STINT) {
    if (from > 0) yield from / size;
    work(from, Math.min(size, from + STINT));
  }
}
