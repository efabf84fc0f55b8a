import { grown } from '../../world/cell-list.js';

/** A cell with one g. Nodes are numbered as they are made, which is the last tie-break in Open. */
export type Node = number;

/** Stands for a cell that the search has not reached. Its g is infinite. */
export const NO_NODE: Node = 0;

/** Hot code unpacks these into constants of its own: V8 folds those, but loads an import at each use. */
export const STATE = {
  /** Its cell has since been reached more cheaply. heap-js cannot change a key, so the old node is left to lapse. */
  SUPERSEDED: 0,
  OPEN: 1,
  CLOSED: 2,
} as const;

/** The nodes of one A* search, a column for each field. */
export class Nodes {
  /** One more than the last node. */
  size = 1;
  cells = new Int32Array(64);
  parents = new Int32Array(64);
  g = new Float64Array(64).fill(Infinity);
  f = new Float64Array(64).fill(Infinity);
  states = new Uint8Array(64);
  /** The set of moves that expanding the node will try. */
  untried = new Uint8Array(64);
  /** Links the nodes that wait in one band of the OpenQueue. */
  links = new Int32Array(64);

  /** Makes room for `size` nodes. The columns may be new arrays afterwards. */
  reserve(size: number): void {
    if (size <= this.cells.length) return;
    this.cells = grown(this.cells, size);
    this.parents = grown(this.parents, size);
    this.g = grown(this.g, size);
    this.f = grown(this.f, size);
    this.states = grown(this.states, size);
    this.untried = grown(this.untried, size);
    this.links = grown(this.links, size);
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
}
