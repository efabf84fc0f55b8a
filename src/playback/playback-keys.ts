import type { Point } from '../engine/world/grid.js';
import { OVERLAYS } from '../formats/options/play-options.js';
import { RUN_START } from './moment.js';
import type { Player } from './race/player.js';
import type { DisplayOptions } from './scene.js';
import { cycleChoice } from './setting-steps.js';

// The keys that the terminal and the exported page share. Each front end adds a few of its own.

type KeyLabel = readonly [keys: string, meaning: string];

/** A row of the key table. `Target` is the object that the key acts on. */
export interface PlaybackKey<Target> {
  /** Each is a character, or a name such as `space`, `home` or `shift-left`. */
  readonly keys: readonly string[];
  /** The entry in the list of keys. */
  readonly help: KeyLabel;
  /** A short description for the terminal's bottom row. */
  readonly hint?: KeyLabel;
  /** Whether the key is offered only when several agents race. */
  readonly raceOnly?: boolean;
  readonly run: (target: Target, key: string) => void;
}

/** What a front end provides so that keys can change its view of a run. */
export interface ViewControls {
  /** Whether the true map is shown when the `reveal` option is not set. */
  readonly isTrueMapShown: boolean;
  updateDisplay(change: (display: DisplayOptions) => Partial<DisplayOptions>): void;
  switchTheme(): void;
  /** Zooms in (1) or out (-1) by one step. */
  zoom(direction: 1 | -1): void;
  pan(direction: Point): void;
  resumeFollowing(): void;
}

export const STEP_HINT: KeyLabel = [', .', 'step'];

/** The keys that pan the view. Compass letters are included because some terminals cannot send Shift with an arrow. */
const PAN_KEYS: ReadonlyMap<string, Point> = new Map([
  ['N', [0, -1]],
  ['S', [0, 1]],
  ['W', [-1, 0]],
  ['E', [1, 0]],
  ['shift-up', [0, -1]],
  ['shift-down', [0, 1]],
  ['shift-left', [-1, 0]],
  ['shift-right', [1, 0]],
]);

interface PlaybackKeyTable {
  /** Keys that move through the run. The viewers of a broadcast do not get these. */
  readonly player: readonly PlaybackKey<Player>[];
  /** Keys that choose what is drawn. */
  readonly display: readonly PlaybackKey<ViewControls>[];
  /** Keys that choose which part of the map is shown. */
  readonly camera: readonly PlaybackKey<ViewControls>[];
}

export const PLAYBACK_KEYS: PlaybackKeyTable = {
  player: [
    {
      keys: ['space'],
      help: ['space', 'pause, resume'],
      hint: ['space', 'play/pause'],
      run: (player) => player.togglePause(),
    },
    {
      keys: ['.', 'right'],
      help: ['. or →', 'one move forward'],
      hint: STEP_HINT,
      run: (player) => player.stepForward(),
    },
    { keys: [',', 'left'], help: [', or ←', 'one move back'], run: (player) => player.stepBack() },
    {
      keys: ['+', '=', '-', '_'],
      help: ['+ -', 'faster, slower'],
      hint: ['+-', 'speed'],
      run: (player, key) => player.changeSpeed('+='.includes(key)),
    },
    {
      keys: ['d'],
      help: ['d', 'go to where paths split'],
      hint: ['d', 'split'],
      raceOnly: true,
      run: (player) => player.goTo('parting'),
    },
    { keys: ['n'], help: ['n', 'next phase of episode'], hint: ['n', 'why'], run: (player) => player.stepPhase() },
    {
      keys: ['home', 'end'],
      help: ['Home End', 'start, end of the run'],
      run: (player, key) => player.goTo(key === 'end' ? 'end' : RUN_START),
    },
    { keys: ['r'], help: ['r', 'restart'], run: (player) => player.restart() },
  ],
  display: [
    {
      keys: ['o', 'O'],
      help: ['o O', 'next, previous overlay'],
      hint: ['o', 'overlay'],
      run: (view, key) =>
        view.updateDisplay(({ overlay }) => ({ overlay: cycleChoice(OVERLAYS, overlay, key === 'o' ? 1 : -1) })),
    },
    {
      keys: ['v'],
      help: ['v', 'relief: h as height'],
      hint: ['v', 'relief'],
      run: (view) => view.updateDisplay(({ relief }) => ({ relief: !relief })),
    },
    {
      keys: ['f'],
      help: ['f', 'fog, or the true map'],
      hint: ['f', 'fog'],
      run: (view) => view.updateDisplay(({ reveal }) => ({ reveal: !(reveal ?? view.isTrueMapShown) })),
    },
    {
      keys: ['p', 'P'],
      help: ['p P', 'optimal path, trail'],
      hint: ['p', 'optimal'],
      run: (view, key) =>
        view.updateDisplay(({ optimal, trail }) => (key === 'p' ? { optimal: !optimal } : { trail: !trail })),
    },
    {
      keys: ['C', 'T'],
      help: ['C T', 'clean mode, theme'],
      run: (view, key) => (key === 'T' ? view.switchTheme() : view.updateDisplay(({ clean }) => ({ clean: !clean }))),
    },
  ],
  camera: [
    {
      keys: ['z', 'Z'],
      help: ['z Z', 'zoom in, out'],
      hint: ['zZ', 'zoom'],
      run: (view, key) => view.zoom(key === 'z' ? 1 : -1),
    },
    {
      keys: [...PAN_KEYS.keys()],
      help: ['N S W E', 'pan (or Shift-arrows)'],
      run: (view, key) => view.pan(PAN_KEYS.get(key) ?? [0, 0]),
    },
    { keys: ['c'], help: ['c', 'follow the agent'], run: (view) => view.resumeFollowing() },
  ],
};

/** Returns whether a key applies to the run that a player is playing. */
export function isKeyAvailable({ raceOnly }: PlaybackKey<Player>, player: Player): boolean {
  return !raceOnly || player.race.racers.length > 1;
}

/** Turns rows of the table into key bindings that act on `target`. */
export function bindKeys<Target>(
  rows: readonly PlaybackKey<Target>[],
  target: Target,
): (Omit<PlaybackKey<Target>, 'run'> & { readonly run: (key: string) => void })[] {
  return rows.map((row) => ({ ...row, run: (key) => row.run(target, key) }));
}
