import { Heap } from 'heap-js';
import { DIAGONAL } from '../../world/moves.js';
import type { Node, Nodes } from './nodes.js';

/** NO_NODE, as a constant that V8 can fold. */
const NONE: Node = 0;
/** One for each bit of `waiting`. */
const BANDS = 32;
/** With a consistent h, a move adds at most twice its cost to f, so the bands span all of Open. */
const BANDS_PER_COST = (BANDS - 2) / (2 * DIAGONAL);

/**
 * Open, as a priority queue. Most nodes are never expanded, so they wait unsorted in narrow bands of f, and a
 * band enters the heap only when the search reaches it.
 */
export class OpenQueue {
  private readonly heap: Heap<Node>;
  /** The first node of each band, in a ring. */
  private readonly heads = new Int32Array(BANDS);
  /** A bit for each band that has nodes. */
  private waiting = 0;
  private band = 0;
  /** It starts as a fraction so that V8 keeps it as a double from the first. */
  private leastF = 0.5;

  constructor(private readonly nodes: Nodes) {
    this.heap = new Heap<Node>((a, b) => (nodes.precedes(a, b) ? -1 : 1));
  }

  /** Empties the queue, for a search that starts at this f. */
  begin(f: number): void {
    // `clear` would allocate a new array in every episode.
    const { heapArray } = this.heap;
    while (heapArray.length > 0) heapArray.pop();
    this.waiting = this.band = 0;
    this.leastF = f;
  }

  add(node: Node, f: number): void {
    const band = (f - this.leastF) * BANDS_PER_COST;
    if (band >= this.band && band < this.band + BANDS) {
      const slot = band & (BANDS - 1);
      this.nodes.links[node] = this.heads[slot] & -((this.waiting >>> slot) & 1);
      this.heads[slot] = node;
      this.waiting |= 1 << slot;
    } else {
      // Only an inconsistent h can put f outside the bands.
      this.heap.add(node);
    }
  }

  /** Takes out the first node in Open; NO_NODE when there is none. */
  takeBest(): Node {
    const { heap, nodes } = this;
    const { heapArray } = heap;
    const { links, f } = nodes;
    // The best so far is kept out of the heap, which is then often not needed at all.
    let best = NONE;
    for (;;) {
      const slot = this.band & (BANDS - 1);
      if (((this.waiting >>> slot) & 1) === 1) {
        this.waiting ^= 1 << slot;
        for (let node = this.heads[slot]; node !== NONE; node = links[node]) {
          if (nodes.isSuperseded(node)) continue;
          let other = node;
          if (best === NONE || nodes.precedes(node, best)) {
            other = best;
            best = node;
          }
          if (other !== NONE) heap.add(other);
        }
      }
      while (heapArray.length > 0 && (best === NONE || nodes.precedes(heapArray[0], best))) {
        const top = heapArray[0];
        const lapsed = nodes.isSuperseded(top);
        if (best === NONE || lapsed) heap.pop();
        else heap.replace(best);
        if (lapsed) continue;
        best = top;
        break;
      }
      const { waiting } = this;
      if (waiting === 0 || (best !== NONE && (f[best] - this.leastF) * BANDS_PER_COST < this.band + 1)) return best;
      const ahead = (waiting >>> slot) | (waiting << (BANDS - slot));
      this.band += 31 - Math.clz32(ahead & -ahead);
    }
  }
}
