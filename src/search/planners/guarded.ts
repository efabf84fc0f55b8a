import { fieldsOf, type Snapshot, together } from '../snapshot.js';
import { LookaheadPlanner } from './lookahead-planner.js';

/**
 * For rules that are not proved to arrive, as wdaLSS-LRTA*'s are not. It gives up once the agent is certain to circle
 * for ever: some cell has begun two episodes, with no h changed and no wall sensed between them.
 */
export class GuardedPlanner extends LookaheadPlanner {
  /** The episodes in a row in which nothing changed. */
  private idle = 0;
  private walls = 0;

  override nextTrial(): void {
    this.idle = 0;
  }

  override save(): Snapshot | undefined {
    return together(super.save(), fieldsOf(this, { idle: this.idle, walls: this.walls }));
  }

  protected override learn(): void {
    super.learn();
    const { search } = this;
    const { belief, heuristic } = this.situation;
    let changed = belief.wallsFound > this.walls;
    for (let i = 0; i < search.closedCount && !changed; i++) changed = search.learned(search.closed(i)) !== 0;
    this.walls = belief.wallsFound;
    this.idle = changed ? 0 : this.idle + 1;
    // More idle episodes than cells met: one cell has begun two of them. An empty route gives up.
    if (this.idle > heuristic.stored.length) this.route.clear();
  }
}
