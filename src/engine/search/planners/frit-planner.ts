import type { Graph } from '../../world/graph.js';
import { type Cell, NO_CELL } from '../../world/grid.js';
import { CellByteMap } from '../cell-byte-map.js';
import type { Heuristic } from '../heuristic.js';
import { BreadthFirstSearch } from '../lookahead/breadth-first.js';
import type { Explanation, Formatter, Planner, PlannerContext, PointerTree } from '../planner.js';
import { combineSnapshots, createSnapshot, type Snapshot } from '../snapshot.js';

/** FRIT's ideal tree. Each cell points at a neighbour, and on a map without walls the pointers lead to a goal. */
class IdealTree implements PointerTree {
  /** For each repaired cell, the move that it now points along, plus 1. */
  readonly repaired: CellByteMap;
  /** The cells whose pointers have already been followed in this search. */
  readonly visited: CellByteMap;
  private readonly graph: Graph;
  private readonly heuristic: Heuristic;
  /**
   * The order in which to try moves for a cell's initial pointer: diagonals before straight moves, and otherwise in tie
   * order.
   */
  private readonly preferredMoves: readonly number[];

  constructor({ belief: { graph }, heuristic }: PlannerContext) {
    this.graph = graph;
    this.heuristic = heuristic;
    this.repaired = new CellByteMap(graph.grid);
    this.visited = new CellByteMap(graph.grid);
    this.preferredMoves = [...graph.costs.keys()].sort((a, b) => graph.costs[b] - graph.costs[a]);
  }

  target(cell: Cell): Cell {
    return this.heuristic.isGoal(cell) ? NO_CELL : cell + this.graph.steps[this.pointerMove(cell)];
  }

  /** Returns the cell that a cell points at, or NO_CELL if that move is known to be illegal. */
  parent(cell: Cell): Cell {
    const move = this.pointerMove(cell);
    return ((this.graph.exits(cell) >> move) & 1) === 1 ? cell + this.graph.steps[move] : NO_CELL;
  }

  /**
   * Whether the pointers from a cell lead to a goal, without an illegal move or an already visited cell on the way. It
   * records the cells that it passes as visited.
   */
  leadsToGoal(from: Cell): boolean {
    for (let cell = from; !this.heuristic.isGoal(cell); ) {
      this.visited.set(cell);
      cell = this.parent(cell);
      if (cell === NO_CELL || this.visited.has(cell)) return false;
    }
    return true;
  }

  setPointer(cell: Cell, move: number): void {
    this.repaired.set(cell, move + 1);
  }

  private pointerMove(cell: Cell): number {
    if (this.repaired.has(cell)) return this.repaired.get(cell) - 1;
    const { heuristic, preferredMoves } = this;
    const { steps, costs } = this.graph;
    const h = heuristic.distance(cell);
    let i = 0;
    while (costs[preferredMoves[i]] + heuristic.distance(cell + steps[preferredMoves[i]]) !== h) i++;
    return preferredMoves[i];
  }
}

const createIdealTree = (context: PlannerContext): IdealTree => new IdealTree(context);
const createBreadthFirstSearch = ({ belief }: PlannerContext): BreadthFirstSearch =>
  new BreadthFirstSearch(belief.graph);

/** Records one repair of the tree, for the log. */
interface Repair {
  /** The cell that the blocked pointer led to. */
  readonly blockedTarget: Cell;
  /** The first cell found whose pointers lead to a goal. */
  readonly found: Cell;
  readonly expansions: number;
  /** The number of pointers that were changed. */
  readonly length: number;
}

/**
 * FRIT: Follow and Reconnect with the Ideal Tree (Rivera, Illanes, Baier and Hernández), using breadth-first search to
 * reconnect. Each move counts as one episode.
 */
export class FritPlanner implements Planner {
  readonly learnsNoH = true;
  readonly pointers: IdealTree;
  readonly search: BreadthFirstSearch;
  /** Whether a pointer has been repaired in this trial. */
  unsettled = false;
  private from: Cell = NO_CELL;
  private repair: Repair | undefined;

  constructor(private readonly context: PlannerContext) {
    this.pointers = context.reuse(createIdealTree);
    this.search = context.reuse(createBreadthFirstSearch);
    this.pointers.repaired.clear();
    this.search.clear();
  }

  begin(): void {
    this.from = this.context.progress.at;
    this.repair = undefined;
    this.search.clear();
    this.pointers.visited.clear();
    if (this.pointers.parent(this.from) === NO_CELL) this.search.begin(this.from);
  }

  /** The Follow step: moves along the current cell's pointer, after reconnecting it if it is blocked. */
  plan(budget: number): boolean {
    const { progress, route } = this.context;
    if (this.search.openCount > 0 && !this.reconnect(budget)) return false;
    route.push(this.pointers.parent(this.from));
    progress.phase = 'chosen';
    return true;
  }

  /**
   * The Reconnect step: finds the nearest cell whose pointers lead to a goal, and points each cell on the path towards
   * it. Returns false if the budget runs out first.
   */
  private reconnect(budget: number): boolean {
    const { search, pointers, from } = this;
    const { progress } = this.context;
    for (let remaining = budget; !pointers.leadsToGoal(search.first); ) {
      search.expand();
      progress.expansions++;
      progress.phase = 'expanded';
      if (--remaining <= 0) return false;
    }
    const blockedTarget = pointers.target(from);
    const length = search.traceBack(search.first, (cell, move) => pointers.setPointer(cell, move));
    this.repair = { blockedTarget, found: search.first, expansions: search.closedCount, length };
    this.unsettled = true;
    return true;
  }

  nextTrial(): void {
    this.unsettled = false;
  }

  save(): Snapshot | undefined {
    const { unsettled, from, repair } = this;
    return combineSnapshots(
      this.pointers.repaired.save(),
      this.search.save(),
      createSnapshot(() => {
        this.unsettled = unsettled;
        this.from = from;
        this.repair = repair;
      }),
    );
  }

  explain(): Explanation {
    const { from, repair } = this;
    const to = this.context.route.at(0);
    if (!repair) {
      const describeChoice = ({ cell }: Formatter): string => `it follows the pointer to ${cell(to)}.`;
      return { from, routineLabel: 'Nothing to repair', describeChoice, describeLearning: () => '' };
    }
    const { blockedTarget, found, expansions, length } = repair;
    const isGoal = this.context.heuristic.isGoal(found);
    return {
      from,
      describeChoice: ({ cell, count }) =>
        `the pointer to ${cell(blockedTarget)} is blocked. A search of ${count(expansions, 'cell')} finds ${cell(found)}, ${isGoal ? 'a goal' : 'which leads to a goal'}.`,
      describeLearning: ({ count }) => `It repairs ${count(length, 'pointer')}.`,
    };
  }

  describeStep(formatter: Formatter): string {
    const { search } = this;
    if (this.context.progress.phase !== 'expanded') {
      const explanation = this.explain();
      return `${this.repair ? 'Reconnect' : 'Follow'}: ${explanation.describeChoice(formatter)} ${explanation.describeLearning(formatter)}`.trimEnd();
    }
    const [failed, next] = [search.closed(search.closedCount - 1), search.first].map(formatter.cell);
    const queue = `Next of ${formatter.number(search.openCount)} in the queue: ${next}.`;
    return `Expand ${formatter.number(search.closedCount)}: the pointers from ${failed} lead to no goal. ${queue}`;
  }
}
