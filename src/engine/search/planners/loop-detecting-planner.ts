import { combineSnapshots, type Snapshot, snapshotFields } from '../snapshot.js';
import { LookaheadPlanner } from './lookahead-planner.js';

/**
 * A lookahead planner for rules that are not proved to reach a goal, such as those of wdaLSS-LRTA*. It gives up once
 * the agent is certain to loop for ever: that is, when two episodes have begun in the same cell, with no h changed and
 * no wall sensed between them.
 */
export class LoopDetectingPlanner extends LookaheadPlanner {
  /** The number of consecutive episodes in which nothing changed. */
  private idle = 0;
  private walls = 0;

  override nextTrial(): void {
    this.idle = 0;
  }

  override save(): Snapshot | undefined {
    return combineSnapshots(super.save(), snapshotFields(this, { idle: this.idle, walls: this.walls }));
  }

  protected override learn(): void {
    super.learn();
    const { search } = this;
    const { belief, heuristic } = this.context;
    let changed = belief.wallsFound > this.walls;
    for (let i = 0; i < search.closedCount && !changed; i++) changed = search.changeInH(search.closed(i)) !== 0;
    this.walls = belief.wallsFound;
    this.idle = changed ? 0 : this.idle + 1;
    // If there are more idle episodes than cells reached, two of them began in the same cell. Clearing the route gives
    // up the trial.
    if (this.idle > heuristic.stored.length) this.route.clear();
  }
}
