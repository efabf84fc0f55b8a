import type { Graph } from '../../world/graph.js';

/** The arrival code of a search's first cell. It has no parent, so every move is worth trying. */
export const START_ARRIVAL = 256 * 8;

/**
 * A lookup table of the moves that are worth trying from a cell, given how it was reached. Any neighbour that the
 * cell's parent can reach in one move has already been offered a lower g, so about half of the neighbours can be
 * skipped.
 */
export class OnwardMoves {
  private readonly table = new Uint8Array(START_ARRIVAL + 1).fill(0xff, START_ARRIVAL);

  constructor({ steps }: Graph) {
    for (const [first, step] of steps.entries()) {
      for (const [second, nextStep] of steps.entries()) {
        if (step + nextStep === 0) continue;
        const direct = steps.indexOf(step + nextStep);
        for (let exits = 0; exits < 1 << steps.length; exits++) {
          if (direct < 0 || (exits & (1 << direct)) === 0) this.table[this.arrival(exits, first)] |= 1 << second;
        }
      }
    }
  }

  /** Returns the arrival code of a cell that was reached by `move`, from a parent whose legal moves were `exits`. */
  arrival(exits: number, move: number): number {
    return (exits << 3) | move;
  }

  /** Returns the moves worth trying from a cell with this arrival code, as a bit mask. */
  movesAfter(arrival: number): number {
    return this.table[arrival];
  }
}
