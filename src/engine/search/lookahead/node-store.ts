import { growArray } from '../../world/cell-list.js';
import type { Cell } from '../../world/grid.js';
import { type Snapshot, totalByteLength } from '../snapshot.js';

/**
 * Identifies a search node: a cell, reached with a particular g. Nodes are numbered in order of creation, which is the
 * last tie-break in Open.
 */
export type NodeId = number;

const NO_NODE: NodeId = 0;

// The offsets of a node's fields: four integers and two costs. The fields are packed into just two arrays, because V8
// adds checks for each array that a loop uses.
const CELL = 0;
const PARENT = 1;
const ARRIVAL = 2;
const NEXT = 3;
const G = 0;
const F = 1;

/** When `base` reaches this value, it is reset to 0, so that the entries of `nodeByCell` cannot overflow. */
const MAX_BASE = 2 ** 29;

/**
 * Stores the nodes of one A* search in typed arrays. Nodes are numbered from 1. Node 0 stands for any cell that the
 * search has not reached, and has an infinite g.
 */
export class NodeStore {
  /** One more than the id of the last node. */
  size = 1;
  private integers = new Int32Array(4 * 64);
  private costs = new Float64Array(2 * 64).fill(Infinity);
  /** The cells of Closed, in the order of expansion. */
  private closedCells = new Int32Array(64);
  /**
   * For each cell, its node's id plus `base`. Each search uses a higher base, so entries from earlier searches are
   * ignored and need not be cleared.
   */
  private readonly nodeByCell: Int32Array;
  private base = 0;

  constructor(cellCount: number) {
    this.nodeByCell = new Int32Array(cellCount);
  }

  clear(): void {
    this.base += this.size;
    this.size = 1;
    if (this.base < MAX_BASE) return;
    this.base = 0;
    this.nodeByCell.fill(0);
  }

  /** Makes room for the `count` children of one node. */
  reserve(count: number): void {
    if (this.size + count > this.closedCells.length) this.grow();
  }

  private grow(): void {
    this.integers = growArray(this.integers, 0);
    this.costs = growArray(this.costs, 0);
    this.closedCells = growArray(this.closedCells, 0);
  }

  /** Creates a node, which supersedes any earlier node of the same cell. */
  create(cell: Cell, parent: NodeId, arrival: number, g: number, f: number): NodeId {
    const { integers, costs } = this;
    const node = this.size++;
    this.nodeByCell[cell] = node + this.base;
    integers[(node << 2) | CELL] = cell;
    integers[(node << 2) | PARENT] = parent;
    integers[(node << 2) | ARRIVAL] = arrival;
    costs[(node << 1) | G] = g;
    costs[(node << 1) | F] = f;
    return node;
  }

  nodeAt(cell: Cell): NodeId {
    return Math.max(NO_NODE, this.nodeByCell[cell] - this.base);
  }

  /** Whether `g` is the lowest found so far for a cell. It is always false for a cell in Closed. */
  improves(cell: Cell, g: number): boolean {
    const node = this.nodeByCell[cell] - this.base;
    return node <= NO_NODE || g < this.g(node);
  }

  cell(node: NodeId): Cell {
    return this.integers[(node << 2) | CELL];
  }

  parent(node: NodeId): NodeId {
    return this.integers[(node << 2) | PARENT];
  }

  /** Returns the code that OnwardMoves uses for how the node was reached. */
  arrival(node: NodeId): number {
    return this.integers[(node << 2) | ARRIVAL];
  }

  /** Returns the node's g. The value is negated once the node is in Closed, so that no new path can improve on it. */
  g(node: NodeId): number {
    return this.costs[(node << 1) | G];
  }

  f(node: NodeId): number {
    return this.costs[(node << 1) | F];
  }

  close(node: NodeId, index: number): void {
    this.costs[(node << 1) | G] *= -1;
    this.closedCells[index] = this.cell(node);
  }

  closed(index: number): Cell {
    return this.closedCells[index];
  }

  /** Returns the next node in the same band of the OpenQueue. Each band is a linked list. */
  next(node: NodeId): NodeId {
    return this.integers[(node << 2) | NEXT];
  }

  setNext(node: NodeId, next: NodeId): void {
    this.integers[(node << 2) | NEXT] = next;
  }

  /**
   * Whether a cheaper path to the node's cell has since been found. heap-js cannot change a key, so such a node stays
   * in the queue and is skipped later.
   */
  isSuperseded(node: NodeId): boolean {
    return this.nodeByCell[this.cell(node)] !== node + this.base;
  }

  isOpen(node: NodeId): boolean {
    return node !== NO_NODE && this.g(node) > 0 && !this.isSuperseded(node);
  }

  isClosed(node: NodeId): boolean {
    return this.g(node) <= 0;
  }

  /**
   * Whether `a` comes before `b` in Open, which is ordered by smaller f, then by larger g, then by which node was
   * created first.
   */
  precedes(a: NodeId, b: NodeId): boolean {
    const { costs } = this;
    const fa = costs[(a << 1) | F];
    const fb = costs[(b << 1) | F];
    if (fa !== fb) return fa < fb;
    const ga = costs[(a << 1) | G];
    const gb = costs[(b << 1) | G];
    return ga !== gb ? ga > gb : a < b;
  }

  save(): Snapshot {
    const { size } = this;
    const integers = this.integers.slice(0, size << 2);
    const costs = this.costs.slice(0, size << 1);
    const closedCells = this.closedCells.slice(0, size);
    const restore = (): void => {
      this.clear();
      this.size = size;
      this.integers.set(integers);
      this.costs.set(costs);
      this.closedCells.set(closedCells);
      for (let node = 1; node < size; node++) this.nodeByCell[this.cell(node)] = node + this.base;
    };
    return { bytes: totalByteLength(integers, costs, closedCells), restore };
  }
}
