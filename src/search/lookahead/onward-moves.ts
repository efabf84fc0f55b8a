import type { Graph } from '../../world/graph.js';

/**
 * The moves that are worth trying from a cell. Its parent has already offered a lower g to every cell that it
 * reaches in one move, so about half of the neighbours need no look.
 */
export class OnwardMoves {
  private readonly table = new Uint8Array(256 * 8);

  constructor({ steps }: Graph) {
    for (const [first, step] of steps.entries()) {
      for (const [second, nextStep] of steps.entries()) {
        if (step + nextStep === 0) continue;
        const direct = steps.indexOf(step + nextStep);
        for (let exits = 0; exits < 1 << steps.length; exits++) {
          if (direct < 0 || (exits & (1 << direct)) === 0) this.table[exits * 8 + first] |= 1 << second;
        }
      }
    }
  }

  /** The set of moves for a cell that was reached by `move`, from a parent with these legal moves. */
  after(move: number, exits: number): number {
    return this.table[exits * 8 + move];
  }
}
