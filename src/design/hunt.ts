import { Workers } from '../files/workers.js';
import { randomState, seededRandom } from '../world/random.js';
import type { Climb } from './climb.js';
import type { Stint } from './hunt-worker.js';
import type { Find, Layout, Quarry } from './judge.js';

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
  ) {}

  async run(mostTries: number, jobs: number, stop: Promise<unknown>): Promise<void> {
    const { quarry, origin, scatter } = this;
    const workers = new Workers<Stint, Climb>(new URL('./hunt-worker.js', import.meta.url), jobs);
    const seeds = seededRandom(quarry.rules.seed);
    let dealt = 0;
    const feed = async (): Promise<void> => {
      while (dealt < mostTries) {
        const number = dealt;
        const tries = Math.min(TRIES_PER_CLIMB, mostTries - dealt);
        dealt += tries;
        let climb: Climb = { tries, done: 0, givenUp: 0, random: randomState(seeds), present: origin, scatter };
        while (climb.done < tries) {
          const { done, givenUp } = climb;
          climb = await workers.run({ quarry, climb });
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

  /** Among equals the earliest climb wins, whichever finished first. */
  private offer(find: Find, climb: number): void {
    const lead = find.ratio - (this.best?.ratio ?? 0);
    if (lead > 0 || (lead === 0 && climb < this.bestClimb)) [this.best, this.bestClimb] = [find, climb];
  }
}
