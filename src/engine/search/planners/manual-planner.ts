import { firstMove } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import type { Explanation, Planner, PlannerContext } from '../planner.js';

/** A planner that makes the moves that a person chooses. Before each move, it updates h as LRTA* would in that cell. */
export class ManualPlanner implements Planner {
  private lastMove = { from: NO_CELL, to: NO_CELL };

  /** `getChoice` returns a legal neighbour, or NO_CELL to give up. */
  constructor(
    private readonly context: PlannerContext,
    private readonly getChoice: () => Cell,
  ) {}

  plan(): boolean {
    const { progress, route } = this.context;
    this.lastMove = { from: progress.at, to: this.getChoice() };
    if (this.lastMove.to !== NO_CELL) {
      this.learn(progress.at);
      route.push(this.lastMove.to);
    }
    progress.phase = 'chosen';
    return true;
  }

  save(): undefined {
    return undefined;
  }

  explain(): Explanation {
    const { from, to } = this.lastMove;
    return { from, describeChoice: ({ cell }) => `you chose ${cell(to)}.`, describeLearning: () => '' };
  }

  /** Korf's LRTA* rule: raises h to the least cost + h over the neighbours. */
  private learn(cell: Cell): void {
    const { heuristic, belief } = this.context;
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
