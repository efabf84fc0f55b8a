import type { MoveMonitor } from '../files/move-monitor.js';
import { Workers } from '../files/workers.js';
import { randomState, seededRandom } from '../world/random.js';
import type { Climb } from './climb.js';
import type { Stint } from './hunt-worker.js';
import type { Find, Layout, Quarry } from './judge.js';
import type { Tidying } from './tidy-worker.js';

/** Many short climbs find more than a few long ones. */
const TRIES_PER_CLIMB = 20_000;

/** Independent climbs on a pool of workers. A seed and a number of tries give one result on any number of them. */
export class Hunt {
  best: Find | undefined;
  tries = 0;
  givenUp = 0;
  private bestClimb = 0;

  /** Climbs start from `origin` itself, or with `scatter` from random layouts on it. */
  constructor(
    private readonly quarry: Quarry,
    private readonly origin: Layout,
    private readonly scatter: boolean,
    private readonly monitor: MoveMonitor,
  ) {}

  async run(mostTries: number, jobs: number, stop: Promise<unknown>): Promise<void> {
    const { quarry, origin, scatter } = this;
    const workers = new Workers<Stint, Climb>(new URL('./hunt-worker.js', import.meta.url), jobs);
    const seeds = seededRandom(quarry.rules.seed);
    let dealt = 0;
    const feed = async (): Promise<void> => {
      const guard = this.monitor.watch();
      while (dealt < mostTries) {
        const number = dealt;
        const tries = Math.min(TRIES_PER_CLIMB, mostTries - dealt);
        dealt += tries;
        let climb: Climb = { tries, done: 0, givenUp: 0, random: randomState(seeds), present: origin, scatter };
        while (climb.done < tries) {
          const { done, givenUp } = climb;
          climb = await workers.run({ quarry, climb, guard });
          this.tries += climb.done - done;
          this.givenUp += climb.givenUp - givenUp;
          if (climb.best) this.offer(climb.best, number);
        }
      }
    };
    try {
      await Promise.race([Promise.all(Array.from({ length: jobs }, feed)), stop]);
    } finally {
      await workers.stop();
    }
  }

  /** Takes needless walls from the best find. That runs people's code too, so it has a thread that can be ended. */
  async tidy(best: Find, stop: Promise<unknown>): Promise<Find> {
    const worker = new Workers<Tidying, Tidying>(new URL('./tidy-worker.js', import.meta.url), 1);
    let tidying = { quarry: this.quarry, best, done: false, guard: this.monitor.watch() };
    const feed = async (): Promise<void> => {
      while (!tidying.done) {
        tidying = await worker.run(tidying);
        this.best = tidying.best;
      }
    };
    try {
      await Promise.race([feed(), stop]);
    } finally {
      await worker.stop();
    }
    return tidying.best;
  }

  /** Among equals the earliest climb wins, whichever finished first. */
  private offer(find: Find, climb: number): void {
    const lead = find.ratio - (this.best?.ratio ?? 0);
    if (lead > 0 || (lead === 0 && climb < this.bestClimb)) [this.best, this.bestClimb] = [find, climb];
  }
}
