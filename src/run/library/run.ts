import type { TrialResult } from '../trial-result.js';

/** A cell, given as `[x, y]` counted from 0, or as a name such as `'E3'`. */
export type CellOption = readonly [x: number, y: number] | string;

/** One agent's run, which the caller advances a move at a time. A straight move costs 1. */
export interface Run {
  /** Makes the next move. Returns false if there was none, because the trial has ended. */
  step(): boolean;
  /** Starts the next trial from the start, and keeps what was learned. The current trial must have reached a goal. */
  nextTrial(): void;
  readonly at: readonly [x: number, y: number];
  /** The number of the current trial, from 1. */
  readonly trial: number;
  /** The number of moves made so far in this trial. */
  readonly moves: number;
  readonly cost: number;
  /** The log's explanation of the episode that chose the last move. Its wording may change between releases. */
  readonly reason: string;
  /** The trial's result, or undefined until the trial has ended. */
  readonly result: TrialResult | undefined;
  h(cell: CellOption): number;
  /** Returns Δ = h − h₀. */
  delta(cell: CellOption): number;
  /** Whether a cell is a wall, or undefined if the agent has not sensed it. */
  isWall(cell: CellOption): boolean | undefined;
}
