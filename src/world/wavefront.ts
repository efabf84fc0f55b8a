import { grown } from './cell-list.js';
import { type Cell, NO_CELL } from './grid.js';
import { STRAIGHT } from './moves.js';

/** Distances further apart than this many buckets are taken a stretch at a time. */
const MOST_BUCKETS = 1 << 16;

/**
 * The frontier of Dijkstra's algorithm, in buckets one straight move wide. No move is cheaper than that, so the
 * cells of one bucket cannot improve each other and need no order among themselves.
 */
export class Wavefront {
  /** The distance that the cell last popped was pushed with. */
  distance = 0;
  private floor = 0;
  private width = STRAIGHT;
  private bucket = 0;
  private lastBucket = 0;
  // Buckets are linked lists of entries. Entry 0 ends a list, and popped entries are used again.
  private heads = new Int32Array(64);
  private links = new Int32Array(64);
  private cells = new Int32Array(64);
  private distances = new Float64Array(64);
  private entries = 1;
  private free = 0;
  /** What lies beyond the last bucket. */
  private far: [Cell, number][] = [];

  /** Starts a search in which no distance is below `floor`, and moves cost `weight` times as much as usual. */
  begin(floor: number, weight: number): void {
    // Only a search that was cut short leaves anything behind.
    for (let bucket = this.bucket; bucket <= this.lastBucket; bucket++) this.heads[bucket] = 0;
    if (this.far.length > 0) this.far = [];
    this.floor = floor;
    this.width = weight * STRAIGHT;
    this.bucket = this.lastBucket = this.free = 0;
    this.entries = 1;
  }

  push(cell: Cell, distance: number): void {
    const offset = (distance - this.floor) / this.width;
    if (offset >= MOST_BUCKETS) {
      this.far.push([cell, distance]);
      return;
    }
    const bucket = offset | 0;
    if (bucket > this.lastBucket) this.extend(bucket);
    let entry = this.free;
    if (entry !== 0) this.free = this.links[entry];
    else entry = this.newEntry();
    this.cells[entry] = cell;
    this.distances[entry] = distance;
    this.links[entry] = this.heads[bucket];
    this.heads[bucket] = entry;
  }

  /** A cell that no other can improve, or NO_CELL when none is left. */
  pop(): Cell {
    const { heads } = this;
    while (heads[this.bucket] === 0) {
      if (this.bucket === this.lastBucket) return this.far.length > 0 ? this.popFar() : NO_CELL;
      this.bucket++;
    }
    const entry = heads[this.bucket];
    heads[this.bucket] = this.links[entry];
    this.links[entry] = this.free;
    this.free = entry;
    this.distance = this.distances[entry];
    return this.cells[entry];
  }

  private popFar(): Cell {
    const { far } = this;
    this.begin(
      far.reduce((least, [, distance]) => Math.min(least, distance), Infinity),
      this.width / STRAIGHT,
    );
    for (const [cell, distance] of far) this.push(cell, distance);
    return this.pop();
  }

  private extend(bucket: number): void {
    this.lastBucket = bucket;
    if (bucket >= this.heads.length) this.heads = grown(this.heads, bucket + 1);
  }

  private newEntry(): number {
    if (this.entries === this.cells.length) {
      this.links = grown(this.links, 0);
      this.cells = grown(this.cells, 0);
      this.distances = grown(this.distances, 0);
    }
    return this.entries++;
  }
}
