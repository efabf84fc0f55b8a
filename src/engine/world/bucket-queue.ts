import { growArray } from './cell-list.js';
import { type Cell, NO_CELL } from './grid.js';
import { STRAIGHT_COST } from './moves.js';

/** Entries that would fall beyond this many buckets wait in an overflow list until the buckets are empty. */
const MAX_BUCKETS = 1 << 16;

/**
 * A priority queue of cells for Dijkstra's algorithm, made of buckets that are one straight move wide. No move costs
 * less than that, so the cells in a bucket cannot improve each other and need no sorting.
 */
export class BucketQueue {
  /** The distance with which the most recently popped cell was pushed. */
  distance = 0;
  private minDistance = 0;
  private bucketWidth = STRAIGHT_COST;
  private bucket = 0;
  private lastBucket = 0;
  // Each bucket is a linked list of entries. Entry 0 marks the end of a list, and popped entries are reused.
  private heads = new Int32Array(64);
  private nextEntries = new Int32Array(64);
  private cells = new Int32Array(64);
  private distances = new Float64Array(64);
  private entryCount = 1;
  private firstFreeEntry = 0;
  /** The cells that lie beyond the last possible bucket, with their distances. */
  private overflow: [Cell, number][] = [];

  /**
   * Empties the queue for a new search, in which no distance is below `minDistance` and moves cost `weight` times as
   * much as usual.
   */
  begin(minDistance: number, weight: number): void {
    // The buckets are already empty, unless the previous search was interrupted.
    for (let bucket = this.bucket; bucket <= this.lastBucket; bucket++) this.heads[bucket] = 0;
    if (this.overflow.length > 0) this.overflow = [];
    this.minDistance = minDistance;
    this.bucketWidth = weight * STRAIGHT_COST;
    this.bucket = this.lastBucket = this.firstFreeEntry = 0;
    this.entryCount = 1;
  }

  push(cell: Cell, distance: number): void {
    const offset = (distance - this.minDistance) / this.bucketWidth;
    if (offset >= MAX_BUCKETS) {
      this.overflow.push([cell, distance]);
      return;
    }
    const bucket = offset | 0;
    if (bucket > this.lastBucket) this.extendToBucket(bucket);
    let entry = this.firstFreeEntry;
    if (entry !== 0) this.firstFreeEntry = this.nextEntries[entry];
    else entry = this.allocateEntry();
    this.cells[entry] = cell;
    this.distances[entry] = distance;
    this.nextEntries[entry] = this.heads[bucket];
    this.heads[bucket] = entry;
  }

  /**
   * Removes and returns a cell from the lowest bucket, which no other queued cell can improve. Returns NO_CELL if the
   * queue is empty.
   */
  pop(): Cell {
    const { heads } = this;
    while (heads[this.bucket] === 0) {
      if (this.bucket === this.lastBucket) return this.overflow.length > 0 ? this.popFromOverflow() : NO_CELL;
      this.bucket++;
    }
    const entry = heads[this.bucket];
    heads[this.bucket] = this.nextEntries[entry];
    this.nextEntries[entry] = this.firstFreeEntry;
    this.firstFreeEntry = entry;
    this.distance = this.distances[entry];
    return this.cells[entry];
  }

  private popFromOverflow(): Cell {
    const { overflow } = this;
    this.begin(
      overflow.reduce((least, [, distance]) => Math.min(least, distance), Infinity),
      this.bucketWidth / STRAIGHT_COST,
    );
    for (const [cell, distance] of overflow) this.push(cell, distance);
    return this.pop();
  }

  private extendToBucket(bucket: number): void {
    this.lastBucket = bucket;
    if (bucket >= this.heads.length) this.heads = growArray(this.heads, bucket + 1);
  }

  private allocateEntry(): number {
    if (this.entryCount === this.cells.length) {
      this.nextEntries = growArray(this.nextEntries, 0);
      this.cells = growArray(this.cells, 0);
      this.distances = growArray(this.distances, 0);
    }
    return this.entryCount++;
  }
}
