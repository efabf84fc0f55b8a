import { Heap } from 'heap-js';
import { DIAGONAL } from '../../world/moves.js';
import type { Node, Nodes } from './nodes.js';

const NONE: Node = 0;
/** One for each bit of `waiting`. */
const BANDS = 32;
/** With a consistent h, a move adds at most twice its cost to f, so the bands span all of Open. */
const BANDS_PER_COST = (BANDS - 2) / (2 * DIAGONAL);

/**
 * Open: a heap, with two ways round it. Most nodes are never expanded, so they wait unsorted in narrow bands of f, and
 * a band enters the heap only when the search reaches it. And a child whose f is no more than its parent's comes before
 * all the older nodes, so it is simply taken next.
 */
export class OpenQueue {
  private readonly heap: Heap<Node>;
  /** The first node of each band. They form a ring, in which a band too far ahead is only reached early. */
  private readonly heads = new Int32Array(BANDS);
  /** A bit for each band that has nodes. */
  private waiting = 0;
  /** No node waits in a band before this. */
  private band = 0;
  /** Where band 0 begins. It starts as a fraction so that V8 keeps it as a double from the first. */
  private floor = 0.5;
  /** The child to take next, if there is one. */
  private leader = NONE;

  constructor(private readonly nodes: Nodes) {
    this.heap = new Heap<Node>((a, b) => (nodes.precedes(a, b) ? -1 : 1));
  }

  /** Empties the queue, for a search that starts at this f. */
  begin(f: number): void {
    // `clear` would allocate a new array in every episode.
    const { heapArray } = this.heap;
    while (heapArray.length > 0) heapArray.pop();
    this.waiting = this.band = 0;
    this.leader = NONE;
    this.floor = f;
  }

  /** Adds a child of the node that was last taken. */
  add(child: Node, f: number, parentF: number): void {
    let node = child;
    let { band } = this;
    if (f > parentF) band = this.bandOf(f);
    else {
      if (this.leader === NONE || this.nodes.precedes(child, this.leader)) {
        node = this.leader;
        this.leader = child;
      }
      if (node === NONE) return;
    }
    const slot = band & (BANDS - 1);
    this.nodes.link(node, this.heads[slot] & -((this.waiting >>> slot) & 1));
    this.heads[slot] = node;
    this.waiting |= 1 << slot;
  }

  /** Takes out the first node in Open. */
  takeFirst(): Node {
    const { leader } = this;
    this.leader = NONE;
    return leader === NONE ? this.takeFromHeap() : leader;
  }

  private takeFromHeap(): Node {
    const { heap, nodes } = this;
    const { heapArray } = heap;
    while (heapArray.length > 0 && nodes.isSuperseded(heapArray[0])) heap.pop();
    const top = heapArray.length > 0 ? heapArray[0] : NONE;
    // The first so far is kept out of the heap, which is then often not needed at all.
    let first = top;
    while (this.waiting !== 0) {
      const band = this.nextBand();
      // The present band is never passed over: under an inconsistent h, it also holds what belongs before it.
      if (first !== NONE && band > this.band && this.placeOf(nodes.f(first)) < band) break;
      this.band = band;
      this.waiting ^= 1 << band;
      for (let node = this.heads[band & (BANDS - 1)]; node !== NONE; node = nodes.next(node)) {
        if (nodes.isSuperseded(node)) continue;
        let other = node;
        if (first === NONE || nodes.precedes(node, first)) {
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
    const place = this.placeOf(f);
    return place >= this.band ? place | 0 : this.band;
  }

  private placeOf(f: number): number {
    return (f - this.floor) * BANDS_PER_COST;
  }

  private nextBand(): number {
    const { waiting, band } = this;
    const ahead = (waiting >>> band) | (waiting << (BANDS - band));
    return band + 31 - Math.clz32(ahead & -ahead);
  }
}
