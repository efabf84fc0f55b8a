import { type Cell, NO_CELL } from '../world/grid.js';

/**
 * How a trial ended. `limit` means that a goal was reachable but was not reached, because the move limit ran out or the
 * planner gave up.
 */
export type TrialOutcome = 'solved' | 'unreachable' | 'limit';

/**
 * The last thing that the agent did. A planner without separate search, selection and learning phases reports `chosen`.
 */
export type AgentPhase = 'ready' | 'expanded' | 'selected' | 'learned' | 'chosen' | 'moved';

/** The position, status and counters of an agent's current trial. */
export class TrialProgress {
  trial = 1;
  /** The cell that the agent is in. */
  at: Cell = NO_CELL;
  status: TrialOutcome | 'running' = 'running';
  phase: AgentPhase = 'ready';
  /** Whether an episode has begun, but its route is not ready yet. */
  planning = false;
  moves = 0;
  diagonals = 0;
  episodes = 0;
  expansions = 0;
  /** The most expansions in one episode, which is the most before any one move. */
  maxExpansions = 0;
  /** The value of `expansions` when the last episode ended. */
  earlierExpansions = 0;
  /** The number of moves that are left in the current route. */
  routeRemaining = 0;
  /** Whether the last move revealed a wall that blocks the rest of the route. */
  interrupted = false;
  /** The number of walls that were known before this trial sensed anything. */
  wallsAtStart = 0;

  begin(trial: number, start: Cell, wallsAtStart: number): void {
    this.trial = trial;
    this.at = start;
    this.wallsAtStart = wallsAtStart;
    this.status = 'running';
    this.phase = 'ready';
    this.planning = this.interrupted = false;
    this.moves = this.diagonals = this.episodes = this.expansions = this.routeRemaining = 0;
    this.maxExpansions = this.earlierExpansions = 0;
  }
}
