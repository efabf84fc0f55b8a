import { InputError } from '../formats/input-error.js';
import type { Overlay, PlayOptions } from '../formats/play-options.js';
import type { Setup } from '../run/setup.js';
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

/** A run, and how to present it. Plain `play` is one scene with no caption. Its stops may change what it begins with. */
export interface Scene {
  readonly setup: Setup;
  readonly tickRate: number;
  readonly showing: Showing;
  readonly wholeMap: boolean;
  readonly caption: string;
  /** In order, and at least one: where it begins. In a talk, the last is at END. */
  readonly stops: readonly Stop[];
  /** Its place in a talk, from 0. */
  readonly slide?: { readonly index: number; readonly count: number; readonly title: string };
}

/** With `pauses` of `[0]`, it waits before the first move. */
export function sceneOf(setup: Setup, options: PlayOptions = {}, pauses: readonly 0[] = []): Scene {
  const panes = setup.rules.algorithms.length;
  if (panes > MOST_PANES) throw new InputError(`a race has at most ${MOST_PANES} algorithms, not ${panes}.`);
  const { overlay = 'delta', reveal, trail = true, optimal = false, clean = false, wholeMap = false } = options;
  const tickRate = options.tickRate ?? (setup.level.format === 'level' ? 8 : 30);
  const first = { tickRate, showing: { overlay, reveal, trail, optimal, clean }, caption: '' };
  const framing: Framing = { zoom: wholeMap ? 'whole' : 'auto' };
  return { setup, ...first, wholeMap, stops: [{ at: START, waits: pauses.length > 0, ...first, framing }] };
}
