import type { Snapshot } from '../search/snapshot.js';

/** A moment between two moves. */
export interface Position {
  readonly trial: number;
  readonly move: number;
}

export function comparePositions(a: Position, b: Position): number {
  return a.trial !== b.trial ? a.trial - b.trial : a.move - b.move;
}

export interface Checkpoint extends Position {
  /** The moves and expansions that lead up to it: what it saves a seek from doing. */
  readonly work: number;
  readonly lanes: Snapshot;
}

/** Finding the least useful is a scan, so small checkpoints are limited in number too. */
const MOST_CHECKPOINTS = 64;

/** Saved states in bounded memory: close together around the present, and ever sparser away from it. */
export class Checkpoints {
  private readonly saved: Checkpoint[];

  constructor(
    first: Checkpoint,
    private readonly mostBytes: number,
  ) {
    this.saved = [first];
  }

  get bytes(): number {
    return this.saved.reduce((sum, { lanes }) => sum + lanes.bytes, 0);
  }

  /** The last one that is not after `position`. */
  before(position: Position): Checkpoint {
    return this.saved.findLast((checkpoint) => comparePositions(checkpoint, position) <= 0) ?? this.saved[0];
  }

  add(checkpoint: Checkpoint): void {
    const { saved } = this;
    saved.splice(saved.indexOf(this.before(checkpoint)) + 1, 0, checkpoint);
    while (saved.length > MOST_CHECKPOINTS || (saved.length > 2 && this.bytes > this.mostBytes)) {
      saved.splice(this.leastUseful(checkpoint), 1);
    }
  }

  /** The one that leaves the smallest gap for its distance from the present. The first always stays. */
  private leastUseful(present: Checkpoint): number {
    const { saved } = this;
    let index = 0;
    let least = Infinity;
    for (let i = 1; i < saved.length; i++) {
      if (saved[i] === present) continue;
      const gap = (saved[i + 1] ?? saved[i]).work - saved[i - 1].work;
      const use = gap / Math.abs(saved[i].work - present.work);
      if (index === 0 || use < least) [index, least] = [i, use];
    }
    return index;
  }
}
