/** One trial of one algorithm: a line of `rtsim run --json`. */
export interface TrialResult {
  /** As `--algo` takes it, such as `aLSS` or `wLSS:w=4`. */
  readonly algorithm: string;
  readonly lookahead: number | 'inf';
  /** The first h, where it is not `grid`. */
  readonly heuristic?: 'euclidean' | 'zero';
  /** How far the agent saw, where it saw more than its neighbours. */
  readonly sight?: number;
  /** From 1. */
  readonly trial: number;
  readonly status: 'solved' | 'unreachable' | 'limit';
  /** Straight moves + diagonal moves × √2. */
  readonly cost: number;
  /** Null where no goal can be reached. */
  readonly optimal: number | null;
  readonly moves: number;
  readonly episodes: number;
  /** Those of the lookahead; learning is not counted. */
  readonly expansions: number;
  /** Whether the trial raised no h and sensed no new wall. */
  readonly converged: boolean;
  /** Every [x, y] stood on, the start first. Present when asked for. */
  readonly path?: readonly (readonly [x: number, y: number])[];
}
