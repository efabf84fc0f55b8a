import { InputError } from '../formats/input-error.js';
import type { Overlay, PlayOptions } from '../formats/play-options.js';
import type { Setup } from '../run/setup.js';
import type { Algorithm } from '../search/algorithm.js';
import type { Point } from '../world/grid.js';
import type { Region } from '../world/region.js';
import { type Moment, START } from './moment.js';

export const MOST_PANES = 6;

/** What the audience is shown on the map. */
export interface Showing {
  readonly overlay: Overlay;
  /** Left open, the true map shows in a figure and from afar, and fog otherwise. */
  readonly reveal: boolean | undefined;
  readonly trail: boolean;
  readonly optimal: boolean;
  readonly clean: boolean;
}

/** Where the audience is to look. */
export interface Framing {
  /** `run` is the part of the map that the run uses. */
  readonly zoom: 'auto' | 'run' | 'whole' | Region;
  /** A cell to point at. */
  readonly look?: Point;
}

/**
 * A moment of a scene, and what holds from there on. A `showing` or `framing` that has not changed is the very object
 * that the stop before has, so that a presenter's own choice lasts until the scene makes a new one.
 */
export interface Stop {
  readonly at: Moment;
  /** Only the first may be played through. */
  readonly waits: boolean;
  readonly caption: string;
  readonly showing: Showing;
  readonly framing: Framing;
  readonly tickRate: number;
}

/** A run, and how to present it. It repeats what its first stop shows. Plain `play` is one scene with no caption. */
export interface Scene extends Pick<Stop, 'tickRate' | 'showing' | 'caption'> {
  readonly setup: Setup;
  /** In order, and at least one: where it begins. In a talk, the last is at END. */
  readonly stops: readonly Stop[];
  /** Its place in a talk, from 0. */
  readonly slide?: { readonly index: number; readonly count: number; readonly title: string };
}

/** A plain run. If it `waits`, it does so before the first move. */
export function sceneOf(setup: Setup, options: PlayOptions = {}, waits = false): Scene {
  const panes = setup.rules.algorithms.length;
  if (panes > MOST_PANES) throw new InputError(`a race has at most ${MOST_PANES} algorithms, not ${panes}.`);
  const { overlay = 'delta', reveal, trail = true, optimal = false, clean = false, wholeMap } = options;
  const tickRate = options.tickRate ?? (setup.level.format === 'level' ? 8 : 30);
  const showing = { overlay, reveal, trail, optimal, clean };
  const framing: Framing = { zoom: wholeMap ? 'whole' : 'auto' };
  return sceneThrough(setup, [{ at: START, waits, caption: '', tickRate, showing, framing }]);
}

export function sceneThrough(setup: Setup, stops: readonly Stop[]): Scene {
  const [{ tickRate, showing, caption }] = stops;
  return { setup, tickRate, showing, caption, stops };
}

/** A scene that begins otherwise. */
export function withOpening(scene: Scene, change: Partial<Stop>): Scene {
  return { ...scene, ...sceneThrough(scene.setup, scene.stops.with(0, { ...scene.stops[0], ...change })) };
}

export function withAlgorithms(scene: Scene, algorithms: readonly Algorithm[]): Scene {
  const { setup } = scene;
  return { ...scene, setup: { ...setup, rules: { ...setup.rules, algorithms } } };
}

/** Whether it begins with all of the map in view. */
export function opensWhole({ stops }: Scene): boolean {
  return stops[0].framing.zoom === 'whole';
}
