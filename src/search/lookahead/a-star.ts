import type { CellList } from '../../world/cell-list.js';
import { firstMove, type Graph } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { Rank } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import type { Snapshot } from '../snapshot.js';
import { Lookahead } from './lookahead.js';
import { type Node, Nodes } from './nodes.js';
import { AT_START, OnwardMoves } from './onward-moves.js';
import { OpenQueue } from './open-queue.js';

const ROOT: Node = 1;

/** Algorithm 2: A*, bounded to k expansions. */
export class AStar extends Lookahead {
  private readonly nodes: Nodes;
  private readonly queue: OpenQueue;
  private readonly onward: OnwardMoves;

  constructor(graph: Graph, heuristic: Heuristic) {
    super(graph, heuristic);
    this.nodes = new Nodes(graph.grid.size);
    this.queue = new OpenQueue(this.nodes);
    this.onward = new OnwardMoves(graph);
  }

  /**
   * A cell of Closed is never reopened, even where h is inconsistent. This is one function so that it is too long for
   * V8 to inline, which would leave no room to inline what it calls.
   */
  expandUpTo(k: number): void {
    const { nodes, queue, steps, costs, values, graph, heuristic, onward, current } = this;
    this.openCells.clear();
    // Lines 2-6.
    if (this.closedCount === 0) {
      nodes.clear();
      heuristic.store(current);
      nodes.make(current, ROOT, AT_START, 0, values[current]);
      queue.begin(values[current]);
    }
    // Lines 7-16.
    let parent = nodes.of(this.best);
    while (!this.isDone(k)) {
      const cell = this.best;
      if (!heuristic.isStoredAround(cell)) heuristic.storeAround(cell, graph);
      nodes.reserve(this.moveCount);
      const parentG = nodes.g(parent);
      const parentF = nodes.f(parent);
      nodes.close(parent, this.closedCount++);
      const exits = graph.exits(cell);
      for (let moves = exits & onward.after(nodes.arrival(parent)); moves !== 0; moves &= moves - 1) {
        const move = firstMove(moves);
        const next = cell + steps[move];
        const g = parentG + costs[move];
        const f = g + values[next];
        if (nodes.improves(next, g)) queue.add(nodes.make(next, parent, onward.arrival(exits, move), g, f), f, parentF);
      }
      parent = queue.takeFirst();
      this.best = nodes.cell(parent);
    }
  }

  trace(target: Cell, path: CellList): void {
    const { nodes } = this;
    path.clear();
    for (let node = nodes.of(target); node > ROOT; node = nodes.parent(node)) path.push(nodes.cell(node));
  }

  isOpen(cell: Cell): boolean {
    return this.nodes.isOpen(this.nodes.of(cell));
  }

  isClosed(cell: Cell): boolean {
    return this.nodes.isClosed(this.nodes.of(cell));
  }

  closed(index: number): Cell {
    return this.nodes.closed(index);
  }

  firstOfLeast(rank: Rank, sparing = false): Cell {
    const { nodes, best } = this;
    let first = nodes.of(best);
    let least = rank(best, this.delta(best));
    for (let node = ROOT; node < nodes.size; node++) {
      if (sparing && !nodes.isOpen(node)) continue;
      const cell = nodes.cell(node);
      const value = rank(cell, this.delta(cell));
      // The rank rules out most nodes, so it is asked first.
      if (value > least || (value === least && !nodes.precedes(node, first)) || !nodes.isOpen(node)) continue;
      first = node;
      least = value;
    }
    return nodes.cell(first);
  }

  g(cell: Cell): number {
    return Math.abs(this.nodes.g(this.nodes.of(cell)));
  }

  f(cell: Cell): number {
    return this.nodes.f(this.nodes.of(cell));
  }

  save(): Snapshot {
    const { current, best, closedCount } = this;
    const nodes = this.nodes.save();
    const restore = (): void => {
      nodes.restore();
      Object.assign(this, { current, best, closedCount });
      this.openCells.clear();
    };
    return { bytes: nodes.bytes, restore };
  }

  protected listOpen(): void {
    const { nodes } = this;
    for (let node = ROOT; node < nodes.size; node++) if (nodes.isOpen(node)) this.openCells.push(nodes.cell(node));
  }
}
