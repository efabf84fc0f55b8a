import { unionOfRegions, wholeGridRegion } from '../engine/world/region.js';
import type { SeekTarget } from '../formats/seek-target.js';
import type { RunPosition } from '../playback/moment.js';
import { Race } from '../playback/race/race.js';
import { findPosition, Seek } from '../playback/race/seek.js';
import { type Scene, startsWithWholeMap } from '../playback/scene.js';
import { createHeatScale } from '../render/model/map/heat-scale.js';
import { regionUsedByRace } from '../render/model/map/visible-region.js';
import type { SceneBounds } from '../render/model/scene/scene-bounds.js';

const SLICE_MS = 100;
/** For a run with many trials, only this many are examined to choose the region and the heat scale. */
const MAX_TRIALS_EXAMINED = 12;

/** Lets timers and signal handlers run during long work. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Runs a scene to its end once, and can then go to any moment of it. */
export class SceneReplay {
  readonly race: Race;
  /** The position at which each trial ends. */
  readonly ends: RunPosition[] = [];

  constructor(readonly scene: Scene) {
    this.race = new Race(scene.setup);
  }

  /** Runs every trial and records where each ends. Call this before the other methods. */
  async runToEnd(): Promise<this> {
    const { race, ends } = this;
    do {
      const seek = new Seek(race, { trial: ends.length + 1, move: Infinity });
      while (!seek.advance(performance.now() + SLICE_MS)) await yieldToEventLoop();
      ends.push(race.position);
    } while (race.wantsNextTrial);
    return this;
  }

  get end(): RunPosition {
    return this.ends[this.ends.length - 1];
  }

  /** Converts a target to a position. Throws an InputError if the run never gets there. */
  resolve(seekTarget: SeekTarget): RunPosition {
    return seekTarget === 'end' ? this.end : findPosition(this.race, seekTarget);
  }

  goTo(position: RunPosition): Race {
    new Seek(this.race, position).advance();
    return this.race;
  }
}

/**
 * Finds the region of the map and the heat scale that suit the whole run. `keyPositions` are the moments to examine,
 * which should be those at which the most is visible.
 */
export function measureSceneBounds(
  replay: SceneReplay,
  keyPositions: readonly RunPosition[] = replay.ends,
): SceneBounds {
  const { display, setup } = replay.scene;
  const moments =
    keyPositions.length > MAX_TRIALS_EXAMINED
      ? keyPositions.toSpliced(MAX_TRIALS_EXAMINED - 1, keyPositions.length - MAX_TRIALS_EXAMINED)
      : keyPositions;
  const measurements = moments.map((at) => {
    const race = replay.goTo(at);
    return { region: regionUsedByRace(race), top: createHeatScale(race, display.overlay).top };
  });
  const region = startsWithWholeMap(replay.scene)
    ? wholeGridRegion(setup.terrain.grid)
    : measurements.map(({ region }) => region).reduce(unionOfRegions);
  return { ends: replay.ends, region, minScaleTop: Math.max(...measurements.map(({ top }) => top)) };
}
