import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { mersenne } from 'pure-rand/generator/mersenne';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Returns a random integer from 0 to `bound` − 1. */
export type Random = (bound: number) => number;

/**
 * Creates a random number generator from a seed. Users keep seeds in commands and results, so the sequence for a seed
 * must never change.
 */
export function createSeededRandom(seed: number): Random {
  const generator = mersenne(seed);
  return (bound) => uniformInt(generator, 0, bound - 1);
}

/** The state of a random number generator, small enough to be sent between threads. */
export type RandomState = readonly number[];

/** Creates the state of a new generator, from numbers drawn from `random`. */
export function createRandomState(random: Random): RandomState {
  return Array.from({ length: 4 }, () => random(2 ** 32) | 0);
}

/** Creates a generator that continues from `state`. Its `save` function returns its current state. */
export function resumeRandom(state: RandomState): { random: Random; save: () => RandomState } {
  const generator = xoroshiro128plusFromState(state);
  return { random: (bound) => uniformInt(generator, 0, bound - 1), save: () => generator.getState() };
}
