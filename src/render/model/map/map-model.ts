import type { Cell, Grid, Point } from '../../../engine/world/grid.js';
import type { LevelGeometry } from '../../../formats/levels/grid/level-grid.js';
import type { Setup } from '../../../run/setup.js';
import { FILL, type Fill } from '../fills.js';
import type { StrokeKind } from '../palette.js';

export type CellSequence = ArrayLike<Cell> & Iterable<Cell>;

/** The part that a cell played in the latest lookahead. */
export type LookaheadRole = 'selected' | 'path' | 'closed' | 'open';

/** Shows where the start, a goal or the agent is. */
export interface MapMarker {
  readonly kind: 'start' | 'goal' | 'agent';
  readonly cell: Cell;
}

/** A line drawn through a sequence of neighbouring cells. */
export interface MapLine {
  readonly stroke: Exclude<StrokeKind, 'detours'>;
  readonly cells: CellSequence;
}

/**
 * The values that the paper's Figure 3 shows in a cell, measured in moves. `newH` is set only for a cell in Closed, and
 * only after the learning phase.
 */
export interface SearchValues {
  readonly g: number;
  readonly f: number;
  readonly h: number;
  readonly newH?: number;
}

/** The direction in which a cell points, as [dx, dy], and whether a search has repaired that pointer. */
export interface CellPointer {
  readonly direction: Point;
  readonly repaired: boolean;
}

/** The numbers and symbols to draw in a cell, if it is large enough. */
export interface CellLabel {
  /** The overlay's number, or 0 if there is none. */
  readonly value: number;
  readonly marked: boolean;
  /** Whether the agent will never enter the cell again. */
  readonly dropped?: boolean;
  readonly pointer?: CellPointer;
  readonly role?: LookaheadRole;
  /** While an episode is being explained, these are shown instead of `value`. */
  readonly searchValues?: SearchValues;
}

export const EMPTY_LABEL: CellLabel = { value: 0, marked: false };

/**
 * Describes what one map shows at one moment, independently of any renderer. It reads the live state of the run, so it
 * is valid only until the run advances.
 */
export interface MapModel {
  readonly grid: Grid;
  /** For a grid that gains walls over time, a number that changes whenever it does. */
  readonly revision?: number;
  /** Whether walls that have not been sensed are shown. */
  readonly revealed: boolean;
  /** The markers in drawing order, so later ones cover earlier ones. */
  readonly markers: readonly MapMarker[];
  readonly lines: readonly MapLine[];
  /** How many cells far the agent sees. It is 0 or undefined if the agent senses only its neighbours. */
  readonly sight?: number;
  /** Whether an episode is being explained. A cell's corners then stand for g, f and h, in this map or one beside it. */
  readonly explained?: boolean;
  /** While an episode is being explained, the path from the agent to the cell that it selected. */
  readonly selectedPath?: CellSequence;
  /** The cells that have been sensed, or undefined if the whole map is known. */
  readonly sensed?: CellSequence;
  /**
   * The cells that the run has affected. All other cells are plain wall, floor or fog, unless `overlayCoversMap` is
   * true.
   */
  readonly touched: readonly CellSequence[];
  readonly overlayCoversMap: boolean;
  fill(cell: Cell): Fill;
  label(cell: Cell): CellLabel;
  /**
   * Returns the moves that have been made between a cell and its neighbours, as a bit mask with one bit per direction.
   */
  links(cell: Cell): number;
  /** Returns whether a cell has been crossed so often that drawing its trail would hide its heat colour. */
  isHeavilyVisited(cell: Cell): boolean;
}

/** Returns the markers for a run's start and goals. */
export function startAndGoalMarkers({ start, goals }: Pick<Setup, 'start' | 'goals'>): MapMarker[] {
  return [{ kind: 'start', cell: start }, ...goals.map((cell): MapMarker => ({ kind: 'goal', cell }))];
}

/** Builds the model of a level on its own, with no agent and no fog. */
export function buildLevelMapModel({ grid, start, goals }: LevelGeometry): MapModel {
  const markers = goals.map((goal): MapMarker => ({ kind: 'goal', cell: grid.cell(...goal) }));
  return {
    grid,
    revealed: true,
    markers: start ? [...markers, { kind: 'start', cell: grid.cell(...start) }] : markers,
    lines: [],
    touched: [],
    overlayCoversMap: false,
    fill: (cell) => (grid.isWall(cell) ? FILL.wall : FILL.floor),
    label: () => EMPTY_LABEL,
    links: () => 0,
    isHeavilyVisited: () => false,
  };
}
