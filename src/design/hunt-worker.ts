import { type Climb, climbOn } from './climb.js';
import { Judge, type Quarry, STINT_MS } from './judge.js';

export interface Stint {
  readonly quarry: Quarry;
  readonly climb: Climb;
}

/** A worker serves one hunt. */
let judge: Judge | undefined;

export default async function work({ quarry, climb }: Stint): Promise<Climb> {
  judge ??= await Judge.of(quarry);
  return climbOn(climb, judge, performance.now() + STINT_MS);
}
