import { createRandomState, createSeededRandom } from '../../engine/world/random.js';
import type { MoveMonitor } from '../../system/modules/move-monitor.js';
import { WorkerPool } from '../../system/worker-pool.js';
import type { AnnealingState } from './annealing.js';
import type { Candidate, CandidateLayout, HuntConfig } from './evaluator.js';
import type { AnnealingJob } from './hunt-worker.js';
import type { SimplifyJob } from './simplify-worker.js';

/** Many short annealing runs find better levels than a few long ones. */
const TRIES_PER_RESTART = 20_000;

/**
 * Searches for the level on which one algorithm does worst against another, with independent annealing runs on a pool
 * of workers. The same seed and number of tries give the same result with any number of workers.
 */
export class Hunt {
  best: Candidate | undefined;
  tries = 0;
  unfinishedCount = 0;
  private bestRestart = 0;

  /** Each annealing run starts from `initialLayout`, or from a random variation of it if `randomise` is set. */
  constructor(
    private readonly config: HuntConfig,
    private readonly initialLayout: CandidateLayout,
    private readonly randomise: boolean,
  ) {}

  async run(maxTries: number, jobs: number, monitor: MoveMonitor, stop: Promise<unknown>): Promise<void> {
    const { config, initialLayout, randomise } = this;
    const workers = new WorkerPool<AnnealingJob, AnnealingState>(new URL('./hunt-worker.js', import.meta.url), jobs);
    const seeds = createSeededRandom(config.rules.seed);
    let assignedTries = 0;
    const feedWorker = async (): Promise<void> => {
      const guard = monitor.watch();
      while (assignedTries < maxTries) {
        const restart = assignedTries;
        const tries = Math.min(TRIES_PER_RESTART, maxTries - assignedTries);
        assignedTries += tries;
        let state: AnnealingState = {
          tries,
          done: 0,
          unfinishedCount: 0,
          random: createRandomState(seeds),
          current: initialLayout,
          randomise,
        };
        while (state.done < tries) {
          const { done, unfinishedCount } = state;
          state = await workers.run({ config, state, guard });
          this.tries += state.done - done;
          this.unfinishedCount += state.unfinishedCount - unfinishedCount;
          if (state.best) this.updateBest(state.best, restart);
        }
      }
    };
    try {
      await Promise.race([Promise.all(Array.from({ length: jobs }, feedWorker)), stop]);
    } finally {
      await workers.stop();
    }
  }

  /**
   * Removes unnecessary walls from the best candidate. This may run custom code that never returns, so it uses a worker
   * that can be stopped.
   */
  async simplify(best: Candidate, monitor: MoveMonitor, stop: Promise<unknown>): Promise<Candidate> {
    const worker = new WorkerPool<SimplifyJob, SimplifyJob>(new URL('./simplify-worker.js', import.meta.url), 1);
    let job = { config: this.config, best, done: false, guard: monitor.watch() };
    const feedWorker = async (): Promise<void> => {
      while (!job.done) {
        job = await worker.run(job);
        this.best = job.best;
      }
    };
    try {
      await Promise.race([feedWorker(), stop]);
    } finally {
      await worker.stop();
    }
    return job.best;
  }

  /**
   * Keeps a candidate if it is the best so far. A tie goes to the annealing run that started first, so that timing
   * cannot affect the result.
   */
  private updateBest(candidate: Candidate, restart: number): void {
    const improvement = candidate.ratio - (this.best?.ratio ?? 0);
    if (improvement > 0 || (improvement === 0 && restart < this.bestRestart))
      [this.best, this.bestRestart] = [candidate, restart];
  }
}
