import type { Snapshot } from '../search/snapshot.js';
import { comparePositions, type Position } from './moment.js';

export interface History {
  /** The memory that checkpoints may take. */
  readonly bytes: number;
  /** The least work between two checkpoints. */
  readonly spacing: number;
}

export const DEFAULT_HISTORY: History = { bytes: 64 * 2 ** 20, spacing: 60_000 };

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
  /** Until this much work has been done, there is no need to ask whether another is wanted. */
  private due = 0;

  constructor(
    first: Checkpoint,
    private readonly history: History,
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

  /** Keeps the present state, if enough work lies between it and the checkpoint before. `save` may give none. */
  offer(now: Omit<Checkpoint, 'lanes'>, save: () => Checkpoint | undefined): void {
    if (now.work < this.due) return;
    const { spacing } = this.history;
    // A large state is slow to copy, so it is copied less often.
    const dueAfter = ({ work, lanes }: Checkpoint): number => work + Math.max(spacing, lanes.bytes / 64);
    const checkpoint = now.work >= dueAfter(this.before(now)) && save();
    if (checkpoint) this.add(checkpoint);
    const due = dueAfter(this.before(now));
    this.due = due > now.work ? due : now.work + spacing;
  }

  /** Puts the lanes back as a checkpoint has them. */
  restore({ lanes, work }: Checkpoint): void {
    lanes.restore();
    this.due = work;
  }

  private add(checkpoint: Checkpoint): void {
    const { saved } = this;
    saved.splice(saved.indexOf(this.before(checkpoint)) + 1, 0, checkpoint);
    while (saved.length > MOST_CHECKPOINTS || (saved.length > 2 && this.bytes > this.history.bytes)) {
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
