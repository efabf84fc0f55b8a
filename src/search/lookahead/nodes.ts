import { grown } from '../../world/cell-list.js';

/** A cell with one g. Nodes are numbered as they are made, which is the last tie-break in Open. */
export type Node = number;

/** Stands for a cell that the search has not reached. Its g is infinite. */
export const NO_NODE: Node = 0;

/** The nodes of one A* search, a column for each field. */
export class Nodes {
  /** One more than the last node. */
  size = 1;
  cells = new Int32Array(64);
  /** 8 × the parent + the move from it. */
  origins = new Int32Array(64);
  /** It is negated once the node is in Closed, so that one comparison rejects a successor. */
  g = new Float64Array(64).fill(Infinity);
  f = new Float64Array(64).fill(Infinity);
  /** Links the nodes that wait in one band of the OpenQueue. */
  links = new Int32Array(64);
  /** By the order of expansion, not by node: the cells of Closed. */
  closed = new Int32Array(64);

  /** By cell. */
  readonly nodeOf: Int32Array;

  constructor(cellCount: number) {
    this.nodeOf = new Int32Array(cellCount);
  }

  /** Makes room for `size` nodes. The columns may be new arrays afterwards. */
  reserve(size: number): void {
    if (size > this.cells.length) this.grow(size);
  }

  /** Whether its cell has since been reached more cheaply. heap-js cannot change a key, so such a node is left to lapse. */
  isSuperseded(node: Node): boolean {
    return this.nodeOf[this.cells[node]] !== node;
  }

  isOpen(node: Node): boolean {
    return node !== NO_NODE && this.g[node] > 0 && !this.isSuperseded(node);
  }

  isClosed(node: Node): boolean {
    return this.g[node] <= 0;
  }

  /** The order of Open: smaller f, then larger g, then the older node. */
  precedes(a: Node, b: Node): boolean {
    const { f } = this;
    const fa = f[a];
    const fb = f[b];
    if (fa !== fb) return fa < fb;
    const { g } = this;
    return g[a] !== g[b] ? g[a] > g[b] : a < b;
  }

  private grow(size: number): void {
    this.cells = grown(this.cells, size);
    this.origins = grown(this.origins, size);
    this.g = grown(this.g, size);
    this.f = grown(this.f, size);
    this.links = grown(this.links, size);
    this.closed = grown(this.closed, size);
  }
}
