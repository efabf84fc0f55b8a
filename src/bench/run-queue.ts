import { shardOf } from '../formats/results.js';
import type { Plan } from './plan.js';

/** One case in so many is in the sample of a map that is run first. */
const STRIDE = 16;
/** Each of these begins a pass over every 16th case. Any first few passes are spread evenly. */
const PASSES = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

/** Shard `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** A run, by its number and its places in a plan's lists. */
export interface Run {
  readonly number: number;
  readonly arena: number;
  readonly pair: number;
  readonly variant: number;
}

/** The runs of a shard that are not done yet. They are made as they are taken, so millions need no memory. */
export class RunQueue {
  /** How many are waiting on each arena, and on all. */
  readonly waitingOn: number[];
  waiting = 0;
  private readonly fresh: Iterator<Run>;
  /** The next is last. */
  private readonly ahead: Run[] = [];

  constructor(plan: Plan, shard: Shard, isDone: (run: number) => boolean) {
    const isWanted = (run: number): boolean => shardOf(run, shard.count) === shard.index && !isDone(run);
    this.waitingOn = plan.arenas.map(() => 0);
    for (const run of runsOf(plan, isWanted)) this.count(run, 1);
    this.fresh = runsOf(plan, isWanted);
  }

  /** Up to `most` runs, all on one arena. */
  take(most: number): Run[] {
    const taken: Run[] = [];
    while (taken.length < most && this.waiting > 0) {
      const run: Run = this.ahead.pop() ?? this.fresh.next().value;
      if (taken.length > 0 && run.arena !== taken[0].arena) {
        this.ahead.push(run);
        break;
      }
      this.count(run, -1);
      taken.push(run);
    }
    return taken;
  }

  putBack(runs: readonly Run[]): void {
    for (const run of runs) this.count(run, 1);
    this.ahead.push(...runs.toReversed());
  }

  private count({ arena }: Run, change: number): void {
    this.waitingOn[arena] += change;
    this.waiting += change;
  }
}

/** Case by case, so that a file that is cut short still compares like with like. */
function* runsOf(plan: Plan, isWanted: (run: number) => boolean): Generator<Run> {
  const { arenas, variants, runs } = plan;
  let cases = 0;
  const firsts = arenas.map(({ pairs }) => {
    cases += pairs.length;
    return cases - pairs.length;
  });
  for (const [arena, first, stride] of passesOf(plan)) {
    for (let pair = first; pair < arenas[arena].pairs.length; pair += stride) {
      for (let variant = 0; variant < variants.length; variant++) {
        const number = (variant * runs) / variants.length + firsts[arena] + pair;
        if (isWanted(number)) yield { number, arena, pair, variant };
      }
    }
  }
}

/**
 * Maps differ a thousandfold in what a run takes, and a scenario lists its short cases first. So a sample of each
 * map comes first, and then the rest in even passes: what is done is then a fair guide to what is left.
 */
function passesOf({ arenas }: Plan): (readonly [arena: number, first: number, stride: number])[] {
  if (arenas.length === 1 && arenas[0].pairs.get(0).statedOptimal === undefined) return [[0, 0, 1]];
  return [PASSES.slice(0, 1), PASSES.slice(1)].flatMap((passes) =>
    arenas.flatMap((_, arena) => passes.map((first) => [arena, first, STRIDE] as const)),
  );
}
