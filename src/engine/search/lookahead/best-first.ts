import { Heap } from 'heap-js';
import type { CellList } from '../../world/cell-list.js';
import { firstMove, type MoveGraph } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { RankFunction } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import type { Snapshot } from '../snapshot.js';
import { Lookahead } from './lookahead.js';

interface SearchNode {
  readonly cell: Cell;
  readonly parent: SearchNode | undefined;
  readonly g: number;
  readonly f: number;
  readonly key: number;
  /** The number of nodes that were created before this one. */
  readonly sequence: number;
  closed: boolean;
}

/** The rough size of a node, for estimating the size of a snapshot. */
const NODE_BYTES = 120;

/** Orders Open by smaller key, then by larger g, then by which node was created first. */
function compareNodes(a: SearchNode, b: SearchNode): number {
  return a.key !== b.key ? (a.key < b.key ? -1 : 1) : b.g - a.g || a.sequence - b.sequence;
}

/**
 * A plain implementation of the paper's Algorithm 2, in which the caller supplies the key that orders Open. With g + h
 * as the key, it gives the same results as AStarLookahead.
 */
export class BestFirstLookahead extends Lookahead {
  override readonly ordersByF = false;
  /**
   * The node of each cell in Open or Closed. Each search creates a new Map, so a snapshot can keep the old one without
   * copying it.
   */
  private nodes = new Map<Cell, SearchNode>();
  private closedCells: Cell[] = [];
  private nodesCreated = 0;
  private readonly queue = new Heap(compareNodes);

  constructor(
    graph: MoveGraph,
    heuristic: Heuristic,
    private readonly computeKey: (cell: Cell, g: number, h: number) => number,
  ) {
    super(graph, heuristic);
  }

  /** Algorithm 2, lines 2-6: Open starts with only the agent's cell. */
  override begin(from: Cell): void {
    super.begin(from);
    this.nodesCreated = 0;
    this.closedCells = [];
    this.nodes = new Map();
    this.queue.clear();
    this.heuristic.store(from);
    this.nodes.set(from, {
      cell: from,
      parent: undefined,
      g: 0,
      f: this.values[from],
      key: 0,
      sequence: 0,
      closed: false,
    });
  }

  /** Algorithm 2, lines 7-16. */
  expandUpTo(k: number): void {
    const { nodes, queue } = this;
    this.openCells.clear();
    while (!this.isDone(k)) {
      this.expand(this.node(this.best));
      let first = queue.pop();
      // heap-js cannot change a key, so a cheaper path to a cell adds a second node. Skip the outdated ones.
      while (first && nodes.get(first.cell) !== first) first = queue.pop();
      if (first) this.best = first.cell;
    }
  }

  tracePath(target: Cell, path: CellList): void {
    path.clear();
    for (let node = this.node(target); node.parent; node = node.parent) path.push(node.cell);
  }

  override get leastF(): number {
    return this.openNodes().reduce((least, { f }) => Math.min(least, f), Infinity);
  }

  isOpen(cell: Cell): boolean {
    return this.nodes.get(cell)?.closed === false;
  }

  isClosed(cell: Cell): boolean {
    return this.nodes.get(cell)?.closed === true;
  }

  closed(index: number): Cell {
    return this.closedCells[index];
  }

  firstOfLeast(rank: RankFunction): Cell {
    const ranked = this.openNodes().map((node) => ({ node, value: rank(node.cell, this.delta(node.cell)) }));
    const precedes = (a: (typeof ranked)[0], b: (typeof ranked)[0]): boolean =>
      a.value !== b.value ? a.value < b.value : compareNodes(a.node, b.node) < 0;
    return ranked.reduce((first, each) => (precedes(each, first) ? each : first)).node.cell;
  }

  g(cell: Cell): number {
    return this.node(cell).g;
  }

  f(cell: Cell): number {
    return this.node(cell).f;
  }

  save(): Snapshot {
    const { nodes, closedCells, closedCount, current, best } = this;
    const restore = (): void => {
      this.nodes = nodes;
      this.closedCells = closedCells;
      this.closedCount = closedCount;
      this.current = current;
      this.best = best;
      this.openCells.clear();
    };
    return { bytes: nodes.size * NODE_BYTES, restore };
  }

  protected collectOpenCells(): void {
    for (const { cell } of this.openNodes()) this.openCells.push(cell);
  }

  private expand(parent: SearchNode): void {
    const { nodes, graph, values } = this;
    this.heuristic.storeNeighbours(parent.cell, graph);
    parent.closed = true;
    this.closedCount = this.closedCells.push(parent.cell);
    for (let exits = graph.exits(parent.cell); exits !== 0; exits &= exits - 1) {
      const cell = parent.cell + this.steps[firstMove(exits)];
      const g = parent.g + this.costs[firstMove(exits)];
      const old = nodes.get(cell);
      if (old && (old.closed || old.g <= g)) continue;
      const key = this.computeKey(cell, g, values[cell]);
      const node = { cell, parent, g, f: g + values[cell], key, sequence: ++this.nodesCreated, closed: false };
      nodes.set(cell, node);
      this.queue.add(node);
    }
  }

  private node(cell: Cell): SearchNode {
    return this.nodes.get(cell) as SearchNode;
  }

  private openNodes(): SearchNode[] {
    return [...this.nodes.values()].filter(({ closed }) => !closed);
  }
}
