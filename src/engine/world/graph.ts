import type { Cell, Grid } from './grid.js';
import { DIAGONAL_COST, DIRECTION_OFFSETS, type MovementRules, STRAIGHT_COST, tieOrder } from './moves.js';

/** Returns the lowest move number in a bit mask of moves. */
export function firstMove(moves: number): number {
  return 31 - Math.clz32(moves & -moves);
}

/**
 * The part of a graph that a search needs. Moves are numbered in tie order, and a set of moves is a bit mask with one
 * bit for each.
 */
export interface MoveGraph {
  /** For each move, the amount that it adds to a cell's index. */
  readonly steps: Int32Array;
  readonly costs: Int32Array;
  /** Returns the legal moves from a floor cell, as a bit mask. */
  exits(cell: Cell): number;
}

/**
 * Records which moves are legal from each cell, given the walls added so far. The true map's graph has every wall,
 * while an agent's has only the walls that it has sensed.
 */
export class Graph implements MoveGraph {
  readonly steps: Int32Array;
  readonly costs: Int32Array;
  private readonly offsets: readonly (readonly [number, number])[];
  private readonly allMoves: number;
  /** Bit masks of the moves, straight or diagonal, that go towards each edge of the map. */
  private readonly leftMoves: number;
  private readonly rightMoves: number;
  private readonly upMoves: number;
  private readonly downMoves: number;
  private readonly blocked: Uint8Array;
  /** For each pair of moves, the single move that ends in the same cell, as a bit mask. It is 0 if there is none. */
  private readonly combinedMoves = new Uint8Array(8 * 8);

  /** Creates a graph with no walls, in which only the moves that leave the map are illegal. */
  constructor(
    readonly grid: Grid,
    readonly movement: MovementRules,
  ) {
    this.offsets = tieOrder(movement).map((direction) => DIRECTION_OFFSETS[direction]);
    this.steps = Int32Array.from(this.offsets, ([dx, dy]) => dy * grid.stride + dx);
    this.costs = Int32Array.from(this.offsets, ([dx, dy]) => (dx && dy ? DIAGONAL_COST : STRAIGHT_COST));
    this.allMoves = (1 << movement.moves) - 1;
    const movesAlong = (axis: 0 | 1, sign: number): number =>
      this.offsets.reduce((moves, offset, move) => (offset[axis] === sign ? moves | (1 << move) : moves), 0);
    this.leftMoves = movesAlong(0, -1);
    this.rightMoves = movesAlong(0, 1);
    this.upMoves = movesAlong(1, -1);
    this.downMoves = movesAlong(1, 1);
    for (const [first, [ax, ay]] of this.offsets.entries()) {
      for (const [second, [bx, by]] of this.offsets.entries()) {
        const sum = this.offsets.findIndex(([dx, dy]) => dx === ax + bx && dy === ay + by);
        if (sum >= 0) this.combinedMoves[first * 8 + second] = 1 << sum;
      }
    }
    this.blocked = new Uint8Array(grid.size);
    for (let x = 0; x < grid.width; x++) for (const y of [0, grid.height - 1]) this.resetBlockedMoves(x, y);
    for (let y = 0; y < grid.height; y++) for (const x of [0, grid.width - 1]) this.resetBlockedMoves(x, y);
  }

  exits(cell: Cell): number {
    return this.allMoves & ~this.blocked[cell];
  }

  /** Whether one legal move leads from `from` to `to`. */
  allows(from: Cell, to: Cell): boolean {
    for (let exits = this.exits(from); exits !== 0; exits &= exits - 1) {
      if (from + this.steps[firstMove(exits)] === to) return true;
    }
    return false;
  }

  /**
   * Returns the single moves that end in the same cell as the move `first` followed by one of the moves in the mask
   * `seconds`.
   */
  combineMoves(first: number, seconds: number): number {
    let moves = 0;
    for (let rest = seconds; rest !== 0; rest &= rest - 1) moves |= this.combinedMoves[first * 8 + firstMove(rest)];
    return moves;
  }

  addWall(wall: Cell): void {
    const { blocked, steps, costs } = this;
    for (let move = 0; move < steps.length; move++) {
      const bit = 1 << move;
      blocked[wall - steps[move]] |= bit;
      if (costs[move] === STRAIGHT_COST || this.movement.cutCorners) continue;
      const dx = this.offsets[move][0];
      blocked[wall - dx] |= bit;
      blocked[wall - steps[move] + dx] |= bit;
    }
  }

  /**
   * Removes the effect of all walls on this cell and its eight neighbours. The caller must add again any nearby walls
   * that should stay.
   */
  clearAround(cell: Cell): void {
    const x = this.grid.x(cell);
    const y = this.grid.y(cell);
    for (let dy = -1; dy <= 1; dy++) for (let dx = -1; dx <= 1; dx++) this.resetBlockedMoves(x + dx, y + dy);
  }

  /** Makes every move from a cell legal, except those that leave the map. */
  private resetBlockedMoves(x: number, y: number): void {
    const { grid } = this;
    const acrossSides = (x <= 0 ? this.leftMoves : 0) | (x >= grid.width - 1 ? this.rightMoves : 0);
    const acrossEnds = (y <= 0 ? this.upMoves : 0) | (y >= grid.height - 1 ? this.downMoves : 0);
    this.blocked[grid.cell(x, y)] = acrossSides | acrossEnds;
  }
}
