import type { CellList } from '../../world/cell-list.js';
import { firstMove, type Graph } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { RankFunction } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import type { Snapshot } from '../snapshot.js';
import { Lookahead } from './lookahead.js';
import { type NodeId, NodeStore } from './node-store.js';
import { OnwardMoves, START_ARRIVAL } from './onward-moves.js';
import { OpenQueue } from './open-queue.js';

const ROOT: NodeId = 1;

/** The paper's Algorithm 2: A*, limited to k expansions. This is the optimized version, used when k is above 1. */
export class AStarLookahead extends Lookahead {
  private readonly nodes: NodeStore;
  private readonly queue: OpenQueue;
  private readonly onward: OnwardMoves;

  constructor(graph: Graph, heuristic: Heuristic) {
    super(graph, heuristic);
    this.nodes = new NodeStore(graph.grid.size);
    this.queue = new OpenQueue(this.nodes);
    this.onward = new OnwardMoves(graph);
  }

  /**
   * A cell in Closed is never reopened, even if h is inconsistent. This function is deliberately too long for V8 to
   * inline. If it were inlined, V8 would have no budget left to inline the functions that it calls.
   */
  expandUpTo(k: number): void {
    const { nodes, queue, steps, costs, values, graph, heuristic, onward, current } = this;
    this.openCells.clear();
    // Algorithm 2, lines 2-6.
    if (this.closedCount === 0) {
      nodes.clear();
      heuristic.store(current);
      nodes.create(current, ROOT, START_ARRIVAL, 0, values[current]);
      queue.begin(values[current]);
    }
    // Algorithm 2, lines 7-16.
    let parent = nodes.nodeAt(this.best);
    while (!this.isDone(k)) {
      const cell = this.best;
      if (!heuristic.areNeighboursStored(cell)) heuristic.storeNeighbours(cell, graph);
      nodes.reserve(this.moveCount);
      const parentG = nodes.g(parent);
      const parentF = nodes.f(parent);
      nodes.close(parent, this.closedCount++);
      const exits = graph.exits(cell);
      for (let moves = exits & onward.movesAfter(nodes.arrival(parent)); moves !== 0; moves &= moves - 1) {
        const move = firstMove(moves);
        const next = cell + steps[move];
        const g = parentG + costs[move];
        const f = g + values[next];
        if (nodes.improves(next, g))
          queue.add(nodes.create(next, parent, onward.arrival(exits, move), g, f), f, parentF);
      }
      parent = queue.takeFirst();
      this.best = nodes.cell(parent);
    }
  }

  tracePath(target: Cell, path: CellList): void {
    const { nodes } = this;
    path.clear();
    for (let node = nodes.nodeAt(target); node > ROOT; node = nodes.parent(node)) path.push(nodes.cell(node));
  }

  isOpen(cell: Cell): boolean {
    return this.nodes.isOpen(this.nodes.nodeAt(cell));
  }

  isClosed(cell: Cell): boolean {
    return this.nodes.isClosed(this.nodes.nodeAt(cell));
  }

  closed(index: number): Cell {
    return this.nodes.closed(index);
  }

  firstOfLeast(rank: RankFunction, onlyOpen = false): Cell {
    const { nodes, best } = this;
    let first = nodes.nodeAt(best);
    let least = rank(best, this.delta(best));
    for (let node = ROOT; node < nodes.size; node++) {
      if (onlyOpen && !nodes.isOpen(node)) continue;
      const cell = nodes.cell(node);
      const value = rank(cell, this.delta(cell));
      // The rank is tested first, because it rules out most nodes.
      if (value > least || (value === least && !nodes.precedes(node, first)) || !nodes.isOpen(node)) continue;
      first = node;
      least = value;
    }
    return nodes.cell(first);
  }

  g(cell: Cell): number {
    return Math.abs(this.nodes.g(this.nodes.nodeAt(cell)));
  }

  f(cell: Cell): number {
    return this.nodes.f(this.nodes.nodeAt(cell));
  }

  save(): Snapshot {
    const { current, best, closedCount } = this;
    const nodes = this.nodes.save();
    const restore = (): void => {
      nodes.restore();
      this.current = current;
      this.best = best;
      this.closedCount = closedCount;
      this.openCells.clear();
    };
    return { bytes: nodes.bytes, restore };
  }

  protected collectOpenCells(): void {
    const { nodes } = this;
    for (let node = ROOT; node < nodes.size; node++) if (nodes.isOpen(node)) this.openCells.push(nodes.cell(node));
  }
}
