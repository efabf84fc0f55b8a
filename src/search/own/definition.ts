import type { Direction } from '../../world/moves.js';
import type { Episode } from '../episode.js';

// The public shape of someone's own agent. Cells are opaque numbers, and costs are exact integers.

/** An agent's parameters, or its state: whatever its author made them. */
// biome-ignore lint/suspicious/noExplicitAny: only the author knows the types, and `unknown` would need a cast at each use
type Loose = Record<string, any>;

/** What is known before a run begins. */
export interface Surroundings {
  /** The cost of a straight move. */
  readonly unit: number;
  readonly width: number;
  readonly height: number;
  readonly start: number;
  readonly goals: readonly number[];
  /** The defaults, overlaid by what followed the agent's name. */
  readonly parameters: Readonly<Loose>;
  /** The lookahead that was asked for. */
  readonly k: number;
  /** The column, from 0 at the left. */
  x(cell: number): number;
  /** The row, from 0 at the top. */
  y(cell: number): number;
  /** As the screen writes it, such as `E3`. */
  name(cell: number): string;
  /** 0 outside the map. */
  cellAt(x: number, y: number): number;
  isGoal(cell: number): boolean;
  /** The first h that the options give: by default, the distance to the nearest goal across open ground. */
  estimate(cell: number): number;
}

/** A run under way. All that is kept here lasts through its trials, and rewinds with it. */
export interface RunContext extends Surroundings {
  /** Where the agent stands. */
  readonly current: number;
  /** From 1. */
  readonly trial: number;
  /** In this trial. */
  readonly movesMade: number;
  /** What `initialState` gave, or an empty object. */
  state: Loose;
  /** What `initialCellState` gave for a cell, or an empty object. */
  stateOf(cell: number): Loose;
  /** From 0 up to 1, as `Math.random` gives, but from the run's seed. */
  random(): number;
  /** Gives the log the reason for this episode's choice. */
  say(reason: string): void;
}

export interface OwnEpisode extends Episode, RunContext {}

/** What a whole planner is told. It tells nothing of a cell that the agent has not sensed. */
export interface Senses extends RunContext {
  /** The cells first sensed since the last call. It is empty where the whole map is known. */
  readonly sensed: readonly { readonly cell: number; readonly wall: boolean }[];
  /** Undefined for a cell that has not been sensed. The outside, 0, is wall. */
  isWall(cell: number): boolean | undefined;
  /** The moves, in tie order. */
  readonly directions: readonly Direction[];
  /** 4 or 8. */
  readonly moveCount: number;
  /** Where a move leads, by its name or its index; 0 where the agent knows it to be illegal. */
  neighbour(cell: number, move: Direction | number): number;
  cost(move: Direction | number): number;
  h(cell: number): number;
  /** Δ = h − h₀. */
  delta(cell: number): number;
  /** Learns a value for any cell but a goal. The screen shows it as heat. */
  setH(cell: number, h: number): void;
  /** Adds to the expansions that the results report. */
  countExpansions(count: number): void;
}

/** Picks the cell of Open to move to. It runs before learning. */
export type SelectionRule = (episode: OwnEpisode) => number;

/** Updates h for the cells of Closed. */
export type LearningRule = (episode: OwnEpisode) => void;

/** What a module exports, or the library is given. It needs one of the five hooks. */
export interface AgentDefinition {
  /** What the screen shows. */
  readonly name?: string;
  /** The built-in algorithm that supplies a rule that is left out. Default: `'LSS'`. */
  readonly base?: string;
  /** The defaults. A value given after the agent's name has its default's type. */
  readonly parameters?: Readonly<Record<string, number | string | boolean>>;
  initialState?(level: Surroundings): object;
  initialCellState?(level: Surroundings, cell: number): object;

  /** A cell's h before anything is learned. A goal's is always 0. */
  firstH?(level: Surroundings, cell: number): number;
  /** The lookahead expands the cell with the least of this first, in place of the least g + h. */
  expansionOrder?(run: RunContext, cell: number, g: number, h: number): number;
  readonly select?: SelectionRule;
  readonly learn?: LearningRule;
  /** A whole planner, in place of the last three. It returns a neighbour or a direction, or null to give up. */
  nextMove?(senses: Senses): number | Direction | null;
}
