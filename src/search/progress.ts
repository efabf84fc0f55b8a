import { type Cell, NO_CELL } from '../world/grid.js';

/** `limit` is any end short of a goal that could have been reached: the moves ran out, or the planner gave up. */
export type Outcome = 'solved' | 'unreachable' | 'limit';

/** What the agent did last. A planner that does not search, select and learn in turn has simply `chosen`. */
export type Phase = 'ready' | 'expanded' | 'selected' | 'learned' | 'chosen' | 'moved';

/** Where one trial stands. */
export class Progress {
  trial = 1;
  at: Cell = NO_CELL;
  status: Outcome | 'running' = 'running';
  phase: Phase = 'ready';
  /** Whether an episode has begun whose route is not ready. */
  planning = false;
  moves = 0;
  diagonals = 0;
  episodes = 0;
  expansions = 0;
  /** How many cells of the route are still to be walked. */
  ahead = 0;
  /** Whether the last move found the rest of the route blocked. */
  interrupted = false;
  /** The walls known before this trial's first look. */
  wallsBefore = 0;

  begin(trial: number, start: Cell, wallsBefore: number): void {
    this.trial = trial;
    this.at = start;
    this.wallsBefore = wallsBefore;
    this.status = 'running';
    this.phase = 'ready';
    this.planning = this.interrupted = false;
    this.moves = this.diagonals = this.episodes = this.expansions = this.ahead = 0;
  }
}
