import { combineSnapshots, createSnapshot, type Snapshot } from '../snapshot.js';
import { LookaheadPlanner } from './lookahead-planner.js';

/**
 * A lookahead planner for rules that are not proved to reach a goal, such as those of wdaLSS-LRTA*. It gives up once
 * the agent is certain to loop for ever: that is, when two episodes have begun in the same cell, with no h changed and
 * no wall sensed between them.
 */
export class LoopDetectingPlanner extends LookaheadPlanner {
  /** The number of consecutive episodes in which nothing changed. */
  private idleEpisodes = 0;
  /** How many walls the agent had found by the last episode. */
  private wallsFound = 0;

  override nextTrial(): void {
    this.idleEpisodes = 0;
  }

  override save(): Snapshot | undefined {
    const { idleEpisodes, wallsFound } = this;
    return combineSnapshots(
      super.save(),
      createSnapshot(() => {
        this.idleEpisodes = idleEpisodes;
        this.wallsFound = wallsFound;
      }),
    );
  }

  protected override learn(): void {
    super.learn();
    const { search } = this;
    const { belief, heuristic } = this.context;
    let changed = belief.wallsFound > this.wallsFound;
    for (let i = 0; i < search.closedCount && !changed; i++) changed = search.changeInH(search.closed(i)) !== 0;
    this.wallsFound = belief.wallsFound;
    this.idleEpisodes = changed ? 0 : this.idleEpisodes + 1;
    // If there are more idle episodes than cells reached, two of them began in the same cell. Clearing the route gives
    // up the trial.
    if (this.idleEpisodes > heuristic.stored.length) this.route.clear();
  }
}
