import { InputError } from '../formats/input-error.js';
import type { Position } from '../playback/checkpoints.js';
import { Race } from '../playback/race.js';
import type { Scene } from '../playback/scene.js';
import { Seek } from '../playback/seek.js';
import type { Frame, Size } from '../view/frame.js';
import { limitGlyphs } from '../view/glyphs.js';
import { drawPlay } from '../view/play-frame.js';
import type { Theme } from '../view/theme.js';
import type { Viewport } from '../view/viewport.js';

const MOST_FRAME_RATE = 20;
/** A thinned run changes much more from frame to frame, so it gets fewer. */
const THINNED_FRAME_RATE = 10;
const OPENING_SECONDS = 1;
const CLOSING_SECONDS = 3;

export interface Shot {
  readonly frame: Frame;
  /** When it gives way to the next, in seconds from the start. */
  readonly until: number;
}

export interface Film {
  readonly shots: Iterable<Shot>;
  readonly frames: number;
  readonly ticks: number;
  readonly seconds: number;
}

/** Takes the screen's own frames of a scene, less the row of keys. */
export class Studio {
  private readonly race: Race;
  /** The moves of each trial. */
  private readonly lengths: number[] = [];
  private viewports: readonly Viewport[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly size: Size,
    private readonly theme: Theme,
  ) {
    this.race = new Race(scene.setup);
    do {
      new Seek(this.race, { trial: this.lengths.length + 1, move: Infinity }).advance();
      this.lengths.push(this.race.move);
    } while (this.race.wantsNextTrial);
  }

  /** The frame after a move; by default, the last. */
  still(at: Position = this.race.position): Frame {
    const { lengths } = this;
    if (at.trial > lengths.length) throw new InputError(`the run ends with trial ${lengths.length}.`);
    if (at.move > lengths[at.trial - 1]) throw new InputError(`the trial ends at move ${lengths[at.trial - 1]}.`);
    return this.frameAt(at, this.scene.tickRate);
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
    const shownRate = rate === wanted ? rate : Number(rate.toPrecision(2));
    const seconds = opening + running + closing;

    function* shots(studio: Studio): Generator<Shot> {
      for (let step = 0; step <= steps; step++) {
        const frame = studio.frameAt(studio.positionOf(Math.round((step * ticks) / (steps || 1))), shownRate);
        yield { frame, until: step === steps ? seconds : opening + (running * (step + 1)) / steps };
      }
    }
    return { shots: shots(this), frames: steps + 1, ticks, seconds };
  }

  private positionOf(tick: number): Position {
    let [trial, move] = [1, tick];
    while (move > this.lengths[trial - 1]) move -= this.lengths[trial++ - 1] + 1;
    return { trial, move };
  }

  private frameAt(position: Position, tickRate: number): Frame {
    const { race, scene, size, theme } = this;
    new Seek(race, position).advance();
    const playback = { scene, race, showing: scene.showing, tickRate, paused: false, seek: undefined, notice: '' };
    const view = {
      ...scene.showing,
      zoom: scene.wholeMap ? 'whole' : 'auto',
      viewports: this.viewports,
      hints: [],
    } as const;
    const { frame, viewports } = drawPlay(playback, view, size, theme);
    this.viewports = viewports;
    return limitGlyphs(frame, theme.glyphs);
  }
}
