/**
 * What a rule sees of a finished lookahead. Cells are opaque numbers. Costs are exact integers, in which a
 * straight move is `unit`.
 */
export interface Episode {
  readonly unit: number;
  /** Where the agent stands. */
  readonly current: number;
  /** The first cell in Open: least f, then greatest g, then whichever got its g first. */
  readonly best: number;
  /** f*: the least f in Open. */
  readonly leastF: number;

  readonly openCount: number;
  /** A cell of Open, for an index from 0 to `openCount` − 1, in no particular order. */
  open(index: number): number;
  /** The first cell in Open among those of least rank. */
  firstOfLeast(rank: Rank): number;

  readonly closedCount: number;
  /** A cell of Closed, in the order of expansion. */
  closed(index: number): number;
  isClosed(cell: number): boolean;

  /** g of a cell in Open or Closed. */
  g(cell: number): number;
  /** f of a cell in Open or Closed, as the lookahead found it: learning does not change it. */
  f(cell: number): number;
  /** h of a cell in Open or Closed. */
  h(cell: number): number;
  /** Δ = h − h₀. A cell is marked when it is above 0. */
  delta(cell: number): number;
  /** Learns a value for a cell of Closed. */
  setH(cell: number, h: number): void;

  /** 4 or 8. Moves are numbered from 0, in tie order. */
  readonly moveCount: number;
  /** Where a move leads, or 0 where the agent knows it to be illegal. */
  neighbour(cell: number, move: number): number;
  cost(move: number): number;
  /** The least weight × cost + h over the neighbours of a cell of Closed. The weight is 1 unless it is given. */
  backup(cell: number, weight?: number): number;
}

/** Ranks a cell of Open, which comes with its Δ. */
export type Rank = (cell: number, delta: number) => number;
