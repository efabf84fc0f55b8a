import { compareMoments, END, type Moment } from '../playback/moment.js';
import type { Stop } from '../playback/scene.js';

// What a clicker's two buttons do. Neither ever passes a stop.

/** Where a scene stands. A slide of text has no such thing. */
export interface Standing {
  readonly stops: readonly Stop[];
  readonly moment: Moment;
  readonly state: 'waiting' | 'playing' | 'seeking';
}

export type Click =
  | { readonly kind: 'none' | 'play' }
  | { readonly kind: 'stop'; readonly stop: Stop }
  /** Going back, a scene is entered at its ending, so that back undoes forward. */
  | { readonly kind: 'slide'; readonly by: 1 | -1 };

/** On from a pause; during a run, to its next pause; from an ending, to the next slide. */
export function forward(standing: Standing | undefined): Click {
  if (standing?.state === 'seeking') return { kind: 'none' };
  const stop = standing?.stops.find(({ at }) => compareMoments(at, standing.moment) > 0);
  if (!stop || standing?.moment === END) return { kind: 'slide', by: 1 };
  // Between one phase and the next there is nothing to play.
  const isNextPhase =
    standing && compareMoments(stop.at, { ...standing.moment, steps: standing.moment.steps + 1 }) === 0;
  return standing?.state === 'waiting' && !isNextPhase ? { kind: 'play' } : { kind: 'stop', stop };
}

/** To the stop before, from which forward replays the run. Only from its opening is a scene left. */
export function back(standing: Standing | undefined): Click {
  const stop = standing?.stops.findLast(({ at }) => compareMoments(at, standing.moment) < 0);
  return stop ? { kind: 'stop', stop } : { kind: 'slide', by: -1 };
}
