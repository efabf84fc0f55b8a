import { InputError } from '../formats/input-error.js';
import type { Overlay, PlayOptions } from '../formats/play-options.js';
import type { Pause } from '../formats/talk-text.js';
import type { Setup } from '../run/setup.js';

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

/** A run, and how to present it. Plain `play` is one scene with no caption. */
export interface Scene {
  readonly setup: Setup;
  readonly tickRate: number;
  readonly showing: Showing;
  readonly wholeMap: boolean;
  /** The moves of the first trial after which it waits. */
  readonly pauses: readonly Pause[];
  readonly caption: string;
  /** Its place in a talk, from 0. */
  readonly slide?: { readonly index: number; readonly count: number };
}

export function sceneOf(setup: Setup, options: PlayOptions = {}, pauses: Scene['pauses'] = []): Scene {
  const panes = setup.rules.algorithms.length;
  if (panes > MOST_PANES) throw new InputError(`a race has at most ${MOST_PANES} algorithms, not ${panes}.`);
  const { overlay = 'delta', reveal, trail = true, optimal = false, clean = false, wholeMap = false } = options;
  const tickRate = options.tickRate ?? (setup.level.format === 'level' ? 8 : 30);
  return { setup, tickRate, showing: { overlay, reveal, trail, optimal, clean }, wholeMap, pauses, caption: '' };
}
