import { formatCount, formatNumber } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import { CUE_PHASES, type Cue, type CuePhase } from '../../formats/talks/cues.js';
import type { Setup } from '../../run/setup.js';
import { type Moment, RUN_END, type RunPosition } from '../moment.js';
import { Race } from '../race/race.js';
import type { Racer } from '../race/racer.js';
import { advanceRace, findPosition, goToMoment } from '../race/seek.js';

const SLICE_MS = 100;
/**
 * Time limits for one slice and for the whole rehearsal. A custom algorithm may never return, or never reach a goal.
 */
const [TIME_LIMIT_MS, MAX_TOTAL_MS] = [5000, 20_000];

/** For each phase that a cue can name, the values of an agent's `progress.phase` that mean it is complete. */
const COMPLETED_STATES: Record<CuePhase, readonly string[]> = {
  expand: ['expanded'],
  select: ['selected', 'chosen'],
  learn: ['learned'],
};

/**
 * Plays a scene's run before the talk, to find the moments that its cues refer to and the values of its placeholders.
 */
export class Rehearsal {
  private cachedRace: Race | undefined;
  private readonly giveUpAt: number;

  constructor(readonly setup: Setup) {
    this.giveUpAt = setup.rules.algorithms.some(({ isCustom }) => isCustom)
      ? performance.now() + MAX_TOTAL_MS
      : Infinity;
  }

  /**
   * Returns the race at a moment given by `resolveCue`. The same race is reused, so it is valid only until the next
   * call.
   */
  at(moment: Moment): Race {
    if (moment === RUN_END) return this.playUntil(() => false);
    goToMoment(this.race, moment);
    return this.race;
  }

  /** Returns the race at the end of a trial. If `trial` is Infinity, that is the last trial. */
  afterTrial(trial: number): Race {
    this.race.restoreNearestCheckpoint({ trial, move: Infinity });
    return this.playUntil((race) => race.trial === trial && race.ended);
  }

  /**
   * Returns the moment that a cue refers to, or one moment for each phase if it asks for all of them. Throws if the run
   * has no such moment.
   */
  resolveCue({ at, phase }: Cue): Moment[] {
    if (at === 'end' && !phase) return [RUN_END];
    let racer: Racer | undefined;
    if (at === 'overrule') racer = this.seekFirstOverrule();
    else {
      const { trial, move } = findPosition(this.race, at, (isDone) => this.playUntil(isDone));
      // The episode that makes the agents part begins one move before they stand on different cells.
      if (at === 'parting') this.at({ trial, move: phase ? move - 1 : move, steps: 0 });
    }

    const { position, finished } = this.race;
    const wanted = phase ?? (racer && 'select');
    if (!wanted) return [finished ? RUN_END : { ...position, steps: 0 }];
    const steps = this.countStepsToPhases(racer);
    const found = (wanted === 'phases' ? CUE_PHASES : [wanted]).flatMap((name) => steps.get(name) ?? []);
    if (found.length > 0) return found.map((count) => ({ ...position, steps: count }));
    if (steps.size > 0)
      throw new InputError(`this episode has no "${wanted}", only ${[...steps.keys()].join(' and ')}.`);
    throw new InputError(`no episode begins after move ${position.move}. ${this.describeNextEpisode(position)}`);
  }

  private get race(): Race {
    this.cachedRace ??= new Race(this.setup);
    return this.cachedRace;
  }

  private playUntil(isDone: (race: Race) => boolean): Race {
    const { race } = this;
    if (race.midMove) race.restoreNearestCheckpoint(race.position);
    while (!isDone(race) && !race.finished) {
      const deadline = performance.now() + SLICE_MS;
      race.runGuarded(TIME_LIMIT_MS, () => advanceRace(race, isDone, deadline));
      if (race.failure) throw new InputError(race.failure.message);
      if (deadline < this.giveUpAt) continue;
      throw new InputError(`the run is still going after ${formatCount(race.move, 'move')}. Give it "max-moves:".`);
    }
    return race;
  }

  /**
   * Goes to just before the first episode in which an agent does not select the best cell in Open, and returns that
   * racer.
   */
  private seekFirstOverrule(): Racer {
    const overruled = ({ log }: Racer): boolean =>
      log.some((entry) => entry.kind === 'episode' && entry.explanation.overrules);
    this.at({ trial: 1, move: 0, steps: 0 });
    const { racers, trial, move } = this.playUntil((race) => race.racers.some(overruled));
    const racer = racers.find(overruled);
    if (!racer)
      throw new InputError(
        '"overrule" needs an agent that chooses a cell other than the one with the best f, and none here does.',
      );
    this.at({ trial, move: move - 1, steps: 0 });
    return racer;
  }

  /**
   * Counts the steps from here that complete each phase. It follows the racer `only`, or else the first racer that
   * begins an episode.
   */
  private countStepsToPhases(only: Racer | undefined): Map<CuePhase, number> {
    const { race } = this;
    const steps = new Map<CuePhase, number>();
    let racer = only;
    for (let count = 1; !race.ended; count++) {
      race.stepPhase();
      if (!race.midMove) break;
      racer ??= race.racers.find(({ agent }) => agent.progress.phase !== 'moved');
      const name = CUE_PHASES.find((each) => COMPLETED_STATES[each].includes(racer?.agent.progress.phase ?? ''));
      if (name) steps.set(name, count);
    }
    return steps;
  }

  private describeNextEpisode(from: RunPosition): string {
    this.at({ ...from, steps: 0 });
    const startsEpisode = ({ agent: { progress } }: Racer): boolean =>
      progress.status === 'running' && progress.routeRemaining === 0;
    const { ended, move } = this.playUntil(
      (race) => race.ended || (race.move > from.move && race.racers.some(startsEpisode)),
    );
    return ended ? 'The trial has no more episodes.' : `The next begins after move ${formatNumber(move)}.`;
  }
}
