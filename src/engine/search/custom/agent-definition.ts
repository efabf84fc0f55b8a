import type { Direction } from '../../world/moves.js';
import type { Episode } from '../episode.js';

// The public types for writing a custom algorithm. Cells are opaque numbers, and costs are exact integers.

/** A custom algorithm's parameters or state. Its author decides the shape. */
// biome-ignore lint/suspicious/noExplicitAny: only the author knows the types, and `unknown` would need a cast at each use
type UserData = Record<string, any>;

/** The facts about the level and the options that are known before a run begins. */
export interface Surroundings {
  /** The cost of a straight move. */
  readonly unit: number;
  readonly width: number;
  readonly height: number;
  readonly start: number;
  readonly goals: readonly number[];
  /** The algorithm's parameters: their defaults, overridden by any values that followed its name. */
  readonly parameters: Readonly<UserData>;
  /** The lookahead: the greatest number of expansions in one episode. */
  readonly k: number;
  /** Returns a cell's column, counted from 0 at the left. */
  x(cell: number): number;
  /** Returns a cell's row, counted from 0 at the top. */
  y(cell: number): number;
  /** Returns a cell's name as it is shown on screen, such as `E3`. */
  name(cell: number): string;
  /** Returns the cell at a column and row, or 0 if that is outside the map. */
  cellAt(x: number, y: number): number;
  isGoal(cell: number): boolean;
  /**
   * Returns the initial h that the run's heuristic gives a cell. By default, this is the distance to the nearest goal,
   * ignoring walls.
   */
  estimate(cell: number): number;
}

/** A run in progress. State that is kept here lasts through all its trials, and is restored when the run is rewound. */
export interface RunContext extends Surroundings {
  /** The cell that the agent is in. */
  readonly current: number;
  /** The number of the current trial, from 1. */
  readonly trial: number;
  /** The number of moves made so far in this trial. */
  readonly movesMade: number;
  /** The algorithm's state for this run. It starts as the result of `initialState`, or as an empty object. */
  state: UserData;
  /** Returns the algorithm's state for a cell. It starts as the result of `initialCellState`, or as an empty object. */
  stateOf(cell: number): UserData;
  /** Returns a number from 0 up to 1, like `Math.random`, but determined by the run's seed. */
  random(): number;
  /** Sets the reason that the log shows for this episode's choice. */
  say(reason: string): void;
}

/** The argument of the `select` and `learn` hooks: a run with a finished lookahead. */
export interface CustomEpisode extends Episode, RunContext {}

/** The argument of the `nextMove` hook. It reveals nothing about cells that the agent has not sensed. */
export interface Senses extends RunContext {
  /** The cells that were sensed for the first time since the last call. It is empty if the whole map is known. */
  readonly sensed: readonly { readonly cell: number; readonly wall: boolean }[];
  /**
   * Whether a cell is a wall, or undefined if it has not been sensed. Cell 0, which stands for the outside, is a wall.
   */
  isWall(cell: number): boolean | undefined;
  /** The names of the moves, in tie order. */
  readonly directions: readonly Direction[];
  /** The number of moves: 4 or 8. */
  readonly moveCount: number;
  /**
   * Returns the cell that a move leads to, or 0 if the agent knows that the move is illegal. The move is given by its
   * name or its index.
   */
  neighbour(cell: number, move: Direction | number): number;
  cost(move: Direction | number): number;
  h(cell: number): number;
  /** Returns Δ = h − h₀. */
  delta(cell: number): number;
  /** Sets the learned h of any cell except a goal. The screen shows it in the heat map. */
  setH(cell: number, h: number): void;
  /** Adds to the number of expansions that the results report. */
  countExpansions(count: number): void;
}

/** Picks the cell of Open to move to. It runs before learning. */
export type SelectionRule = (episode: CustomEpisode) => number;

/** Updates h for the cells of Closed. */
export type LearningRule = (episode: CustomEpisode) => void;

/**
 * A custom algorithm, as a module exports it or as it is passed to the library. It needs at least one of `select`,
 * `learn`, `expansionOrder`, `firstH` and `nextMove`.
 */
export interface AgentDefinition {
  /** The name that is shown on screen. */
  readonly name?: string;
  /** The built-in algorithm that supplies any rule that is left out. Default: `'LSS'`. */
  readonly base?: string;
  /**
   * The algorithm's parameters and their defaults. A value given after the algorithm's name is parsed as the same type
   * as its default.
   */
  readonly parameters?: Readonly<Record<string, number | string | boolean>>;
  initialState?(level: Surroundings): object;
  initialCellState?(level: Surroundings, cell: number): object;

  /** Returns a cell's h before anything is learned. A goal's h is always 0. */
  firstH?(level: Surroundings, cell: number): number;
  /** Returns the key that orders Open, instead of g + h. The cell with the least key is expanded first. */
  expansionOrder?(run: RunContext, cell: number, g: number, h: number): number;
  readonly select?: SelectionRule;
  readonly learn?: LearningRule;
  /**
   * Chooses each move directly, instead of `expansionOrder`, `select` and `learn`. It returns a neighbouring cell or a
   * direction, or null to give up.
   */
  nextMove?(senses: Senses): number | Direction | null;
}
