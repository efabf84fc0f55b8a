import { positionToTick, type RunPosition, tickToPosition } from '../../playback/moment.js';
import type { SceneReplay } from '../scene-replay.js';

const MAX_FRAME_RATE = 20;
/** When moves are skipped, much more changes from one frame to the next, so a lower frame rate is used. */
const SKIPPING_FRAME_RATE = 10;
const OPENING_SECONDS = 1;
const CLOSING_SECONDS = 3;

/** A moment of the run that is shown as one frame of a video. */
export interface VideoSnapshot {
  readonly at: RunPosition;
  /** When the next snapshot replaces it, in seconds from the start of the video. */
  readonly endSeconds: number;
}

/** Which moments of a run a video shows, and for how long. */
export interface VideoTimeline {
  readonly snapshots: readonly VideoSnapshot[];
  readonly ticks: number;
  /** The ticks per second to show on the screen. It is rounded if the run had to be sped up. */
  readonly tickRate: number;
  readonly seconds: number;
  /** The duration of each snapshot, except the first and the last, which are held for longer. */
  readonly frameSeconds: number;
}

/**
 * Fits a whole run into at most `maxSeconds`. If the tick rate is too slow for that, the run is sped up. Moves are
 * skipped evenly where there are too many for a frame each.
 */
export function buildVideoTimeline({ scene, ends, end }: SceneReplay, maxSeconds: number): VideoTimeline {
  const ticks = positionToTick(end, ends);
  const holdScale = Math.min(1, maxSeconds / (2 * (OPENING_SECONDS + CLOSING_SECONDS)));
  const [opening, closing] = [OPENING_SECONDS * holdScale, CLOSING_SECONDS * holdScale];
  const requestedRate = scene.tickRate < Infinity ? scene.tickRate : MAX_FRAME_RATE;
  const rate = Math.max(requestedRate, ticks / (maxSeconds - opening - closing));
  const runningSeconds = ticks / rate;
  const steps = rate <= MAX_FRAME_RATE ? ticks : Math.min(ticks, Math.ceil(runningSeconds * SKIPPING_FRAME_RATE));
  const [seconds, frameSeconds] = [
    opening + runningSeconds + closing,
    steps > 0 ? runningSeconds / steps : 1 / MAX_FRAME_RATE,
  ];
  const snapshots = Array.from({ length: steps + 1 }, (_, i) => ({
    at: tickToPosition(Math.round((i * ticks) / (steps || 1)), ends),
    endSeconds: i === steps ? seconds : opening + frameSeconds * (i + 1),
  }));
  return {
    snapshots,
    ticks,
    tickRate: rate === requestedRate ? rate : Number(rate.toPrecision(2)),
    seconds,
    frameSeconds,
  };
}
