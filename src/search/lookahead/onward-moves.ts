import type { Graph } from '../../world/graph.js';

/** The arrival of a search at its first cell, from which every move is worth trying. */
export const AT_START = 256 * 8;

/**
 * The moves that are worth trying from a cell. Its parent has already offered a lower g to every cell that it
 * reaches in one move, so about half of the neighbours need no look.
 */
export class OnwardMoves {
  private readonly table = new Uint8Array(AT_START + 1).fill(0xff, AT_START);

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

  /** A number for reaching a cell by `move`, from a parent with these legal moves. */
  arrival(exits: number, move: number): number {
    return (exits << 3) | move;
  }

  after(arrival: number): number {
    return this.table[arrival];
  }
}
