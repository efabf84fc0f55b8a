import { CellList } from '../../world/cell-list.js';
import { firstMove, type Graph } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { Rank } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import type { Snapshot } from '../snapshot.js';
import { Lookahead } from './lookahead.js';
import { NO_NODE, type Node, Nodes, STATE } from './nodes.js';
import { OnwardMoves } from './onward-moves.js';
import { OpenQueue } from './open-queue.js';

const { OPEN, CLOSED, SUPERSEDED } = STATE;
const ROOT: Node = 1;
/** How many expansions to make room for at once. */
const STRETCH = 32;

/** Algorithm 2: A*, bounded to k expansions. Clearing it costs no more than the last search did. */
export class AStar extends Lookahead {
  private readonly nodes = new Nodes();
  private readonly queue = new OpenQueue(this.nodes);
  private readonly closedCells = new CellList();
  private readonly nodeOf: Int32Array;
  private readonly onward: OnwardMoves;

  constructor(graph: Graph, heuristic: Heuristic) {
    super(graph, heuristic);
    this.nodeOf = new Int32Array(graph.grid.size);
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
    nodes.states[ROOT] = OPEN;
    nodes.untried[ROOT] = this.graph.exits(from);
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
    const { cells, parents, g, f, states, untried } = nodes;
    let { size } = nodes;
    let parent = nodeOf[this.best];
    do {
      const cell = cells[parent];
      const reached = g[parent];
      const exits = graph.exits(cell);
      heuristic.storeAround(cell, graph);
      states[parent] = CLOSED;
      this.closedCells.push(cell);
      this.closedCount++;
      for (let moves = exits & untried[parent]; moves !== 0; moves &= moves - 1) {
        const move = firstMove(moves);
        const next = cell + steps[move];
        const cost = reached + costs[move];
        const old = nodeOf[next];
        // Only an inconsistent h, weighted or someone's own, can better a cell of Closed. Open and Closed stay apart.
        if (cost >= g[old] || states[old] === CLOSED) continue;
        const node = size++;
        const total = cost + values[next];
        states[old] = SUPERSEDED;
        states[node] = OPEN;
        nodeOf[next] = node;
        cells[node] = next;
        parents[node] = parent;
        g[node] = cost;
        f[node] = total;
        untried[node] = onward.after(move, exits);
        queue.add(node, total);
      }
      nodes.size = size;
      parent = queue.takeBest();
      this.best = cells[parent];
    } while (!this.isDone(k));
  }

  trace(target: Cell, path: CellList): void {
    const { parents, cells } = this.nodes;
    path.clear();
    for (let node = this.nodeOf[target]; node > ROOT; node = parents[node]) path.push(cells[node]);
  }

  isOpen(cell: Cell): boolean {
    return this.nodes.states[this.nodeOf[cell]] === OPEN;
  }

  isClosed(cell: Cell): boolean {
    return this.nodes.states[this.nodeOf[cell]] === CLOSED;
  }

  closed(index: number): Cell {
    return this.closedCells.at(index);
  }

  firstOfLeast(rank: Rank): Cell {
    const { nodes, values, initial, best } = this;
    const { states, cells, size } = nodes;
    let first = this.nodeOf[best];
    let least = rank(best, values[best] - initial[best]);
    for (let node = ROOT; node < size; node++) {
      if (states[node] !== OPEN) continue;
      const cell = cells[node];
      const value = rank(cell, values[cell] - initial[cell]);
      if (value > least || (value === least && !nodes.precedes(node, first))) continue;
      first = node;
      least = value;
    }
    return cells[first];
  }

  g(cell: Cell): number {
    return this.nodes.g[this.nodeOf[cell]];
  }

  f(cell: Cell): number {
    return this.nodes.f[this.nodeOf[cell]];
  }

  save(): Snapshot {
    const { nodes, current, best } = this;
    const columns = (['cells', 'parents', 'g', 'f', 'states'] as const).map(
      (name) => [name, nodes[name].slice(0, nodes.size)] as const,
    );
    const closed = this.closedCells.view().slice();
    const restore = (): void => {
      this.clear();
      for (const [name, values] of columns) nodes[name].set(values);
      nodes.size = columns[0][1].length;
      for (let node = ROOT; node < nodes.size; node++) this.nodeOf[nodes.cells[node]] = node;
      this.closedCells.assign(closed);
      this.closedCount = closed.length;
      this.current = current;
      this.best = best;
    };
    return { bytes: columns.reduce((sum, [, values]) => sum + values.byteLength, closed.byteLength), restore };
  }

  protected listOpen(): void {
    const { states, cells, size } = this.nodes;
    for (let node = ROOT; node < size; node++) if (states[node] === OPEN) this.openCells.push(cells[node]);
  }

  private clear(): void {
    const { nodeOf } = this;
    const { cells, size } = this.nodes;
    for (let node = ROOT; node < size; node++) nodeOf[cells[node]] = NO_NODE;
    this.closedCells.clear();
    this.openCells.clear();
    this.closedCount = 0;
  }
}
