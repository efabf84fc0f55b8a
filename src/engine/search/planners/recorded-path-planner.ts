import { cellName } from '../../world/cell-names.js';
import type { Point } from '../../world/grid.js';
import type { Explanation, Planner, PlannerContext } from '../planner.js';
import { EMPTY_SNAPSHOT, type Snapshot } from '../snapshot.js';

/** Every cell that an agent stood on, beginning with the start. */
export type RecordedPath = readonly Point[];

/**
 * Replays recorded paths, one for each trial. Any further trials repeat the last path. Each move counts as one episode.
 */
export class RecordedPathPlanner implements Planner {
  constructor(
    private readonly context: PlannerContext,
    private readonly paths: readonly RecordedPath[],
    private readonly createError: (problem: string) => Error,
  ) {}

  get unsettled(): boolean {
    return this.context.progress.trial < this.paths.length;
  }

  plan(): boolean {
    const { progress, route, belief } = this.context;
    const { path } = this;
    const problem = this.problem();
    if (problem) throw this.createError(this.paths.length > 1 ? `in trial ${progress.trial}, ${problem}` : problem);
    if (progress.moves + 1 < path.length) route.push(belief.graph.grid.cell(...path[progress.moves + 1]));
    progress.phase = 'chosen';
    return true;
  }

  save(): Snapshot {
    return EMPTY_SNAPSHOT;
  }

  explain(): Explanation {
    const { belief, progress, route } = this.context;
    const movesBefore = progress.moves - Number(progress.phase === 'moved');
    const to = route.at(0);
    const from = belief.graph.grid.cell(...this.path[movesBefore]);
    return {
      from,
      describeChoice: ({ cell }) => `the recorded path goes on to ${cell(to)}.`,
      describeLearning: () => '',
    };
  }

  private get path(): RecordedPath {
    return this.paths[Math.min(this.context.progress.trial, this.paths.length) - 1];
  }

  /**
   * Describes what is wrong with the next move, or returns undefined if it is legal. The agent has always sensed its
   * neighbours, so its belief is enough to check this.
   */
  private problem(): string | undefined {
    const { belief, heuristic, progress } = this.context;
    const { grid, movement } = belief.graph;
    const { path } = this;
    const [[x, y], to] = [path[progress.moves], path[progress.moves + 1]];
    const describePoint = (point: Point): string => {
      const name = grid.contains(...point) ? cellName(grid, grid.cell(...point)) : `${point}`;
      return name === `${point}` ? name : `${name} (${point})`;
    };
    if (!grid.contains(x, y) || grid.cell(x, y) !== progress.at) {
      const start = grid.point(progress.at);
      const swappedHint = x === start[1] && y === start[0] ? ' Each cell is [x, y]: the column, and then the row.' : '';
      const startHint = grid.contains(x, y) ? ` Give --start ${x},${y}, if the path was recorded on this map.` : '';
      return `the path starts at ${describePoint([x, y])}, but the run at ${describePoint(start)}.${swappedHint || startHint}`;
    }
    if (!to) return undefined;
    const describeIllegalMove = (why: string): string =>
      `move ${progress.moves + 1}, from ${describePoint([x, y])} to ${describePoint(to)}, ${why}.`;
    const [dx, dy] = [Math.abs(to[0] - x), Math.abs(to[1] - y)];
    if (!grid.contains(...to)) return describeIllegalMove('leaves the map');
    if (Math.max(dx, dy) !== 1) return describeIllegalMove(dx + dy === 0 ? 'stands still' : 'is not to a neighbour');
    if (dx + dy === 2 && movement.moves === 4) return describeIllegalMove('is diagonal, which needs --moves 8');
    if (belief.isWall(grid.cell(...to))) return describeIllegalMove('enters a wall');
    if (!belief.graph.allows(progress.at, grid.cell(...to)))
      return describeIllegalMove('cuts a corner, which needs --cut-corners');
    const continuesPastGoal = heuristic.isGoal(grid.cell(...to)) && progress.moves + 2 < path.length;
    return continuesPastGoal ? describeIllegalMove('reaches a goal, but the path goes on') : undefined;
  }
}
