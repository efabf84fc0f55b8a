import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Draws a whole number from 0 to `bound` − 1. */
export type Random = (bound: number) => number;

/** Seeds are stored in people's commands and results, so a seed must keep its sequence. */
export function seededRandom(seed: number): Random {
  const generator = mersenne(seed);
  return (bound) => uniformInt(generator, 0, bound - 1);
}

/** The state of a generator that is small enough to pass between threads. */
export type RandomState = readonly number[];

export function randomState(random: Random): RandomState {
  return Array.from({ length: 4 }, () => random(2 ** 32) | 0);
}

export function resumeRandom(state: RandomState): { random: Random; save: () => RandomState } {
  const generator = xoroshiro128plusFromState(state);
  return { random: (bound) => uniformInt(generator, 0, bound - 1), save: () => generator.getState() };
}
