import { loadAlgorithm } from '../files/algorithms.js';
import { type Climb, climbOn } from './climb.js';
import { Judge, type Quarry } from './judge.js';

export interface Stint {
  readonly quarry: Quarry;
  readonly climb: Climb;
}

/** Short enough to show the best so far, and to stop at once. */
const STINT_MS = 100;

/** A worker serves one hunt. */
let judge: Judge | undefined;

export default async function work({ quarry, climb }: Stint): Promise<Climb> {
  judge ??= new Judge(quarry, [await loadAlgorithm(quarry.worse), await loadAlgorithm(quarry.than)]);
  return climbOn(climb, judge, performance.now() + STINT_MS);
}
