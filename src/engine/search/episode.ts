/**
 * A finished lookahead, as selection and learning rules see it. Cells are opaque numbers. Costs are exact integers, in
 * which a straight move costs `unit`.
 */
export interface Episode {
  readonly unit: number;
  /** The cell that the agent is in. */
  readonly current: number;
  /** The first cell in Open. Open is ordered by least f, then by greatest g, then by which cell got its g first. */
  readonly best: number;
  /** f*: the least f in Open. */
  readonly leastF: number;

  readonly openCount: number;
  /** Returns a cell of Open. The index runs from 0 to `openCount` − 1, and the cells are in no particular order. */
  open(index: number): number;
  /** Returns the cell of Open with the least rank. Ties go to the cell that comes first in Open. */
  firstOfLeast(rank: RankFunction): number;

  readonly closedCount: number;
  /** Returns a cell of Closed. The cells are numbered from 0, in the order of expansion. */
  closed(index: number): number;
  isClosed(cell: number): boolean;

  /** Returns the g of a cell in Open or Closed. */
  g(cell: number): number;
  /** Returns the f of a cell in Open or Closed, as the lookahead found it. Learning does not change it. */
  f(cell: number): number;
  /** Returns the current h of a cell in Open or Closed. */
  h(cell: number): number;
  /** Returns Δ = h − h₀. A cell is marked if its Δ is above 0. */
  delta(cell: number): number;
  /** Sets the learned h of a cell in Closed. */
  setH(cell: number, h: number): void;

  /** The number of moves: 4 or 8. Moves are numbered from 0, in tie order. */
  readonly moveCount: number;
  /** Returns the cell that a move leads to, or 0 if the agent knows that the move is illegal. */
  neighbour(cell: number, move: number): number;
  cost(move: number): number;
  /** Returns the least weight × cost + h over the neighbours of a cell in Closed. The weight defaults to 1. */
  backup(cell: number, weight?: number): number;
}

/** Returns the rank of a cell in Open, given the cell and its Δ. The lowest rank wins. */
export type RankFunction = (cell: number, delta: number) => number;
