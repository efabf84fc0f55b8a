import { firstMove } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import type { Account, Planner, Situation } from '../planner.js';

/** Makes the moves that a person chooses. Before each, it learns as LRTA* would have in that cell. */
export class Steered implements Planner {
  private last = { from: NO_CELL, to: NO_CELL };

  /** `choice` gives a legal neighbour, or NO_CELL to give up. */
  constructor(
    private readonly situation: Situation,
    private readonly choice: () => Cell,
  ) {}

  plan(): boolean {
    const { progress, route } = this.situation;
    this.last = { from: progress.at, to: this.choice() };
    if (this.last.to !== NO_CELL) {
      this.learn(progress.at);
      route.push(this.last.to);
    }
    progress.phase = 'chosen';
    return true;
  }

  save(): undefined {
    return undefined;
  }

  account(): Account {
    const { from, to } = this.last;
    return { from, reason: ({ cell }) => `you chose ${cell(to)}.`, lesson: () => '' };
  }

  /** Korf's rule: h becomes the least cost + h over the neighbours. */
  private learn(cell: Cell): void {
    const { heuristic, belief } = this.situation;
    const { graph } = belief;
    let least = Infinity;
    for (let exits = graph.exits(cell); exits !== 0; exits &= exits - 1) {
      const move = firstMove(exits);
      least = Math.min(least, graph.costs[move] + heuristic.h(cell + graph.steps[move]));
    }
    heuristic.store(cell);
    heuristic.values[cell] = Math.max(heuristic.values[cell], least);
  }
}
