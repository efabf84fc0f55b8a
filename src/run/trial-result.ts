/** The result of one trial of one algorithm. Each line that `rtsim run --json` prints is one of these. */
export interface TrialResult {
  /** The algorithm in the form that `--algo` accepts, such as `aLSS` or `wLSS:w=4`. */
  readonly algorithm: string;
  readonly lookahead: number | 'inf';
  /** The heuristic that gave the initial h. Absent for the default, `grid`. */
  readonly heuristic?: 'euclidean' | 'zero';
  /** How far the agent could see. Absent if it sensed only its neighbours. */
  readonly sight?: number;
  /** The number of the trial, from 1. */
  readonly trial: number;
  readonly status: 'solved' | 'unreachable' | 'limit';
  /** The cost of the path taken: straight moves + diagonal moves × √2. */
  readonly cost: number;
  /** The cost of an optimal path, or null if no goal can be reached. */
  readonly optimal: number | null;
  readonly moves: number;
  readonly episodes: number;
  /** The number of cells that the lookahead expanded. Work done by learning is not counted. */
  readonly expansions: number;
  /** The most expansions before any one move. A real-time algorithm keeps it bounded on any map. */
  readonly maxExpansions: number;
  /** Whether the trial raised no h and sensed no new wall. */
  readonly converged: boolean;
  /** Every [x, y] that the agent stood on, beginning with the start. Present only if it was requested. */
  readonly path?: readonly (readonly [x: number, y: number])[];
}
