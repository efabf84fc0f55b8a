import { comparePositions, END, type Moment, type Position } from './moment.js';
import type { Race } from './race.js';

/** A position, whose move may be infinite for a trial's end; the end of the run; or where a race parts. */
export type Destination = Position | 'end' | 'parting';

/** A journey to another moment of a race, made in slices so that it can show progress and be cancelled. */
export class Seek {
  /** Unknown for the end, and for a parting that has not been seen yet. */
  private readonly target: Position | undefined;
  private readonly origin: Position;

  constructor(
    private readonly race: Race,
    readonly destination: Destination,
  ) {
    this.target = destination === 'end' ? undefined : destination === 'parting' ? race.parting : destination;
    race.approach(this.target ?? { trial: race.trial, move: Infinity });
    this.origin = race.position;
  }

  /** The share of the way that is done, where the way is known. */
  get progress(): number | undefined {
    const { race, origin, target } = this;
    if (!target) return undefined;
    if (target.trial > origin.trial) return (race.trial - origin.trial) / (target.trial + 1 - origin.trial);
    return target.move < Infinity ? (race.move - origin.move) / Math.max(1, target.move - origin.move) : undefined;
  }

  /** Goes on until `deadline` on the performance clock, and tells whether it has got as far as it can. */
  advance(deadline = Infinity): boolean {
    const { race } = this;
    const isLate = race.alarmAt(deadline);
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
    return this.destination === 'parting' && this.race.parting !== undefined;
  }
}

/** Takes a race to a moment at once. */
export function goToMoment(race: Race, at: Moment): void {
  new Seek(race, at === END ? 'end' : at).advance();
  for (let i = 0; i < at.steps && !race.ended; i++) race.stepPhase();
}
