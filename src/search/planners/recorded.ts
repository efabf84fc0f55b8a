import { cellName } from '../../world/cell-names.js';
import type { Point } from '../../world/grid.js';
import type { Account, Planner, Situation } from '../planner.js';
import { NOTHING_TO_SAVE, type Snapshot } from '../snapshot.js';

/** Every cell stood on, the start first. */
export type Path = readonly Point[];

/** Walks a path that was made elsewhere: one for each trial, and the last again for any more. Each move is an episode. */
export class Recorded implements Planner {
  constructor(
    private readonly situation: Situation,
    private readonly paths: readonly Path[],
    private readonly refuse: (problem: string) => Error,
  ) {}

  get unsettled(): boolean {
    return this.situation.progress.trial < this.paths.length;
  }

  plan(): boolean {
    const { progress, route, belief } = this.situation;
    const { path } = this;
    const problem = this.problem();
    if (problem) throw this.refuse(this.paths.length > 1 ? `in trial ${progress.trial}, ${problem}` : problem);
    if (progress.moves + 1 < path.length) route.push(belief.graph.grid.cell(...path[progress.moves + 1]));
    progress.phase = 'chosen';
    return true;
  }

  save(): Snapshot {
    return NOTHING_TO_SAVE;
  }

  account(): Account {
    const { belief, progress, route } = this.situation;
    const made = progress.moves - Number(progress.phase === 'moved');
    const to = route.at(0);
    const from = belief.graph.grid.cell(...this.path[made]);
    return { from, reason: ({ cell }) => `the recorded path goes on to ${cell(to)}.`, lesson: () => '' };
  }

  private get path(): Path {
    return this.paths[Math.min(this.situation.progress.trial, this.paths.length) - 1];
  }

  /** What is wrong with the next move. An agent has sensed its neighbours, so its belief is enough to tell. */
  private problem(): string | undefined {
    const { belief, heuristic, progress } = this.situation;
    const { grid, movement } = belief.graph;
    const { path } = this;
    const [[x, y], to] = [path[progress.moves], path[progress.moves + 1]];
    const named = (point: Point): string => {
      const name = grid.contains(...point) ? cellName(grid, grid.cell(...point)) : `${point}`;
      return name === `${point}` ? name : `${name} (${point})`;
    };
    if (!grid.contains(x, y) || grid.cell(x, y) !== progress.at) {
      const start = grid.point(progress.at);
      const swapped = x === start[1] && y === start[0] ? ' Each cell is [x, y]: the column, and then the row.' : '';
      const elsewhere = grid.contains(x, y) ? ` Give --start ${x},${y}, if this is its map.` : '';
      return `the path starts at ${named([x, y])}, but the run at ${named(start)}.${swapped || elsewhere}`;
    }
    if (!to) return undefined;
    const illegal = (why: string): string =>
      `move ${progress.moves + 1}, from ${named([x, y])} to ${named(to)}, ${why}.`;
    const [across, down] = [Math.abs(to[0] - x), Math.abs(to[1] - y)];
    if (!grid.contains(...to)) return illegal('leaves the map');
    if (Math.max(across, down) !== 1) return illegal(across + down === 0 ? 'stands still' : 'is not to a neighbour');
    if (across + down === 2 && movement.moves === 4) return illegal('is diagonal, which needs --moves 8');
    if (belief.isWall(grid.cell(...to))) return illegal('enters a wall');
    if (!belief.graph.allows(progress.at, grid.cell(...to))) return illegal('cuts a corner, which needs --cut-corners');
    const goesOn = heuristic.isGoal(grid.cell(...to)) && progress.moves + 2 < path.length;
    return goesOn ? illegal('reaches a goal, but the path goes on') : undefined;
  }
}
