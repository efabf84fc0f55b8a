import { type Position, positionOf, tickOf } from '../playback/moment.js';
import type { Reel } from './reel.js';

const MOST_FRAME_RATE = 20;
/** A thinned run changes much more from frame to frame, so it gets fewer. */
const THINNED_FRAME_RATE = 10;
const OPENING_SECONDS = 1;
const CLOSING_SECONDS = 3;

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

/** The whole run in at most `mostSeconds`. Where the tick rate is too slow for that, moves are skipped evenly. */
export function filmOf({ scene, ends, end }: Reel, mostSeconds: number): Film {
  const ticks = tickOf(end, ends);
  const holds = Math.min(1, mostSeconds / (2 * (OPENING_SECONDS + CLOSING_SECONDS)));
  const [opening, closing] = [OPENING_SECONDS * holds, CLOSING_SECONDS * holds];
  const wanted = scene.tickRate < Infinity ? scene.tickRate : MOST_FRAME_RATE;
  const rate = Math.max(wanted, ticks / (mostSeconds - opening - closing));
  const running = ticks / rate;
  const steps = rate <= MOST_FRAME_RATE ? ticks : Math.min(ticks, Math.ceil(running * THINNED_FRAME_RATE));
  const [seconds, step] = [opening + running + closing, steps > 0 ? running / steps : 1 / MOST_FRAME_RATE];
  const shots = Array.from({ length: steps + 1 }, (_, i) => ({
    at: positionOf(Math.round((i * ticks) / (steps || 1)), ends),
    until: i === steps ? seconds : opening + step * (i + 1),
  }));
  return { shots, ticks, tickRate: rate === wanted ? rate : Number(rate.toPrecision(2)), seconds, step };
}
