import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';

/** Draws a whole number from 0 to `bound` − 1. */
export type Random = (bound: number) => number;

/** Seeds are stored in people's commands and results, so a seed must keep its sequence. */
export function seededRandom(seed: number): Random {
  const generator = mersenne(seed);
  return (bound) => uniformInt(generator, 0, bound - 1);
}
