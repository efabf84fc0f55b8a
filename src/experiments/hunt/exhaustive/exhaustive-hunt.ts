import { Grid } from '../../../engine/world/grid.js';
import { formatCount, formatDuration, formatNumber } from '../../../formats/format-numbers.js';
import { InputError } from '../../../formats/input-error.js';
import type { GuardSettings } from '../../../run/move-guard.js';
import type { MoveMonitor } from '../../../system/modules/move-monitor.js';
import { WorkerPool } from '../../../system/worker-pool.js';
import type { Candidate, CandidateLayout, HuntConfig } from '../evaluator.js';
import type { SearchResult } from './branch-searcher.js';
import type { ExhaustiveJob } from './exhaustive-worker.js';
import { type Branch, listRootBranches } from './level-tree.js';
import { addTally, createTally } from './tally.js';

/** With more cells than this, the number of levels may be too large to count exactly in a double. */
const MAX_CELLS = 44;
/** A search that is expected to take longer than this is refused, unless it has a time limit. */
const MAX_EXPECTED_SECONDS = 3600;
/** A search of up to this many runs, such as that of 5 x 5, is never refused, even on a busy machine. */
const ALWAYS_ACCEPTED_RUNS = 25_000_000;
/** The speed is measured for this long before it is used, because the first runs are slow. */
const WARM_UP_SECONDS = 2;
const MAX_BRANCHES_PER_JOB = 100;

/**
 * Compares two algorithms on every solvable level of a size, on a pool of workers. A complete search gives the same
 * result with any number of workers.
 */
export class ExhaustiveHunt {
  readonly tally = createTally();
  /** Whether every level has been covered. */
  isComplete = false;
  private readonly queue: Branch[];
  private expectedRuns = 0;
  private searchStartTime = Infinity;

  /** `layout` gives the start and goals, if the config says that they are fixed. */
  constructor(
    private readonly config: HuntConfig,
    layout: CandidateLayout,
  ) {
    const { width, height, fixedStart, fixedGoals } = config;
    if (width * height > MAX_CELLS) {
      throw new InputError(
        `${width}x${height} is out of reach for --exhaustive, which takes at most ${MAX_CELLS} cells. Try --size 5x5, or hunt without --exhaustive.`,
      );
    }
    const fixed = { start: fixedStart ? layout.start : undefined, goals: fixedGoals ? layout.goals : undefined };
    this.queue = listRootBranches(new Grid(width, height), fixed);
  }

  /** The worst level so far. Its undecided cells are floor. */
  get best(): Candidate | undefined {
    if (!this.tally.worst) return undefined;
    const { branch, ratio, costs } = this.tally.worst;
    const { walls } = new Grid(this.config.width, this.config.height);
    for (const decision of branch.decisions) if (decision < 0) walls[-decision] = 1;
    return { walls, start: branch.start, goals: branch.goals, ratio, costs };
  }

  /** An estimate of how much of the work is done, which stays below 1. */
  get fractionDone(): number {
    return this.expectedRuns > 0 ? Math.min(0.99, this.tally.runs / this.expectedRuns) : 0;
  }

  /** An estimate of the time that is left, or undefined if it is too early to tell. */
  get secondsLeft(): number | undefined {
    const seconds = (performance.now() - this.searchStartTime) / 1000;
    return seconds < WARM_UP_SECONDS || this.tally.runs === 0 ? undefined : seconds / this.fractionDone - seconds;
  }

  /** Searches until it is complete or `stop` resolves. Throws an InputError if the search would take too long. */
  async run(jobs: number, monitor: MoveMonitor, stop: Promise<unknown>, hasTimeLimit: boolean): Promise<void> {
    const url = new URL('./exhaustive-worker.js', import.meta.url);
    const workers = new WorkerPool<ExhaustiveJob, SearchResult | number>(url, jobs);
    const guards = Array.from({ length: jobs }, () => monitor.watch());
    try {
      await Promise.race([this.search(workers, guards, hasTimeLimit), stop]);
    } finally {
      await workers.stop();
    }
  }

  /** Shares the queue among idle workers, and puts back what each leaves unsearched at the end of its time slice. */
  private async search(
    workers: WorkerPool<ExhaustiveJob, SearchResult | number>,
    idleGuards: GuardSettings[],
    hasTimeLimit: boolean,
  ): Promise<void> {
    const { config, queue } = this;
    const estimate = await workers.run({ action: 'estimate', config, branches: queue, guard: idleGuards[0] });
    this.expectedRuns = estimate as number;
    this.searchStartTime = performance.now();
    await new Promise<void>((resolve, reject) => {
      let isAccepted = hasTimeLimit || this.expectedRuns <= ALWAYS_ACCEPTED_RUNS;
      const runJob = async (guard: GuardSettings): Promise<void> => {
        const branches = queue.splice(-Math.min(MAX_BRANCHES_PER_JOB, Math.ceil(queue.length / workers.count)));
        const { tally, remaining } = (await workers.run({ action: 'search', config, branches, guard })) as SearchResult;
        addTally(this.tally, tally);
        queue.push(...remaining);
        idleGuards.push(guard);
        if (!isAccepted) isAccepted = this.checkExpectedTime(workers.count);
        startJobs();
      };
      const startJobs = (): void => {
        for (const guard of idleGuards.splice(0)) {
          if (queue.length > 0) runJob(guard).catch(reject);
          else idleGuards.push(guard);
        }
        if (idleGuards.length === workers.count) resolve();
      };
      startJobs();
    });
    this.isComplete = true;
  }

  /** Throws an InputError if the search would take too long. Returns false if it is too early to tell. */
  private checkExpectedTime(jobs: number): boolean {
    const { secondsLeft, config } = this;
    if (secondsLeft === undefined) return false;
    if (secondsLeft <= MAX_EXPECTED_SECONDS) return true;
    const runs = formatNumber(Number(this.expectedRuns.toPrecision(2)));
    throw new InputError(
      `${config.width}x${config.height} is out of reach for --exhaustive: it needs about ${runs} runs, or ${formatDuration(secondsLeft)} on ${formatCount(jobs, 'thread')}. Choose a smaller --size, fix --start or --goal, or give --seconds to search anyway.`,
    );
  }
}
