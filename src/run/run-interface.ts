import type { TrialResult } from './trial-result.js';

/** `[x, y]` from 0, or a name such as `'E3'`. */
export type CellOption = readonly [x: number, y: number] | string;

/** One agent's run, a move at a time. Costs are in straight moves. */
export interface Run {
  /** Makes the next move, and tells whether there was one. */
  step(): boolean;
  /** After a goal is reached: back to the start, with what was learned. */
  nextTrial(): void;
  readonly at: readonly [x: number, y: number];
  /** From 1. */
  readonly trial: number;
  /** So far in this trial. */
  readonly moves: number;
  readonly cost: number;
  /** What the screen's log says of the episode that chose the last move. Its wording may change. */
  readonly reason: string;
  /** Once the trial has ended. */
  readonly result: TrialResult | undefined;
  h(cell: CellOption): number;
  /** Δ = h − h₀. */
  delta(cell: CellOption): number;
  /** Undefined for a cell that the agent has not sensed. */
  isWall(cell: CellOption): boolean | undefined;
}
