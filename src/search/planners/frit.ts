import type { Graph } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import { CellMarks } from '../cell-marks.js';
import type { Heuristic } from '../heuristic.js';
import { BreadthFirst } from '../lookahead/breadth-first.js';
import type { Account, Planner, Pointers, Situation, Words } from '../planner.js';
import { fieldsOf, type Snapshot, together } from '../snapshot.js';

/** FRIT's ideal tree: each cell points at a neighbour, and on open ground the pointers lead to a goal. */
class IdealTree implements Pointers {
  /** One more than the move that a cell was pointed along. */
  readonly mended: CellMarks;
  /** The cells that pointers have been followed through in this search. */
  readonly painted: CellMarks;
  private readonly graph: Graph;
  private readonly heuristic: Heuristic;
  /** The diagonals before the straight moves, and otherwise in tie order. */
  private readonly preferred: readonly number[];

  constructor({ belief: { graph }, heuristic }: Situation) {
    this.graph = graph;
    this.heuristic = heuristic;
    this.mended = new CellMarks(graph.grid);
    this.painted = new CellMarks(graph.grid);
    this.preferred = [...graph.costs.keys()].sort((a, b) => graph.costs[b] - graph.costs[a]);
  }

  target(cell: Cell): Cell {
    return this.heuristic.isGoal(cell) ? NO_CELL : cell + this.graph.steps[this.moveFrom(cell)];
  }

  /** The cell that a pointer leads to; NO_CELL where that move is known to be illegal. */
  parent(cell: Cell): Cell {
    const move = this.moveFrom(cell);
    return ((this.graph.exits(cell) >> move) & 1) === 1 ? cell + this.graph.steps[move] : NO_CELL;
  }

  /** Whether the pointers arrive at a goal, with no illegal move and no painted cell on the way. */
  arrives(from: Cell): boolean {
    for (let cell = from; !this.heuristic.isGoal(cell); ) {
      this.painted.set(cell);
      cell = this.parent(cell);
      if (cell === NO_CELL || this.painted.has(cell)) return false;
    }
    return true;
  }

  point(cell: Cell, move: number): void {
    this.mended.set(cell, move + 1);
  }

  private moveFrom(cell: Cell): number {
    if (this.mended.has(cell)) return this.mended.get(cell) - 1;
    const { heuristic, preferred } = this;
    const { steps, costs } = this.graph;
    const h = heuristic.distance(cell);
    let i = 0;
    while (costs[preferred[i]] + heuristic.distance(cell + steps[preferred[i]]) !== h) i++;
    return preferred[i];
  }
}

const idealTree = (situation: Situation): IdealTree => new IdealTree(situation);
const breadthFirst = ({ belief }: Situation): BreadthFirst => new BreadthFirst(belief.graph);

/** What a search did, for the log. */
interface Repair {
  /** Where the broken pointer led. */
  readonly lost: Cell;
  /** The first cell found whose pointers arrive. */
  readonly found: Cell;
  readonly failures: number;
  readonly length: number;
}

/**
 * Follow and Reconnect with the Ideal Tree (Rivera, Illanes, Baier and Hernández), with breadth-first search. Each
 * move is an episode.
 */
export class Frit implements Planner {
  readonly pointers: IdealTree;
  readonly search: BreadthFirst;
  /** Whether this trial has mended a pointer. */
  unsettled = false;
  private from: Cell = NO_CELL;
  private repair: Repair | undefined;

  constructor(private readonly situation: Situation) {
    this.pointers = situation.reuse(idealTree);
    this.search = situation.reuse(breadthFirst);
    this.pointers.mended.clear();
    this.search.clear();
  }

  begin(): void {
    this.from = this.situation.progress.at;
    this.repair = undefined;
    this.search.clear();
    this.pointers.painted.clear();
    if (this.pointers.parent(this.from) === NO_CELL) this.search.begin(this.from);
  }

  /** Follow. */
  plan(budget: number): boolean {
    const { progress, route } = this.situation;
    if (this.search.openCount > 0 && !this.reconnect(budget)) return false;
    route.push(this.pointers.parent(this.from));
    progress.phase = 'chosen';
    return true;
  }

  /** Reconnect: finds the nearest cell whose pointers arrive at a goal, and points the path at it. */
  private reconnect(budget: number): boolean {
    const { search, pointers, from } = this;
    const { progress } = this.situation;
    for (let left = budget; !pointers.arrives(search.first); ) {
      search.expand();
      progress.expansions++;
      progress.phase = 'expanded';
      if (--left <= 0) return false;
    }
    const lost = pointers.target(from);
    const length = search.traceBack(search.first, (cell, move) => pointers.point(cell, move));
    this.repair = { lost, found: search.first, failures: search.closedCount, length };
    this.unsettled = true;
    return true;
  }

  nextTrial(): void {
    this.unsettled = false;
  }

  save(): Snapshot | undefined {
    const { unsettled, from, repair } = this;
    return together(this.pointers.mended.save(), this.search.save(), fieldsOf(this, { unsettled, from, repair }));
  }

  account(): Account {
    const { from, repair } = this;
    const to = this.situation.route.at(0);
    if (!repair) {
      const reason = ({ cell }: Words): string => `it follows the pointer to ${cell(to)}.`;
      return { from, routine: 'Nothing to mend', reason, lesson: () => '' };
    }
    const { lost, found, failures, length } = repair;
    const isGoal = this.situation.heuristic.isGoal(found);
    return {
      from,
      reason: ({ cell, count }) =>
        `the pointer to ${cell(lost)} is blocked. A search of ${count(failures, 'cell')} finds ${cell(found)}, ${isGoal ? 'a goal' : 'which leads to a goal'}.`,
      lesson: ({ count }) => `It mends ${count(length, 'pointer')}.`,
    };
  }

  describeStep(words: Words): string {
    const { search } = this;
    if (this.situation.progress.phase !== 'expanded') {
      const account = this.account();
      return `${this.repair ? 'Reconnect' : 'Follow'}: ${account.reason(words)} ${account.lesson(words)}`.trimEnd();
    }
    const [failed, next] = [search.closed(search.closedCount - 1), search.first].map(words.cell);
    const queue = `Next of ${words.number(search.openCount)} in the queue: ${next}.`;
    return `Expand ${words.number(search.closedCount)}: the pointers from ${failed} lead to no goal. ${queue}`;
  }
}
