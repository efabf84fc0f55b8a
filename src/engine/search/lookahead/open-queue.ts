import { Heap } from 'heap-js';
import { DIAGONAL_COST } from '../../world/moves.js';
import type { NodeId, NodeStore } from './node-store.js';

const NO_NODE: NodeId = 0;
/** There is one band for each bit of `occupiedBands`. */
const BAND_COUNT = 32;
/**
 * With a consistent h, a move adds at most twice its cost to f. At this scale, the bands therefore cover every f in
 * Open.
 */
const BANDS_PER_COST = (BAND_COUNT - 2) / (2 * DIAGONAL_COST);

/**
 * The priority queue for A*'s Open. It is a heap, with two shortcuts that keep most nodes out of it. First, most nodes
 * are never expanded, so they wait unsorted in narrow bands of f, and a band enters the heap only when the search
 * reaches it. Second, a child whose f is no greater than its parent's comes before all older nodes, so it is taken next
 * without entering the heap.
 */
export class OpenQueue {
  private readonly heap: Heap<NodeId>;
  /**
   * The first node of each band's linked list. The array is circular: a band that is too far ahead shares an earlier
   * slot, which only means that its nodes enter the heap early.
   */
  private readonly heads = new Int32Array(BAND_COUNT);
  /** A bit mask of the bands that hold nodes. */
  private occupiedBands = 0;
  /** The current band. All earlier bands are empty. */
  private band = 0;
  /** The f at which band 0 begins. It starts as a fraction, so that V8 stores it as a double from the beginning. */
  private startF = 0.5;
  /** The child that will be taken next without entering the heap, or NO_NODE. */
  private nextChild = NO_NODE;

  constructor(private readonly nodes: NodeStore) {
    this.heap = new Heap<NodeId>((a, b) => (nodes.precedes(a, b) ? -1 : 1));
  }

  /** Empties the queue, for a search that starts at this f. */
  begin(f: number): void {
    // The heap's own `clear` would allocate a new array in every episode.
    const { heapArray } = this.heap;
    while (heapArray.length > 0) heapArray.pop();
    this.occupiedBands = this.band = 0;
    this.nextChild = NO_NODE;
    this.startF = f;
  }

  /** Adds a child of the node that was last taken. */
  add(child: NodeId, f: number, parentF: number): void {
    let node = child;
    let { band } = this;
    if (f > parentF) band = this.bandOf(f);
    else {
      if (this.nextChild === NO_NODE || this.nodes.precedes(child, this.nextChild)) {
        node = this.nextChild;
        this.nextChild = child;
      }
      if (node === NO_NODE) return;
    }
    const slot = band & (BAND_COUNT - 1);
    this.nodes.setNext(node, this.heads[slot] & -((this.occupiedBands >>> slot) & 1));
    this.heads[slot] = node;
    this.occupiedBands |= 1 << slot;
  }

  /** Removes and returns the first node in Open. */
  takeFirst(): NodeId {
    const { nextChild } = this;
    this.nextChild = NO_NODE;
    return nextChild === NO_NODE ? this.takeFromHeap() : nextChild;
  }

  private takeFromHeap(): NodeId {
    const { heap, nodes } = this;
    const { heapArray } = heap;
    while (heapArray.length > 0 && nodes.isSuperseded(heapArray[0])) heap.pop();
    const top = heapArray.length > 0 ? heapArray[0] : NO_NODE;
    // The best node found so far is kept out of the heap, so that often the heap is not used at all.
    let first = top;
    while (this.occupiedBands !== 0) {
      const band = this.nextOccupiedBand();
      // Never skip the current band. With an inconsistent h, it also holds the nodes that belong to earlier bands.
      if (first !== NO_NODE && band > this.band && this.bandPosition(nodes.f(first)) < band) break;
      this.band = band;
      this.occupiedBands ^= 1 << band;
      for (let node = this.heads[band & (BAND_COUNT - 1)]; node !== NO_NODE; node = nodes.next(node)) {
        if (nodes.isSuperseded(node)) continue;
        let other = node;
        if (first === NO_NODE || nodes.precedes(node, first)) {
          other = first;
          first = node;
        }
        if (other !== top) heap.add(other);
      }
    }
    if (first === top) heap.pop();
    return first;
  }

  private bandOf(f: number): number {
    const position = this.bandPosition(f);
    return position >= this.band ? position | 0 : this.band;
  }

  private bandPosition(f: number): number {
    return (f - this.startF) * BANDS_PER_COST;
  }

  private nextOccupiedBand(): number {
    const { occupiedBands, band } = this;
    const rotated = (occupiedBands >>> band) | (occupiedBands << (BAND_COUNT - band));
    return band + 31 - Math.clz32(rotated & -rotated);
  }
}
