import type { Cell, Grid } from './grid.js';
import { DIAGONAL, type Movement, OFFSETS, STRAIGHT, tieOrder } from './moves.js';

/** The number of the lowest move in a set of moves. */
export function firstMove(moves: number): number {
  return 31 - Math.clz32(moves & -moves);
}

/** What a search needs of a graph. Moves are numbered in tie order, and a set of moves has one bit for each. */
export interface Moves {
  /** What each move adds to a cell's index. */
  readonly steps: Int32Array;
  readonly costs: Int32Array;
  /** The set of legal moves from a floor cell. */
  exits(cell: Cell): number;
}

/**
 * Which moves are legal from each cell, given the walls added so far: the true map has them all, an agent's
 * belief only those it has sensed.
 */
export class Graph implements Moves {
  readonly steps: Int32Array;
  readonly costs: Int32Array;
  private readonly offsets: readonly (readonly [number, number])[];
  private readonly allMoves: number;
  private readonly blocked: Uint8Array;
  /** For each two moves, the one that does the work of both, as a set. */
  private readonly sums = new Uint8Array(8 * 8);

  /** A graph that knows only the outside to be wall. */
  constructor(
    readonly grid: Grid,
    readonly movement: Movement,
  ) {
    this.offsets = tieOrder(movement).map((direction) => OFFSETS[direction]);
    this.steps = Int32Array.from(this.offsets, ([dx, dy]) => dy * grid.stride + dx);
    this.costs = Int32Array.from(this.offsets, ([dx, dy]) => (dx && dy ? DIAGONAL : STRAIGHT));
    this.allMoves = (1 << movement.moves) - 1;
    for (const [first, [ax, ay]] of this.offsets.entries()) {
      for (const [second, [bx, by]] of this.offsets.entries()) {
        const sum = this.offsets.findIndex(([dx, dy]) => dx === ax + bx && dy === ay + by);
        if (sum >= 0) this.sums[first * 8 + second] = 1 << sum;
      }
    }
    this.blocked = new Uint8Array(grid.size);
    for (let x = 0; x < grid.width; x++) for (const y of [0, grid.height - 1]) this.unblock(x, y);
    for (let y = 0; y < grid.height; y++) for (const x of [0, grid.width - 1]) this.unblock(x, y);
  }

  exits(cell: Cell): number {
    return this.allMoves & ~this.blocked[cell];
  }

  allows(from: Cell, to: Cell): boolean {
    for (let exits = this.exits(from); exits !== 0; exits &= exits - 1) {
      if (from + this.steps[firstMove(exits)] === to) return true;
    }
    return false;
  }

  /** The single moves that end where `first` and then one of `seconds` do. */
  shortcuts(first: number, seconds: number): number {
    let moves = 0;
    for (let rest = seconds; rest !== 0; rest &= rest - 1) moves |= this.sums[first * 8 + firstMove(rest)];
    return moves;
  }

  addWall(wall: Cell): void {
    const { blocked, steps, costs } = this;
    for (let move = 0; move < steps.length; move++) {
      const bit = 1 << move;
      blocked[wall - steps[move]] |= bit;
      if (costs[move] === STRAIGHT || this.movement.cutCorners) continue;
      const dx = this.offsets[move][0];
      blocked[wall - dx] |= bit;
      blocked[wall - steps[move] + dx] |= bit;
    }
  }

  /** Undoes what any wall did to the cells around this one. Walls nearby that are to stay must be added again. */
  clearAround(cell: Cell): void {
    const x = this.grid.x(cell);
    const y = this.grid.y(cell);
    for (let dy = -1; dy <= 1; dy++) for (let dx = -1; dx <= 1; dx++) this.unblock(x + dx, y + dy);
  }

  private unblock(x: number, y: number): void {
    const { grid, offsets } = this;
    let outward = 0;
    if (x <= 0 || y <= 0 || x >= grid.width - 1 || y >= grid.height - 1) {
      for (let move = 0; move < offsets.length; move++) {
        if (!grid.contains(x + offsets[move][0], y + offsets[move][1])) outward |= 1 << move;
      }
    }
    this.blocked[grid.cell(x, y)] = outward;
  }
}
