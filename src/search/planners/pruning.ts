import { firstMove, type Graph, type Moves } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import { CellMarks } from '../cell-marks.js';
import { OneStep } from '../lookahead/one-step.js';
import type { Account, CellSet, Situation } from '../planner.js';
import { type Snapshot, together } from '../snapshot.js';
import { LookaheadPlanner, type Rules } from './lookahead-planner.js';

/** The agent's graph less the moves that enter a dropped cell. Such a cell is no wall: a diagonal may still pass it. */
class PrunedGraph implements Moves {
  readonly steps: Int32Array;
  readonly costs: Int32Array;
  readonly dropped: CellMarks;
  /** By cell, the set of moves that would enter a dropped one. */
  private readonly barred: CellMarks;

  constructor(private readonly graph: Graph) {
    this.steps = graph.steps;
    this.costs = graph.costs;
    this.dropped = new CellMarks(graph.grid);
    this.barred = new CellMarks(graph.grid);
  }

  exits(cell: Cell): number {
    return this.graph.exits(cell) & ~this.barred.get(cell);
  }

  /** Whether the neighbours that a cell can move to are all joined by legal moves among themselves. */
  isExpendable(cell: Cell): boolean {
    const { steps, graph } = this;
    const around = this.exits(cell);
    // A flood from the first of them. Each set of neighbours is written as the moves that lead there.
    let joined = around & -around;
    for (let front = joined; front !== 0; ) {
      const via = firstMove(front);
      const reached = graph.shortcuts(via, this.exits(cell + steps[via])) & around & ~joined;
      joined |= reached;
      front = (front & ~(1 << via)) | reached;
    }
    return joined === around;
  }

  drop(cell: Cell): void {
    const { steps, barred } = this;
    this.dropped.set(cell);
    for (let move = 0; move < steps.length; move++) {
      barred.set(cell - steps[move], barred.get(cell - steps[move]) | (1 << move));
    }
  }

  clear(): void {
    this.dropped.clear();
    this.barred.clear();
  }

  save(): Snapshot | undefined {
    return together(this.dropped.save(), this.barred.save());
  }
}

const prunedGraph = ({ belief }: Situation): PrunedGraph => new PrunedGraph(belief.graph);
const prunedStep = (situation: Situation): OneStep => new OneStep(situation.reuse(prunedGraph), situation.heuristic);

/** Sharon, Sturtevant and Felner's expendable states: a cell whose h rises is dropped, if no path needs it. */
export class PruningPlanner extends LookaheadPlanner {
  override readonly dropped: CellSet;
  private readonly graph: PrunedGraph;

  constructor(situation: Situation, rules: Rules, weight: number) {
    super(situation, { ...rules, search: situation.reuse(prunedStep) }, weight);
    this.graph = situation.reuse(prunedGraph);
    this.dropped = this.graph.dropped;
    this.graph.clear();
  }

  protected override learn(): void {
    super.learn();
    const { current } = this.search;
    if (this.search.learned(current) > 0 && this.graph.isExpendable(current)) this.graph.drop(current);
  }

  override nextTrial(): void {
    this.graph.clear();
  }

  override save(): Snapshot | undefined {
    return together(super.save(), this.graph.save());
  }

  override account(): Account {
    const account = super.account();
    const { from, overrules } = account;
    if (!this.dropped.has(from)) return account;
    const why = this.search.openCount === 1 ? 'a dead end' : 'expendable';
    return {
      from,
      overrules,
      reason: (words) => account.reason(words),
      lesson: (words) => `${words.cell(from)} is ${why}, so it is dropped. ${account.lesson(words)}`,
    };
  }
}
