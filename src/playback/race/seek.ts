import { comparePositions, type Moment, RUN_END, type RunPosition } from '../moment.js';
import type { Race } from './race.js';

/**
 * Where to seek: a position (a move of Infinity means the end of that trial), the end of the run, or the point where
 * the racers diverge.
 */
export type SeekGoal = RunPosition | 'end' | 'parting';

/**
 * Takes a race to another position. The work is done in slices, so that a long seek can show progress and be cancelled.
 */
export class Seek {
  /** The position to reach. It is undefined when seeking the end, or a divergence that has not been found yet. */
  private readonly target: RunPosition | undefined;
  private readonly origin: RunPosition;

  constructor(
    private readonly race: Race,
    readonly goal: SeekGoal,
  ) {
    this.target = goal === 'end' ? undefined : goal === 'parting' ? race.divergence : goal;
    race.restoreNearestCheckpoint(this.target ?? { trial: race.trial, move: Infinity });
    this.origin = race.position;
  }

  /** The fraction of the seek that is done, or undefined if its length is unknown. */
  get progress(): number | undefined {
    const { race, origin, target } = this;
    if (!target) return undefined;
    if (target.trial > origin.trial) return (race.trial - origin.trial) / (target.trial + 1 - origin.trial);
    return target.move < Infinity ? (race.move - origin.move) / Math.max(1, target.move - origin.move) : undefined;
  }

  /**
   * Advances the race until `deadline`, in `performance.now()` time. Returns true once it has arrived or can go no
   * further.
   */
  advance(deadline = Infinity): boolean {
    const { race } = this;
    const isLate = race.createDeadlineCheck(deadline);
    while (!this.hasArrived()) {
      if (isLate()) return false;
      if (!race.ended) race.tick();
      else if (this.target ? race.solved && race.trial < this.target.trial : race.wantsNextTrial) race.nextTrial();
      else break;
    }
    return true;
  }

  private hasArrived(): boolean {
    if (this.target) return comparePositions(this.race, this.target) >= 0;
    return this.goal === 'parting' && this.race.divergence !== undefined;
  }
}

/** Takes a race to a moment synchronously, however long that takes. */
export function goToMoment(race: Race, at: Moment): void {
  new Seek(race, at === RUN_END ? 'end' : at).advance();
  for (let i = 0; i < at.steps && !race.ended; i++) race.stepPhase();
}
