import { InputError } from '../formats/input-error.js';
import type { Position } from '../playback/moment.js';
import { Race } from '../playback/race.js';
import type { Scene } from '../playback/scene.js';
import { Seek } from '../playback/seek.js';

const MOST_FRAME_RATE = 20;
/** A thinned run changes much more from frame to frame, so it gets fewer. */
const THINNED_FRAME_RATE = 10;
const OPENING_SECONDS = 1;
const CLOSING_SECONDS = 3;
const SLICE_MS = 100;

export interface Shot {
  readonly at: Position;
  /** When it gives way to the next, in seconds from the start. */
  readonly until: number;
}

export interface Film {
  readonly shots: readonly Shot[];
  readonly ticks: number;
  /** Ticks a second, as the screen is to say it. */
  readonly tickRate: number;
  readonly seconds: number;
  /** How long a shot lasts, but for the first and the last, which are held. */
  readonly step: number;
}

/** Lets timers and signals have their turn during long work. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** A scene that has been played through once, so that any moment of it can be called up. */
export class Reel {
  readonly race: Race;
  /** The moves of each trial. */
  private readonly lengths: number[] = [];

  constructor(readonly scene: Scene) {
    this.race = new Race(scene.setup);
  }

  /** Call this first. */
  async play(): Promise<this> {
    const { race, lengths } = this;
    do {
      const seek = new Seek(race, { trial: lengths.length + 1, move: Infinity });
      while (!seek.advance(performance.now() + SLICE_MS)) await breathe();
      lengths.push(race.move);
    } while (race.wantsNextTrial);
    return this;
  }

  /** The end of each trial. */
  get ends(): Position[] {
    return this.lengths.map((move, i) => ({ trial: i + 1, move }));
  }

  /** A position within the run. An infinite trial or move stands for the last. */
  find(asked: Position | 'parting'): Position {
    if (asked === 'parting') {
      if (!this.race.parting) throw new InputError('"parting" needs a race whose agents part.');
      return this.race.parting;
    }
    const { lengths } = this;
    const trial = asked.trial === Infinity ? lengths.length : asked.trial;
    const move = asked.move === Infinity ? lengths[trial - 1] : asked.move;
    if (trial > lengths.length) throw new InputError(`the run ends with trial ${lengths.length}.`);
    if (move > lengths[trial - 1]) throw new InputError(`the trial ends at move ${lengths[trial - 1]}.`);
    return { trial, move };
  }

  goTo(position: Position): Race {
    new Seek(this.race, position).advance();
    return this.race;
  }

  /** The whole run in at most `mostSeconds`. Where the tick rate is too slow for that, moves are skipped evenly. */
  film(mostSeconds: number): Film {
    // The return to the start between two trials takes a tick too.
    const ticks = this.lengths.reduce((sum, moves) => sum + moves + 1, -1);
    const holds = Math.min(1, mostSeconds / (2 * (OPENING_SECONDS + CLOSING_SECONDS)));
    const [opening, closing] = [OPENING_SECONDS * holds, CLOSING_SECONDS * holds];
    const wanted = this.scene.tickRate < Infinity ? this.scene.tickRate : MOST_FRAME_RATE;
    const rate = Math.max(wanted, ticks / (mostSeconds - opening - closing));
    const running = ticks / rate;
    const steps = rate <= MOST_FRAME_RATE ? ticks : Math.min(ticks, Math.ceil(running * THINNED_FRAME_RATE));
    const [seconds, step] = [opening + running + closing, steps > 0 ? running / steps : 1 / MOST_FRAME_RATE];
    const shots = Array.from({ length: steps + 1 }, (_, i) => ({
      at: this.positionOf(Math.round((i * ticks) / (steps || 1))),
      until: i === steps ? seconds : opening + step * (i + 1),
    }));
    return { shots, ticks, tickRate: rate === wanted ? rate : Number(rate.toPrecision(2)), seconds, step };
  }

  private positionOf(tick: number): Position {
    let [trial, move] = [1, tick];
    while (move > this.lengths[trial - 1]) move -= this.lengths[trial++ - 1] + 1;
    return { trial, move };
  }
}
