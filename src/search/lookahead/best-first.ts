import { Heap } from 'heap-js';
import type { CellList } from '../../world/cell-list.js';
import { firstMove, type Moves } from '../../world/graph.js';
import type { Cell } from '../../world/grid.js';
import type { Rank } from '../episode.js';
import type { Heuristic } from '../heuristic.js';
import type { Snapshot } from '../snapshot.js';
import { Lookahead } from './lookahead.js';

interface Node {
  readonly cell: Cell;
  readonly parent: Node | undefined;
  readonly g: number;
  readonly f: number;
  readonly key: number;
  /** How many nodes were made before it. */
  readonly age: number;
  closed: boolean;
}

const NODE_BYTES = 120;

/** Smaller key, then larger g, then the older node. */
function compare(a: Node, b: Node): number {
  return a.key !== b.key ? (a.key < b.key ? -1 : 1) : b.g - a.g || a.age - b.age;
}

/** Algorithm 2 written plainly, with Open in any order. With g + h as the key it does what AStar does. */
export class BestFirst extends Lookahead {
  override readonly ordersByF = false;
  /** The node of each cell in Open or Closed. Each search has a new map, so a snapshot need not copy it. */
  private nodes = new Map<Cell, Node>();
  private closedCells: Cell[] = [];
  private made = 0;
  private readonly queue = new Heap(compare);

  constructor(
    graph: Moves,
    heuristic: Heuristic,
    private readonly keyOf: (cell: Cell, g: number, h: number) => number,
  ) {
    super(graph, heuristic);
  }

  /** Lines 2-6: Open holds only the agent's cell. */
  override begin(from: Cell): void {
    super.begin(from);
    this.made = 0;
    this.closedCells = [];
    this.nodes = new Map();
    this.queue.clear();
    this.heuristic.store(from);
    this.nodes.set(from, { cell: from, parent: undefined, g: 0, f: this.values[from], key: 0, age: 0, closed: false });
  }

  /** Lines 7-16. */
  expandUpTo(k: number): void {
    const { nodes, queue } = this;
    this.openCells.clear();
    while (!this.isDone(k)) {
      this.expand(this.node(this.best));
      let first = queue.pop();
      // heap-js cannot change a key, so a node whose cell was reached more cheaply is left to lapse.
      while (first && nodes.get(first.cell) !== first) first = queue.pop();
      if (first) this.best = first.cell;
    }
  }

  trace(target: Cell, path: CellList): void {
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

  firstOfLeast(rank: Rank): Cell {
    const ranked = this.openNodes().map((node) => ({ node, value: rank(node.cell, this.delta(node.cell)) }));
    const precedes = (a: (typeof ranked)[0], b: (typeof ranked)[0]): boolean =>
      a.value !== b.value ? a.value < b.value : compare(a.node, b.node) < 0;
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
      Object.assign(this, { nodes, closedCells, closedCount, current, best });
      this.openCells.clear();
    };
    return { bytes: nodes.size * NODE_BYTES, restore };
  }

  protected listOpen(): void {
    for (const { cell } of this.openNodes()) this.openCells.push(cell);
  }

  private expand(parent: Node): void {
    const { nodes, graph, values } = this;
    this.heuristic.storeAround(parent.cell, graph);
    parent.closed = true;
    this.closedCount = this.closedCells.push(parent.cell);
    for (let exits = graph.exits(parent.cell); exits !== 0; exits &= exits - 1) {
      const cell = parent.cell + this.steps[firstMove(exits)];
      const g = parent.g + this.costs[firstMove(exits)];
      const old = nodes.get(cell);
      if (old && (old.closed || old.g <= g)) continue;
      const key = this.keyOf(cell, g, values[cell]);
      const node = { cell, parent, g, f: g + values[cell], key, age: ++this.made, closed: false };
      nodes.set(cell, node);
      this.queue.add(node);
    }
  }

  private node(cell: Cell): Node {
    return this.nodes.get(cell) as Node;
  }

  private openNodes(): Node[] {
    return [...this.nodes.values()].filter(({ closed }) => !closed);
  }
}
