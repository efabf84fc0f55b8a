import { grown } from '../../world/cell-list.js';
import type { Cell } from '../../world/grid.js';
import { bytesOf, type Snapshot } from '../snapshot.js';

/** A cell with one g. Nodes are numbered as they are made, which is the last tie-break in Open. */
export type Node = number;

const NONE: Node = 0;

// A node is four integers and two costs. V8 checks each array that a loop touches, so the fields share two arrays.
const CELL = 0;
const PARENT = 1;
const ARRIVAL = 2;
const NEXT = 3;
const G = 0;
const F = 1;

/** When node numbers have passed this, they start again. */
const MOST_NUMBERS = 2 ** 29;

/** The nodes of one A* search, from 1 up. Node 0 stands for every cell that it has not reached, and its g is infinite. */
export class Nodes {
  /** One more than the last node. */
  size = 1;
  private integers = new Int32Array(4 * 64);
  private costs = new Float64Array(2 * 64).fill(Infinity);
  /** The cells of Closed, in the order of expansion. */
  private closedCells = new Int32Array(64);
  /** By cell, its node + `base`. Each search has a higher base, so nothing needs clearing. */
  private readonly numbers: Int32Array;
  private base = 0;

  constructor(cellCount: number) {
    this.numbers = new Int32Array(cellCount);
  }

  clear(): void {
    this.base += this.size;
    this.size = 1;
    if (this.base < MOST_NUMBERS) return;
    this.base = 0;
    this.numbers.fill(0);
  }

  /** Makes room for the children of one node. */
  reserve(count: number): void {
    if (this.size + count > this.closedCells.length) this.grow();
  }

  private grow(): void {
    this.integers = grown(this.integers, 0);
    this.costs = grown(this.costs, 0);
    this.closedCells = grown(this.closedCells, 0);
  }

  /** A new node, which supersedes any that the cell had. */
  make(cell: Cell, parent: Node, arrival: number, g: number, f: number): Node {
    const { integers, costs } = this;
    const node = this.size++;
    this.numbers[cell] = node + this.base;
    integers[(node << 2) | CELL] = cell;
    integers[(node << 2) | PARENT] = parent;
    integers[(node << 2) | ARRIVAL] = arrival;
    costs[(node << 1) | G] = g;
    costs[(node << 1) | F] = f;
    return node;
  }

  of(cell: Cell): Node {
    return Math.max(NONE, this.numbers[cell] - this.base);
  }

  /** Whether g is the least yet for a cell that is not in Closed. */
  improves(cell: Cell, g: number): boolean {
    const node = this.numbers[cell] - this.base;
    return node <= NONE || g < this.g(node);
  }

  cell(node: Node): Cell {
    return this.integers[(node << 2) | CELL];
  }

  parent(node: Node): Node {
    return this.integers[(node << 2) | PARENT];
  }

  /** How it was reached, for OnwardMoves. */
  arrival(node: Node): number {
    return this.integers[(node << 2) | ARRIVAL];
  }

  /** It is negated once the node is in Closed, so that no new path can beat it. */
  g(node: Node): number {
    return this.costs[(node << 1) | G];
  }

  f(node: Node): number {
    return this.costs[(node << 1) | F];
  }

  close(node: Node, index: number): void {
    this.costs[(node << 1) | G] *= -1;
    this.closedCells[index] = this.cell(node);
  }

  closed(index: number): Cell {
    return this.closedCells[index];
  }

  /** The next in a list of the OpenQueue's. */
  next(node: Node): Node {
    return this.integers[(node << 2) | NEXT];
  }

  link(node: Node, next: Node): void {
    this.integers[(node << 2) | NEXT] = next;
  }

  /** Whether its cell has since been reached more cheaply. heap-js cannot change a key, so such a node is left to lapse. */
  isSuperseded(node: Node): boolean {
    return this.numbers[this.cell(node)] !== node + this.base;
  }

  isOpen(node: Node): boolean {
    return node !== NONE && this.g(node) > 0 && !this.isSuperseded(node);
  }

  isClosed(node: Node): boolean {
    return this.g(node) <= 0;
  }

  /** The order of Open: smaller f, then larger g, then the older node. */
  precedes(a: Node, b: Node): boolean {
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
      for (let node = 1; node < size; node++) this.numbers[this.cell(node)] = node + this.base;
    };
    return { bytes: bytesOf(integers, costs, closedCells), restore };
  }
}
