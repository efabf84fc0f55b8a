import { formatCount } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import type { SeekTarget } from '../../formats/seek-target.js';
import { comparePositions, type Moment, RUN_END, type RunPosition } from '../moment.js';
import type { Race } from './race.js';

/**
 * Plays a race until `isDone` or until it can go no further, and returns true. Returns false if `deadline`, in
 * `performance.now()` time, comes first. `lastTrial` overrides the number of trials in the rules.
 */
export function advanceRace(
  race: Race,
  isDone: (race: Race) => boolean,
  deadline = Infinity,
  lastTrial?: number,
): boolean {
  const isLate = race.createDeadlineCheck(deadline);
  while (!isDone(race)) {
    if (isLate()) return false;
    if (!race.ended) {
      // Waiting for a program counts as no work, so `isLate` would not notice the time that it takes.
      if (!race.tick() && performance.now() >= deadline) return false;
    } else if (lastTrial === undefined ? race.wantsNextTrial : race.solved && race.trial < lastTrial) race.nextTrial();
    else break;
  }
  return true;
}

/**
 * Takes a race to another position. The work is done in slices, so that a long seek can show progress and be cancelled.
 * It may go past the last trial in the rules, and stops as near as it can to a target that the run never reaches.
 */
export class Seek {
  /** The position to reach. It is undefined when seeking the end, or a divergence that has not been found yet. */
  private readonly destination: RunPosition | undefined;
  private readonly origin: RunPosition;

  constructor(
    private readonly race: Race,
    readonly seekTarget: SeekTarget,
  ) {
    this.destination = seekTarget === 'end' ? undefined : seekTarget === 'parting' ? race.divergence : seekTarget;
    race.restoreNearestCheckpoint(this.destination ?? { trial: race.trial, move: Infinity });
    this.origin = race.position;
  }

  /** The fraction of the seek that is done, or undefined if its length is unknown. */
  get progress(): number | undefined {
    const { race, origin, destination } = this;
    if (!destination) return undefined;
    if (destination.trial > origin.trial) return (race.trial - origin.trial) / (destination.trial + 1 - origin.trial);
    return destination.move < Infinity
      ? (race.move - origin.move) / Math.max(1, destination.move - origin.move)
      : undefined;
  }

  /**
   * Advances the race until `deadline`, in `performance.now()` time. Returns true once it has arrived or can go no
   * further.
   */
  advance(deadline = Infinity): boolean {
    return advanceRace(this.race, () => this.hasArrived(), deadline, this.destination?.trial);
  }

  private hasArrived(): boolean {
    if (this.destination) return comparePositions(this.race, this.destination) >= 0;
    return this.seekTarget === 'parting' && this.race.divergence !== undefined;
  }
}

/** Takes a race to a moment synchronously, however long that takes. */
export function goToMoment(race: Race, at: Moment): void {
  new Seek(race, at === RUN_END ? 'end' : at).advance();
  for (let i = 0; i < at.steps && !race.ended; i++) race.stepPhase();
}

/**
 * Finds a target's position within the trials that the rules ask for, and throws an InputError if the run never gets
 * there. `playUntil` advances the race, and can be given in order to add time limits.
 */
export function findPosition(
  race: Race,
  seekTarget: SeekTarget,
  playUntil = (isDone: (race: Race) => boolean): unknown => advanceRace(race, isDone),
): RunPosition {
  if (seekTarget === 'end') {
    playUntil(() => false);
    return race.position;
  }
  if (seekTarget === 'parting') {
    if (race.racers.length > 1) playUntil(({ divergence }) => divergence !== undefined);
    if (!race.divergence) throw new InputError('"parting" needs a race in which the agents take different paths.');
    return race.divergence;
  }
  const { trial, move } = seekTarget;
  race.restoreNearestCheckpoint(seekTarget);
  playUntil((now) => now.trial === trial && (now.move >= move || now.ended));
  if (race.trial < trial) {
    const hint = race.solved && race.setup.rules.trials !== 'converge' ? ` Set "trials" to ${trial}.` : '';
    throw new InputError(`the run ends after ${formatCount(race.trial, 'trial')}, before trial ${trial}.${hint}`);
  }
  if (race.move >= move || move === Infinity) return race.position;
  const what = race.finished && trial === 1 ? 'the run' : `trial ${trial}`;
  throw new InputError(`${what} ends at move ${race.move}, before move ${move}.`);
}
