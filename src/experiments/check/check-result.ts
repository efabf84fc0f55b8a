// What `rtsim check` is asked, and what it answers. All of it is plain data, which is sent between processes.
import type { SharedRules } from '../hunt/level-runner.js';

/** The rows of a level, drawn with `#`, `.`, `S` and `G`. */
export type LevelRows = readonly string[];

export interface CheckConfig {
  /** The agent, as `--algo` takes it. */
  readonly agent: string;
  /** The algorithm whose moves the agent must match, if there is one. */
  readonly like: string | undefined;
  readonly rules: SharedRules;
  /** The seconds that one move may take. */
  readonly moveTimeout: number;
  /** The seconds that all the levels may take. */
  readonly seconds: number;
}

/** `error` covers a crash, an illegal move and an answer that cannot be read. */
export type FailureKind = 'load' | 'error' | 'timeout' | 'no-arrival' | 'differs' | 'unrepeatable';

/** One agent's choice of a move. */
export interface Choice {
  readonly direction: string;
  /** The name of the cell that the move leads to. */
  readonly to: string;
  /** The line that `play` logs for the choice. */
  readonly reason: string;
}

/** Where in a run a move was chosen. */
export interface MovePosition {
  readonly trial: number;
  readonly move: number;
  /** The name of the cell that the agent stood in. */
  readonly at: string;
}

export interface Failure extends Partial<MovePosition> {
  readonly kind: FailureKind;
  readonly message: string;
  readonly level?: LevelRows;
  /** Both are present if the kind is `differs`. */
  readonly choice?: Choice;
  readonly expected?: Choice;
  /** A shell command that plays the level. */
  readonly play?: string;
}

export interface Warning {
  readonly message: string;
  readonly level?: LevelRows;
}

export interface CheckResult {
  readonly agent: string;
  /** How many levels the agent was run on. */
  readonly runs: number;
  readonly failure: Failure | undefined;
  readonly warnings: readonly Warning[];
}

/** A run to be repeated in a new process. */
export interface RunSample {
  readonly level: LevelRows;
  /** The move limit that the run had, if it was not the usual one. */
  readonly maxMoves: number | undefined;
  readonly path: readonly number[];
}
