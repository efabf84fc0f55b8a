import type { CellList } from '../world/cell-list.js';
import type { Cell } from '../world/grid.js';
import type { Belief } from './belief.js';
import type { Heuristic } from './heuristic.js';
import type { Progress } from './progress.js';
import type { Snapshot } from './snapshot.js';

/** All that a planner has to go by. */
export interface Situation {
  readonly belief: Belief;
  readonly heuristic: Heuristic;
  /** A planner reads where the agent is, and writes the phase and the expansions. */
  readonly progress: Progress;
  /** Where a planner puts the moves that it has chosen: the last cell first. */
  readonly route: CellList;
  readonly start: Cell;
  readonly goals: readonly Cell[];
  readonly k: number;
  readonly seed: number;
  /** What `make` gave when this agent first asked. Arrays as large as the map are made once, not for each run. */
  reuse<T>(make: (situation: Situation) => T): T;
}

/** Chooses an agent's moves, an episode at a time. The walk does the rest. One planner serves one run. */
export interface Planner {
  /** An episode begins. */
  begin?(): void;
  /**
   * Goes on with the episode, and tells whether the route is ready; an empty one gives up the trial. A planner that
   * has spent `budget` expansions, or that waits for something outside, returns false and is asked again.
   */
  plan(budget: number): boolean;
  /** As `plan`, but it does the least that is worth watching. */
  step?(): boolean;
  /** The agent is back at the start. */
  nextTrial?(): void;
  /** Whether it has changed something other than h that would make the next trial differ from this one. */
  readonly unsettled?: boolean;
  /** Its state between two moves; undefined if that cannot be copied. */
  save(): Snapshot | undefined;

  // The rest is for those who watch.

  /** Why the last episode chose as it did. */
  account(): Account;
  /** What the last `step` did. */
  describeStep?(words: Words): string;
  /** The last episode's search. */
  readonly search?: Search;
  /** The cells that it will never enter again. */
  readonly dropped?: CellSet;
  readonly pointers?: Pointers;
}

/** How a planner's sentences are to write things. */
export interface Words {
  /** A cell among other numbers. */
  cell(cell: Cell): string;
  /** A cell between brackets. */
  name(cell: Cell): string;
  /** An exact g, h or f. */
  cost(exact: number): string;
  number(value: number): string;
  count(count: number, noun: string): string;
}

/** An episode as the log tells it. It holds its own values, so it stays true as the run goes on. */
export interface Account {
  readonly from: Cell;
  /** What to call an episode in which nothing of note happened. The log folds a row of them into one line. */
  readonly routine?: string;
  /** Whether the selection rule passed over the first cell in Open. */
  readonly overrules?: boolean;
  /** Why it goes where it goes. */
  reason(words: Words): string;
  /** What it learned; may be empty. */
  lesson(words: Words): string;
}

export interface Search {
  readonly openCount: number;
  readonly closedCount: number;
  isOpen(cell: Cell): boolean;
  isClosed(cell: Cell): boolean;
  open(index: number): Cell;
  closed(index: number): Cell;
  /** Of a cell in Open or Closed, where the search has them. */
  g?(cell: Cell): number;
  f?(cell: Cell): number;
}

export interface CellSet {
  readonly cells: CellList;
  has(cell: Cell): boolean;
}

export interface Pointers {
  /** The cells whose pointers have been set by a search. */
  readonly mended: CellSet;
  /** The neighbour that a cell points at; NO_CELL for a goal. */
  target(cell: Cell): Cell;
}
