import { shardForRun } from '../../formats/results/result-row.js';
import type { BenchPlan } from './plan/bench-plan.js';

/** Each pass over a map takes one case in this many. */
const STRIDE = 16;
/**
 * The first case of each pass. They are ordered so that the passes done so far are always spread evenly over the cases.
 */
const PASS_OFFSETS = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

/** One part of an experiment that is split into `count` parts. `index` starts at 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/**
 * A run to be done: its number in the experiment, and the indices of its map, case and agent configuration in the plan.
 */
export interface QueuedRun {
  readonly number: number;
  readonly mapIndex: number;
  readonly caseIndex: number;
  readonly configIndex: number;
}

/**
 * The runs of a shard that are not done yet. Runs are generated as they are taken, so millions of them need no memory.
 */
export class RunQueue {
  /** The number of runs waiting on each map. `waiting` is their sum. */
  readonly waitingByMap: number[];
  waiting = 0;
  private readonly upcoming: Iterator<QueuedRun>;
  /** A stack of runs that were put back. They are taken before any new run. */
  private readonly returned: QueuedRun[] = [];

  constructor(plan: BenchPlan, shard: Shard, isDone: (run: number) => boolean) {
    const isWanted = (run: number): boolean => shardForRun(run, shard.count) === shard.index && !isDone(run);
    this.waitingByMap = plan.maps.map(() => 0);
    for (const run of generateRuns(plan, isWanted)) this.adjustWaiting(run, 1);
    this.upcoming = generateRuns(plan, isWanted);
  }

  /** Takes up to `maxCount` runs, all on the same map. */
  take(maxCount: number): QueuedRun[] {
    const taken: QueuedRun[] = [];
    while (taken.length < maxCount && this.waiting > 0) {
      const run: QueuedRun = this.returned.pop() ?? this.upcoming.next().value;
      if (taken.length > 0 && run.mapIndex !== taken[0].mapIndex) {
        this.returned.push(run);
        break;
      }
      this.adjustWaiting(run, -1);
      taken.push(run);
    }
    return taken;
  }

  putBack(runs: readonly QueuedRun[]): void {
    for (const run of runs) this.adjustWaiting(run, 1);
    this.returned.push(...runs.toReversed());
  }

  private adjustWaiting({ mapIndex }: QueuedRun, change: number): void {
    this.waitingByMap[mapIndex] += change;
    this.waiting += change;
  }
}

/**
 * Yields all runs of one case before the next case, so that an unfinished results file still compares the algorithms on
 * the same cases.
 */
function* generateRuns(plan: BenchPlan, isWanted: (run: number) => boolean): Generator<QueuedRun> {
  const { maps, configs, runs } = plan;
  let caseCount = 0;
  const firstCaseOffsets = maps.map(({ cases }) => {
    caseCount += cases.length;
    return caseCount - cases.length;
  });
  for (const [mapIndex, first, stride] of listPasses(plan)) {
    for (let caseIndex = first; caseIndex < maps[mapIndex].cases.length; caseIndex += stride) {
      for (let configIndex = 0; configIndex < configs.length; configIndex++) {
        const number = (configIndex * runs) / configs.length + firstCaseOffsets[mapIndex] + caseIndex;
        if (isWanted(number)) yield { number, mapIndex, caseIndex, configIndex };
      }
    }
  }
}

/**
 * Decides the order of the cases. A run can take a thousand times longer on one map than on another, and scenarios list
 * their short cases first. So a sample of every map is run first, and the rest follows in evenly spread passes. The
 * finished runs then give a fair estimate of the time left.
 */
function listPasses({ maps }: BenchPlan): (readonly [arena: number, first: number, stride: number])[] {
  if (maps.length === 1 && maps[0].cases.get(0).statedOptimal === undefined) return [[0, 0, 1]];
  return [PASS_OFFSETS.slice(0, 1), PASS_OFFSETS.slice(1)].flatMap((passes) =>
    maps.flatMap((_, mapIndex) => passes.map((first) => [mapIndex, first, STRIDE] as const)),
  );
}
