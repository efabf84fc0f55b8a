import type { Snapshot } from '../../engine/search/snapshot.js';
import { comparePositions, type RunPosition } from '../moment.js';

/** Limits on the checkpoints that a race keeps for rewinding. */
export interface HistoryLimits {
  /** The most memory that all checkpoints together may use. */
  readonly bytes: number;
  /** The minimum work, in moves and expansions, between two checkpoints. */
  readonly spacing: number;
}

export const DEFAULT_HISTORY_LIMITS: HistoryLimits = { bytes: 64 * 2 ** 20, spacing: 60_000 };

/** The saved state of a whole race between two moves. A seek restores one and plays on from there. */
export interface Checkpoint extends RunPosition {
  /** The moves and expansions made since the start of the run. A seek that restores this checkpoint skips that work. */
  readonly work: number;
  readonly racers: Snapshot;
}

/** Choosing a checkpoint to discard scans the whole list, so their number is limited even when they are small. */
const MAX_CHECKPOINTS = 64;

/**
 * Stores a race's checkpoints in bounded memory. They are kept close together near the current position, and further
 * apart away from it.
 */
export class CheckpointStore {
  private readonly saved: Checkpoint[];
  /** `saveIfDue` returns at once until the race has done this much work. */
  private due = 0;

  constructor(
    first: Checkpoint,
    private readonly history: HistoryLimits,
  ) {
    this.saved = [first];
  }

  /** The total memory that the checkpoints use. */
  get bytes(): number {
    return this.saved.reduce((sum, { racers }) => sum + racers.bytes, 0);
  }

  /** Returns the last checkpoint at or before `position`. */
  latestAtOrBefore(position: RunPosition): Checkpoint {
    return this.saved.findLast((checkpoint) => comparePositions(checkpoint, position) <= 0) ?? this.saved[0];
  }

  /**
   * Saves the current state if enough work has been done since the previous checkpoint. `save` returns undefined if the
   * state cannot be copied.
   */
  saveIfDue(now: Omit<Checkpoint, 'racers'>, save: () => Checkpoint | undefined): void {
    if (now.work < this.due) return;
    const { spacing } = this.history;
    // A large state is slow to copy, so it is saved less often.
    const dueAfter = ({ work, racers }: Checkpoint): number => work + Math.max(spacing, racers.bytes / 64);
    const checkpoint = now.work >= dueAfter(this.latestAtOrBefore(now)) && save();
    if (checkpoint) this.add(checkpoint);
    const due = dueAfter(this.latestAtOrBefore(now));
    this.due = due > now.work ? due : now.work + spacing;
  }

  /** Restores the racers to the state saved in a checkpoint. */
  restore({ racers, work }: Checkpoint): void {
    racers.restore();
    this.due = work;
  }

  private add(checkpoint: Checkpoint): void {
    const { saved } = this;
    saved.splice(saved.indexOf(this.latestAtOrBefore(checkpoint)) + 1, 0, checkpoint);
    while (saved.length > MAX_CHECKPOINTS || (saved.length > 2 && this.bytes > this.history.bytes)) {
      saved.splice(this.findLeastUseful(checkpoint), 1);
    }
  }

  /**
   * Returns the index of the checkpoint whose removal leaves the smallest gap, relative to its distance from the
   * current position. The first checkpoint is always kept.
   */
  private findLeastUseful(present: Checkpoint): number {
    const { saved } = this;
    let index = 0;
    let least = Infinity;
    for (let i = 1; i < saved.length; i++) {
      if (saved[i] === present) continue;
      const gap = (saved[i + 1] ?? saved[i]).work - saved[i - 1].work;
      const usefulness = gap / Math.abs(saved[i].work - present.work);
      if (index === 0 || usefulness < least) [index, least] = [i, usefulness];
    }
    return index;
  }
}
