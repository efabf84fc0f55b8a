import type { Drawing } from '../formats/level-grid.js';
import type { Setup } from '../run/setup.js';
import type { Cell, Grid, Point } from '../world/grid.js';
import { FILL, type Fill } from './fills.js';
import type { Stroke } from './palette.js';

export type Cells = ArrayLike<Cell> & Iterable<Cell>;

/** A cell's part in the last lookahead. */
export type Role = 'selected' | 'path' | 'closed' | 'open';

export interface Sign {
  readonly kind: 'start' | 'goal' | 'agent';
  readonly cell: Cell;
}

/** A path through neighbouring cells. */
export interface Line {
  readonly stroke: Exclude<Stroke, 'walked'>;
  readonly cells: Cells;
}

/** The numbers of the paper's Figure 3, in moves. Only a cell of Closed has a new h, and only once it has learned. */
export interface Sums {
  readonly g: number;
  readonly f: number;
  readonly h: number;
  readonly newH?: number;
}

/** The way that a cell points, as [dx, dy], and whether a search has set that. */
export interface Pointer {
  readonly way: Point;
  readonly mended: boolean;
}

/** What is written in a cell that is large enough. */
export interface Note {
  /** The overlay's number; 0 for none. */
  readonly value: number;
  readonly marked: boolean;
  /** Whether the agent will never enter it again. */
  readonly dropped?: boolean;
  readonly pointer?: Pointer;
  readonly role?: Role;
  /** While an episode is being explained, these take the place of the value. */
  readonly sums?: Sums;
}

export const NO_NOTE: Note = { value: 0, marked: false };

/** What is to be seen of one map at one moment. It is good until the run moves. */
export interface MapPicture {
  readonly grid: Grid;
  /** Of a grid that gains walls: a number that changes when it does. */
  readonly edition?: number;
  /** Whether the walls that are not sensed are shown. */
  readonly revealed: boolean;
  /** Later ones lie on top. */
  readonly signs: readonly Sign[];
  readonly lines: readonly Line[];
  /** Whether an episode is being explained. A cell's corners then stand for g, f and h, in this map or one beside it. */
  readonly explained?: boolean;
  /** While an episode is being explained: from the agent to the cell that it selected. */
  readonly choice?: Cells;
  /** Undefined where the whole map is known. */
  readonly sensed?: Cells;
  /** Outside these, a cell has a fill other than the ground's only if `overlaysAll`. */
  readonly touched: readonly Cells[];
  readonly overlaysAll: boolean;
  fill(cell: Cell): Fill;
  note(cell: Cell): Note;
  /** The steps that were taken from a cell, as a set of the trail's LINKS. */
  links(cell: Cell): number;
  /** Whether a cell was crossed so often that its links would be a mesh over its heat. */
  isWorn(cell: Cell): boolean;
}

/** The signs of a run's start and goals. */
export function endSigns({ start, goals }: Pick<Setup, 'start' | 'goals'>): Sign[] {
  return [{ kind: 'start', cell: start }, ...goals.map((cell): Sign => ({ kind: 'goal', cell }))];
}

/** A level as it is, with no agent and no fog. */
export function levelPicture({ grid, start, goals }: Drawing): MapPicture {
  const signs = goals.map((goal): Sign => ({ kind: 'goal', cell: grid.cell(...goal) }));
  return {
    grid,
    revealed: true,
    signs: start ? [...signs, { kind: 'start', cell: grid.cell(...start) }] : signs,
    lines: [],
    touched: [],
    overlaysAll: false,
    fill: (cell) => (grid.isWall(cell) ? FILL.wall : FILL.floor),
    note: () => NO_NOTE,
    links: () => 0,
    isWorn: () => false,
  };
}
