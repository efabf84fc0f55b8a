import type { CellList } from '../world/cell-list.js';
import type { Cell } from '../world/grid.js';
import type { Belief } from './belief.js';
import type { Heuristic } from './heuristic.js';
import type { Snapshot } from './snapshot.js';
import type { TrialProgress } from './trial-progress.js';

/** The parts of an agent that its planner may use. */
export interface PlannerContext {
  readonly belief: Belief;
  readonly heuristic: Heuristic;
  /** A planner reads the agent's position from this, and updates the phase and the number of expansions. */
  readonly progress: TrialProgress;
  /** The planner puts its chosen route here, in reverse order: the destination first, and the next move last. */
  readonly route: CellList;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly k: number;
  readonly seed: number;
  /** The algorithm that is running. Its id includes any parameters. */
  readonly algorithm: { readonly id: string };
  /** The planner of the agent's current run. */
  readonly planner: Planner;
  /**
   * Calls `create` once for each agent, and returns the same object after that. This lets runs share arrays that are as
   * large as the map.
   */
  reuse<T>(create: (context: PlannerContext) => T): T;
}

/**
 * Chooses an agent's moves, one episode at a time. The agent does the moving and sensing. Each run has its own planner.
 */
export interface Planner {
  /** Called at the start of each episode. */
  begin?(): void;
  /**
   * Continues planning the episode, and returns whether the route is ready. An empty route gives up the trial. A
   * planner that has used `budget` expansions, or is waiting for input, returns false and is called again later.
   */
  plan(budget: number): boolean;
  /** Like `plan`, but does only the smallest step that is worth showing. */
  step?(): boolean;
  /**
   * Present if the planner waits for another process. It works briefly towards the next route without changing the run,
   * and returns whether `step` can now be called without a wait. Call it only when the last route is used up.
   */
  prepare?(): boolean;
  /** Present if the planner times its own moves. Without a number of seconds, it uses its default limit. */
  setTimeLimit?(seconds: number | undefined): void;
  /** Called when the agent has returned to the start for a new trial. */
  nextTrial?(): void;
  /** Whether the planner has changed something other than h that would make the next trial differ from this one. */
  readonly unsettled?: boolean;
  /** Takes a snapshot of the planner's state between two moves. Returns undefined if the state cannot be copied. */
  save(): Snapshot | undefined;

  // The remaining members are only for display.

  /** Explains the choice that the last episode made. */
  explain(): Explanation;
  /** Describes what the last call to `step` did. */
  describeStep?(formatter: Formatter): string;
  /** Whether the planner never changes h, so that it has no Δ to show. */
  readonly learnsNoH?: boolean;
  /** The last episode's search. */
  readonly search?: SearchState;
  /** The cells that the planner has dropped, and will not enter again. */
  readonly dropped?: CellSet;
  /** The pointers that the planner follows, if it has any, as FRIT does. */
  readonly pointers?: PointerTree;
}

/** Formats the cells and numbers in a planner's explanations. */
export interface Formatter {
  /** Formats a cell for running text, where it must not be confused with the numbers around it. */
  cell(cell: Cell): string;
  /** Formats a cell for use inside brackets, as in `h(E3)`. */
  name(cell: Cell): string;
  /** Formats a g, h or f that is given as an exact cost. */
  cost(exact: number): string;
  number(value: number): string;
  count(count: number, noun: string): string;
}

/**
 * Describes one episode for the log. It holds copies of the values that it needs, so it stays correct as the run
 * continues.
 */
export interface Explanation {
  /** The cell in which the episode began. */
  readonly from: Cell;
  /**
   * A label that is set only if nothing notable happened. The log merges consecutive episodes with the same label into
   * one line.
   */
  readonly routineLabel?: string;
  /** Whether the selection rule chose a cell other than the first in Open. */
  readonly overrules?: boolean;
  /** Says why the agent chose its destination. */
  describeChoice(formatter: Formatter): string;
  /** Says what the agent learned. The text may be empty. */
  describeLearning(formatter: Formatter): string;
}

/** A read-only view of a search's Open and Closed, for display. */
export interface SearchState {
  readonly openCount: number;
  readonly closedCount: number;
  isOpen(cell: Cell): boolean;
  isClosed(cell: Cell): boolean;
  open(index: number): Cell;
  closed(index: number): Cell;
  /** `g` and `f` take a cell in Open or Closed. They are absent if the search does not compute costs. */
  g?(cell: Cell): number;
  f?(cell: Cell): number;
}

export interface CellSet {
  readonly cells: CellList;
  has(cell: Cell): boolean;
}

/** A read-only view of a planner's pointers, for display. Each cell points at the neighbour to move to next. */
export interface PointerTree {
  /** The cells whose pointers a search has repaired. */
  readonly repaired: CellSet;
  /** Returns the neighbour that a cell points at, or NO_CELL for a goal. */
  target(cell: Cell): Cell;
}
