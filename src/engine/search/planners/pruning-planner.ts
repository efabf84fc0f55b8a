import { firstMove, type Graph, type MoveGraph } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import { CellByteMap } from '../cell-byte-map.js';
import { OneStepLookahead } from '../lookahead/one-step.js';
import type { CellSet, Explanation, PlannerContext } from '../planner.js';
import { combineSnapshots, type Snapshot } from '../snapshot.js';
import { LookaheadPlanner, type LookaheadRules } from './lookahead-planner.js';

/**
 * The agent's graph without the moves that enter a dropped cell. A dropped cell is not a wall, so a diagonal move may
 * still pass its corner.
 */
class PrunedGraph implements MoveGraph {
  readonly steps: Int32Array;
  readonly costs: Int32Array;
  readonly dropped: CellByteMap;
  /** For each cell, a bit mask of the moves that would enter a dropped cell. */
  private readonly movesIntoDropped: CellByteMap;

  constructor(private readonly graph: Graph) {
    this.steps = graph.steps;
    this.costs = graph.costs;
    this.dropped = new CellByteMap(graph.grid);
    this.movesIntoDropped = new CellByteMap(graph.grid);
  }

  exits(cell: Cell): number {
    return this.graph.exits(cell) & ~this.movesIntoDropped.get(cell);
  }

  /**
   * Whether a cell can be dropped: that is, whether the neighbours that it can move to are all connected by legal moves
   * among themselves.
   */
  isExpendable(cell: Cell): boolean {
    const { steps, graph } = this;
    const neighbours = this.exits(cell);
    // Flood-fill from the first neighbour. A set of neighbours is held as a bit mask of the moves that lead to them.
    let connected = neighbours & -neighbours;
    for (let frontier = connected; frontier !== 0; ) {
      const via = firstMove(frontier);
      const reached = graph.combineMoves(via, this.exits(cell + steps[via])) & neighbours & ~connected;
      connected |= reached;
      frontier = (frontier & ~(1 << via)) | reached;
    }
    return connected === neighbours;
  }

  drop(cell: Cell): void {
    const { steps, movesIntoDropped } = this;
    this.dropped.set(cell);
    for (let move = 0; move < steps.length; move++) {
      movesIntoDropped.set(cell - steps[move], movesIntoDropped.get(cell - steps[move]) | (1 << move));
    }
  }

  clear(): void {
    this.dropped.clear();
    this.movesIntoDropped.clear();
  }

  save(): Snapshot | undefined {
    return combineSnapshots(this.dropped.save(), this.movesIntoDropped.save());
  }
}

const createPrunedGraph = ({ belief }: PlannerContext): PrunedGraph => new PrunedGraph(belief.graph);
const createPrunedLookahead = (context: PlannerContext): OneStepLookahead =>
  new OneStepLookahead(context.reuse(createPrunedGraph), context.heuristic);

/**
 * A one-step planner that prunes expendable states (Sharon, Sturtevant and Felner). When a cell's h rises, the cell is
 * dropped from the graph if no path needs it.
 */
export class PruningPlanner extends LookaheadPlanner {
  override readonly dropped: CellSet;
  private readonly graph: PrunedGraph;

  constructor(context: PlannerContext, rules: LookaheadRules, weight: number) {
    super(context, { ...rules, search: context.reuse(createPrunedLookahead) }, weight);
    this.graph = context.reuse(createPrunedGraph);
    this.dropped = this.graph.dropped;
    this.graph.clear();
  }

  protected override learn(): void {
    super.learn();
    const { current } = this.search;
    if (this.search.changeInH(current) > 0 && this.graph.isExpendable(current)) this.graph.drop(current);
  }

  override nextTrial(): void {
    this.graph.clear();
  }

  override save(): Snapshot | undefined {
    return combineSnapshots(super.save(), this.graph.save());
  }

  override explain(): Explanation {
    const explanation = super.explain();
    const { from, overrules } = explanation;
    if (!this.dropped.has(from)) return explanation;
    const why = this.search.openCount === 1 ? 'a dead end' : 'expendable';
    return {
      from,
      overrules,
      describeChoice: (formatter) => explanation.describeChoice(formatter),
      describeLearning: (formatter) =>
        `${formatter.cell(from)} is ${why}, so it is dropped. ${explanation.describeLearning(formatter)}`,
    };
  }
}
