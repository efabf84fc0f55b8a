import type { GuardSettings } from '../run/move-guard.js';
import { type Climb, climbOn } from './climb.js';
import { Judge, type Quarry, STINT_MS } from './judge.js';

export interface Stint {
  readonly quarry: Quarry;
  readonly climb: Climb;
  readonly guard: GuardSettings;
}

/** A worker serves one hunt. */
let judge: Judge | undefined;

export default async function work({ quarry, climb, guard }: Stint): Promise<Climb> {
  judge ??= await Judge.of(quarry);
  judge.guardWith(guard);
  return climbOn(climb, judge, performance.now() + STINT_MS);
}
