import type { CellList } from '../../world/cell-list.js';
import { firstMove, type Graph } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { Rank } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import { bytesOf, type Snapshot } from '../snapshot.js';
import { Lookahead } from './lookahead.js';
import { NO_NODE, type Node, Nodes } from './nodes.js';
import { OnwardMoves } from './onward-moves.js';
import { OpenQueue } from './open-queue.js';

/** V8 folds a module's own constants, but loads an import at each use. */
const NONE = NO_NODE;
const ROOT: Node = 1;
/** How many expansions to make room for at once. */
const STRETCH = 32;

/** Algorithm 2: A*, bounded to k expansions. Clearing it costs no more than the last search did. */
export class AStar extends Lookahead {
  private readonly nodes: Nodes;
  private readonly queue: OpenQueue;
  private readonly nodeOf: Int32Array;
  private readonly onward: OnwardMoves;

  constructor(graph: Graph, heuristic: Heuristic) {
    super(graph, heuristic);
    this.nodes = new Nodes(graph.grid.size);
    this.nodeOf = this.nodes.nodeOf;
    this.queue = new OpenQueue(this.nodes);
    this.onward = new OnwardMoves(graph);
  }

  begin(from: Cell): void {
    const { nodes } = this;
    this.clear();
    nodes.size = ROOT + 1;
    nodes.cells[ROOT] = this.current = this.best = from;
    nodes.g[ROOT] = 0;
    this.heuristic.store(from);
    nodes.f[ROOT] = this.values[from];
    this.nodeOf[from] = ROOT;
    this.queue.begin(nodes.f[ROOT]);
  }

  expandUpTo(k: number): void {
    this.openCells.clear();
    while (!this.isDone(k)) {
      // An expansion makes at most 8 nodes. With room made first, the inner loop can hold on to the columns.
      this.nodes.reserve(this.nodes.size + 8 * STRETCH);
      this.expandWithinRoom(Math.min(k, this.closedCount + STRETCH));
    }
  }

  /** Lines 7-16. */
  private expandWithinRoom(k: number): void {
    const { nodes, nodeOf, steps, costs, queue, values, onward, graph, heuristic } = this;
    const { cells, origins, g, f, closed } = nodes;
    let { size } = nodes;
    let parent = nodeOf[this.best];
    do {
      const cell = cells[parent];
      const reached = g[parent];
      const origin = origins[parent];
      let moves = graph.exits(cell);
      if (parent !== ROOT) moves &= onward.after(origin & 7, graph.exits(cells[origin >> 3]));
      if (!heuristic.isStoredAround(cell)) heuristic.storeAround(cell, graph);
      // A cell of Closed is never reopened, even where h is inconsistent.
      g[parent] = -reached;
      closed[this.closedCount++] = cell;
      for (; moves !== 0; moves &= moves - 1) {
        const move = firstMove(moves);
        const next = cell + steps[move];
        const cost = reached + costs[move];
        if (cost >= g[nodeOf[next]]) continue;
        const node = size++;
        const total = cost + values[next];
        nodeOf[next] = node;
        cells[node] = next;
        origins[node] = (parent << 3) | move;
        g[node] = cost;
        f[node] = total;
        queue.add(node, total);
      }
      nodes.size = size;
      parent = queue.takeBest();
      this.best = cells[parent];
    } while (!this.isDone(k));
  }

  trace(target: Cell, path: CellList): void {
    const { origins, cells } = this.nodes;
    path.clear();
    for (let node = this.nodeOf[target]; node > ROOT; node = origins[node] >> 3) path.push(cells[node]);
  }

  isOpen(cell: Cell): boolean {
    return this.nodes.isOpen(this.nodeOf[cell]);
  }

  isClosed(cell: Cell): boolean {
    return this.nodes.isClosed(this.nodeOf[cell]);
  }

  closed(index: number): Cell {
    return this.nodes.closed[index];
  }

  firstOfLeast(rank: Rank): Cell {
    const { nodes, values, initial, best } = this;
    const { cells, g, nodeOf, size } = nodes;
    let first = nodeOf[best];
    let least = rank(best, values[best] - initial[best]);
    for (let node = ROOT; node < size; node++) {
      const cell = cells[node];
      if (g[node] <= 0 || nodeOf[cell] !== node) continue;
      const value = rank(cell, values[cell] - initial[cell]);
      if (value > least || (value === least && !nodes.precedes(node, first))) continue;
      first = node;
      least = value;
    }
    return cells[first];
  }

  g(cell: Cell): number {
    return Math.abs(this.nodes.g[this.nodeOf[cell]]);
  }

  f(cell: Cell): number {
    return this.nodes.f[this.nodeOf[cell]];
  }

  save(): Snapshot {
    const { nodes, current, best, closedCount } = this;
    const { size } = nodes;
    const names = ['cells', 'origins', 'g', 'f', 'closed'] as const;
    const columns = names.map((name) => nodes[name].slice(0, size));
    const restore = (): void => {
      this.clear();
      for (const [i, name] of names.entries()) nodes[name].set(columns[i]);
      nodes.size = size;
      for (let node = ROOT; node < size; node++) this.nodeOf[nodes.cells[node]] = node;
      Object.assign(this, { current, best, closedCount });
    };
    return { bytes: bytesOf(...columns), restore };
  }

  protected listOpen(): void {
    const { nodes } = this;
    for (let node = ROOT; node < nodes.size; node++) if (nodes.isOpen(node)) this.openCells.push(nodes.cells[node]);
  }

  private clear(): void {
    const { nodeOf } = this;
    const { cells, size } = this.nodes;
    for (let node = ROOT; node < size; node++) nodeOf[cells[node]] = NONE;
    this.openCells.clear();
    this.closedCount = 0;
  }
}
