import { type Cue, PHASES, type PhaseName } from '../formats/cues.js';
import { InputError } from '../formats/input-error.js';
import { counted, formatNumber } from '../formats/numbers.js';
import type { Lane } from '../playback/lane.js';
import { END, type Moment, type Position } from '../playback/moment.js';
import { Race } from '../playback/race.js';
import { goToMoment } from '../playback/seek.js';
import type { Setup } from '../run/setup.js';

const SLICE_MS = 100;
/** Someone's own agent may never answer, or never arrive. */
const [TIME_LIMIT_MS, MOST_MS] = [5000, 20_000];

/** The phases of an agent that show each one to be over. */
const OVER: Record<PhaseName, readonly string[]> = {
  expand: ['expanded'],
  select: ['selected', 'chosen'],
  learn: ['learned'],
};

/** A scene's run, played before the talk to find where its cues fall and what its figures are. */
export class Rehearsal {
  private played: Race | undefined;
  private readonly giveUpAt: number;

  constructor(readonly setup: Setup) {
    this.giveUpAt = setup.rules.algorithms.some(({ withinTime }) => withinTime)
      ? performance.now() + MOST_MS
      : Infinity;
  }

  /** The race at a moment that `find` gave. It is good until the next call. */
  at(moment: Moment): Race {
    if (moment === END) return this.playUntil(() => false);
    goToMoment(this.race, moment);
    return this.race;
  }

  /** The race when a trial has ended; for an infinite one, the last. */
  after(trial: number): Race {
    this.race.approach({ trial, move: Infinity });
    return this.playUntil((race) => race.trial === trial && race.ended);
  }

  /** One moment, or one for each phase. */
  find({ at, phase, text }: Cue): Moment[] {
    if (at === 'end' && !phase) return [END];
    let lane: Lane | undefined;
    if (at === 'end') this.at(END);
    else if (at === 'parting') this.findParting(phase !== undefined);
    else if (at === 'overrule') lane = this.findOverruling();
    else this.findMove(at, text);

    const { position, finished } = this.race;
    const wanted = phase ?? (lane && 'select');
    if (!wanted) return [finished ? END : { ...position, steps: 0 }];
    const steps = this.stepsOfPhases(lane);
    const found = (wanted === 'phases' ? PHASES : [wanted]).flatMap((name) => steps.get(name) ?? []);
    if (found.length > 0) return found.map((count) => ({ ...position, steps: count }));
    if (steps.size > 0)
      throw new InputError(`this episode has no "${wanted}", only ${[...steps.keys()].join(' and ')}.`);
    throw new InputError(`no episode begins after move ${position.move}. ${this.nextEpisode(position)}`);
  }

  private get race(): Race {
    this.played ??= new Race(this.setup);
    return this.played;
  }

  private playUntil(isThere: (race: Race) => boolean): Race {
    const { race } = this;
    if (race.midMove) race.approach(race.position);
    while (!isThere(race) && !race.finished) {
      const deadline = performance.now() + SLICE_MS;
      race.guarded(TIME_LIMIT_MS, () => {
        const isLate = race.alarmAt(deadline);
        while (!isThere(race) && !race.finished && !isLate()) {
          if (race.ended) race.nextTrial();
          else race.tick();
        }
      });
      if (race.fault) throw new InputError(race.fault.message);
      if (deadline < this.giveUpAt) continue;
      throw new InputError(`the run is still going after ${counted(race.move, 'move')}. Give it "max-moves:".`);
    }
    return race;
  }

  private findMove({ trial, move }: Position, text: string): void {
    this.race.approach({ trial, move });
    const race = this.playUntil((now) => now.trial === trial && (now.move >= move || now.ended));
    if (race.trial < trial) {
      const hint = race.solved && this.setup.rules.trials !== 'converge' ? ` Give it "trials: ${trial}".` : '';
      throw new InputError(`the run ends after ${counted(race.trial, 'trial')}, before ${text}.${hint}`);
    }
    if (race.move >= move || move === Infinity) return;
    const what = race.finished && trial === 1 ? 'the run' : `trial ${trial}`;
    throw new InputError(`${what} ends at move ${race.move}, before the pause at ${move}.`);
  }

  /** The episode of a parting is the one that leads to it. */
  private findParting(before: boolean): void {
    const { parting } = this.race.lanes.length > 1 ? this.playUntil((race) => race.parting !== undefined) : this.race;
    if (!parting) throw new InputError('"parting" needs a race whose agents part.');
    this.at({ trial: parting.trial, move: parting.move - Number(before), steps: 0 });
  }

  /** Goes to the brink of the first episode in which an agent does not take the first cell in Open. */
  private findOverruling(): Lane {
    const overruled = ({ log }: Lane): boolean =>
      log.some((entry) => entry.kind === 'episode' && entry.account.overrules);
    this.at({ trial: 1, move: 0, steps: 0 });
    const { lanes, trial, move } = this.playUntil((race) => race.lanes.some(overruled));
    const lane = lanes.find(overruled);
    if (!lane) throw new InputError('"overrule" needs an agent that passes over the best f, and none here ever does.');
    this.at({ trial, move: move - 1, steps: 0 });
    return lane;
  }

  /** How many steps from here complete each phase, for one lane or else for the first that begins an episode. */
  private stepsOfPhases(only: Lane | undefined): Map<PhaseName, number> {
    const { race } = this;
    const steps = new Map<PhaseName, number>();
    let lane = only;
    for (let count = 1; !race.ended; count++) {
      race.stepPhase();
      if (!race.midMove) break;
      lane ??= race.lanes.find(({ agent }) => agent.progress.phase !== 'moved');
      const name = PHASES.find((each) => OVER[each].includes(lane?.agent.progress.phase ?? ''));
      if (name) steps.set(name, count);
    }
    return steps;
  }

  private nextEpisode(from: Position): string {
    this.at({ ...from, steps: 0 });
    const plans = ({ agent: { progress } }: Lane): boolean => progress.status === 'running' && progress.ahead === 0;
    const { ended, move } = this.playUntil((race) => race.ended || (race.move > from.move && race.lanes.some(plans)));
    return ended ? 'The trial has no more.' : `The next begins after move ${formatNumber(move)}.`;
  }
}
