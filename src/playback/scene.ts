import type { Algorithm } from '../engine/search/algorithm.js';
import type { Point } from '../engine/world/grid.js';
import type { Region } from '../engine/world/region.js';
import { InputError } from '../formats/input-error.js';
import type { Overlay, PlayOptions } from '../formats/options/play-options.js';
import type { ProseBlock, RichText } from '../formats/talks/talk-script.js';
import type { Setup } from '../run/setup.js';
import { type Moment, RUN_START } from './moment.js';

export const MAX_RACERS = 6;

/** The switches that choose what is drawn on and around the map. */
export interface DisplayOptions {
  readonly overlay: Overlay;
  /**
   * Whether to show the true map instead of fog. If it is undefined, exported figures and zoomed-out views show the
   * true map, and other views show fog.
   */
  readonly reveal: boolean | undefined;
  readonly trail: boolean;
  readonly optimal: boolean;
  readonly relief: boolean;
  readonly clean: boolean;
}

/** Which part of the map a scene shows, and which cell it points at. */
export interface SceneFraming {
  /** `run` fits the view to the part of the map that the run uses. */
  readonly zoom: 'auto' | 'run' | 'whole' | Region;
  /** A cell to highlight with the cursor. */
  readonly look?: Point;
}

/**
 * A moment in a scene, with the caption and view that apply from then on. If `display` or `framing` is unchanged, it is
 * the same object as in the previous stop. Screens compare them by identity, so that a presenter's own changes last
 * until the scene sets a new value.
 */
export interface SceneStop {
  readonly at: Moment;
  /** Whether playback pauses here. It can be false only for the first stop. */
  readonly waits: boolean;
  readonly caption: string;
  /** The caption with its formulas typeset, if it has any. `caption` has them as Unicode text. */
  readonly richCaption?: RichText;
  readonly display: DisplayOptions;
  readonly framing: SceneFraming;
  readonly tickRate: number;
}

/**
 * A run together with how to present it. `tickRate`, `display` and `caption` are copies of the first stop's. The `play`
 * command shows one scene with no caption.
 */
export interface Scene extends Pick<SceneStop, 'tickRate' | 'display' | 'caption'> {
  readonly setup: Setup;
  /** The stops in order. There is at least one, where the scene begins. In a talk, the last is at `RUN_END`. */
  readonly stops: readonly SceneStop[];
  /** The slide that holds this scene, if it is part of a talk. `index` counts from 0. */
  readonly slide?: {
    readonly index: number;
    readonly count: number;
    readonly title: string;
    readonly richTitle?: RichText;
    /** The text to show beside the maps, at the current step. */
    readonly text?: readonly ProseBlock[];
  };
}

/** Creates the scene for a plain run, with a single stop. If `waits` is true, it pauses before the first move. */
export function createScene(setup: Setup, options: PlayOptions = {}, waits = false): Scene {
  const racerCount = setup.rules.algorithms.length;
  if (racerCount > MAX_RACERS) throw new InputError(`a race has at most ${MAX_RACERS} algorithms, not ${racerCount}.`);
  const { overlay = 'delta', reveal, trail = true, optimal = false, relief = false, clean = false, wholeMap } = options;
  const tickRate = options.tickRate ?? (setup.level.format === 'level' ? 8 : 30);
  const display = { overlay, reveal, trail, optimal, relief, clean };
  const framing: SceneFraming = { zoom: wholeMap ? 'whole' : 'auto' };
  return createSceneWithStops(setup, [{ at: RUN_START, waits, caption: '', tickRate, display, framing }]);
}

export function createSceneWithStops(setup: Setup, stops: readonly SceneStop[]): Scene {
  const [{ tickRate, display, caption }] = stops;
  return { setup, tickRate, display, caption, stops };
}

/** Returns a copy of the scene with changes to its first stop. */
export function withFirstStop(scene: Scene, change: Partial<SceneStop>): Scene {
  return { ...scene, ...createSceneWithStops(scene.setup, scene.stops.with(0, { ...scene.stops[0], ...change })) };
}

export function withAlgorithms(scene: Scene, algorithms: readonly Algorithm[]): Scene {
  const { setup } = scene;
  return { ...scene, setup: { ...setup, rules: { ...setup.rules, algorithms } } };
}

/** Whether the scene begins with the whole map in view. */
export function startsWithWholeMap({ stops }: Scene): boolean {
  return stops[0].framing.zoom === 'whole';
}
