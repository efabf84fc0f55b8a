import { InputError } from '../formats/input-error.js';
import { usedRegion } from '../picture/framing.js';
import { heatScaleOf } from '../picture/heat.js';
import type { Survey } from '../picture/survey.js';
import type { Position } from '../playback/moment.js';
import { Race } from '../playback/race.js';
import { opensWhole, type Scene } from '../playback/scene.js';
import { Seek } from '../playback/seek.js';
import { union, wholeOf } from '../world/region.js';

const SLICE_MS = 100;
/** Of a run of many trials, so many are looked at to frame it. */
const TRIALS_SURVEYED = 12;

/** An infinite trial or move stands for the last. */
export type When = Position | 'parting';

/** Lets timers and signals have their turn during long work. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** A scene that has been played through once, so that any moment of it can be called up. */
export class Reel {
  readonly race: Race;
  /** The end of each trial. */
  readonly ends: Position[] = [];

  constructor(readonly scene: Scene) {
    this.race = new Race(scene.setup);
  }

  /** Call this first. */
  async play(): Promise<this> {
    const { race, ends } = this;
    do {
      const seek = new Seek(race, { trial: ends.length + 1, move: Infinity });
      while (!seek.advance(performance.now() + SLICE_MS)) await breathe();
      ends.push(race.position);
    } while (race.wantsNextTrial);
    return this;
  }

  get end(): Position {
    return this.ends[this.ends.length - 1];
  }

  /** Refuses a moment that the run does not have. */
  find(when: When): Position {
    const { race, ends } = this;
    if (when === 'parting') {
      if (!race.parting) throw new InputError('"parting" needs a race whose agents part.');
      return race.parting;
    }
    const end = when.trial === Infinity ? this.end : ends[when.trial - 1];
    if (!end) throw new InputError(`the run ends with trial ${ends.length}.`);
    if (when.move === Infinity) return end;
    if (when.move > end.move) throw new InputError(`the trial ends at move ${end.move}.`);
    return { trial: end.trial, move: when.move };
  }

  goTo(position: Position): Race {
    new Seek(this.race, position).advance();
    return this.race;
  }
}

/** `fullest` are the moments at which the most is to be seen. */
export function surveyOf(reel: Reel, fullest: readonly Position[] = reel.ends): Survey {
  const { showing, setup } = reel.scene;
  const moments =
    fullest.length > TRIALS_SURVEYED
      ? fullest.toSpliced(TRIALS_SURVEYED - 1, fullest.length - TRIALS_SURVEYED)
      : fullest;
  const seen = moments.map((at) => {
    const race = reel.goTo(at);
    return { region: usedRegion(race), top: heatScaleOf(race, showing.overlay).top };
  });
  const region = opensWhole(reel.scene) ? wholeOf(setup.terrain.grid) : seen.map(({ region }) => region).reduce(union);
  return { ends: reel.ends, region, leastTop: Math.max(...seen.map(({ top }) => top)) };
}
