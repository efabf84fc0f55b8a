import { BUILT_IN_ALGORITHMS } from '../../../engine/search/algorithms.js';
import { OVERLAYS } from '../../../formats/options/play-options.js';
import type { Player } from '../../../playback/race/player.js';
import type { DisplayOptions } from '../../../playback/scene.js';
import { cycleChoice, stepSetting, TICK_RATES } from '../../../playback/setting-steps.js';
import type { KeyHint } from '../../../render/text/chrome.js';
import type { ScreenHost } from '../../io/screen.js';
import { PAN_KEYS } from '../direction-keys.js';
import {
  collectHints,
  HELP_BINDING,
  helpOnly,
  type KeyBinding,
  type ParentScreen,
  quitBinding,
} from '../key-bindings.js';
import type { TerminalCamera } from '../terminal-camera.js';

const LOOKAHEADS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, Infinity];
const STEP_HINT: KeyHint = [', .', 'step'];

/** The parts of the play screen that its key bindings use. */
export interface PlayControls {
  readonly host: ScreenHost;
  readonly player: Player;
  readonly camera: TerminalCamera;
  readonly display: DisplayOptions;
  readonly isTrueMapShown: boolean;
  readonly options: {
    readonly parent?: ParentScreen;
    readonly isAudience?: boolean;
    readonly returnsTo?: 'menu' | 'editor';
    readonly edit?: unknown;
  };
  updateDisplay(change: Partial<DisplayOptions>): void;
  promptForMove(): void;
  resumeFollowing(): void;
  edit(): void;
}

/** Switches to the next or previous algorithm. In a race, only the last pane changes. */
function changeAlgorithm(player: Player, by: 1 | -1): void {
  const { algorithms } = player.race.setup.rules;
  const choices = [...new Set([...BUILT_IN_ALGORITHMS, ...player.scene.setup.rules.algorithms])];
  player.changeRules({ algorithms: algorithms.with(-1, cycleChoice(choices, algorithms[algorithms.length - 1], by)) });
}

function changeLookahead(player: Player, up: boolean): void {
  const { algorithms, lookahead } = player.race.setup.rules;
  if (algorithms.some(({ fixed }) => fixed?.lookahead === undefined)) {
    player.changeRules({ lookahead: stepSetting(LOOKAHEADS, lookahead, up) });
  } else player.setNotice(`${algorithms[0].name} has a fixed lookahead.`);
}

/** The keys that control the run. Viewers of a broadcast do not get these. */
function playbackBindings(screen: PlayControls): KeyBinding[] {
  const { player, options } = screen;
  const toDivergence: KeyBinding = {
    keys: ['d'],
    help: ['d', 'go to where paths split'],
    hint: ['d', 'split'],
    run: () => player.goTo('parting'),
  };
  const editing: KeyBinding = { keys: ['e'], help: ['e', 'edit the level'], run: () => screen.edit() };
  return [
    {
      keys: ['space'],
      help: ['space', 'pause, resume'],
      hint: ['space', 'play/pause'],
      run: () => player.setPaused(!player.paused || player.seek !== undefined),
    },
    { keys: ['.', 'right'], help: ['. or →', 'one move forward'], hint: STEP_HINT, run: () => player.stepForward() },
    { keys: [',', 'left'], help: [', or ←', 'one move back'], run: () => player.stepBack() },
    {
      keys: ['+', '=', '-', '_'],
      help: ['+ -', 'faster, slower'],
      hint: ['+-', 'speed'],
      run: (key) => player.setTickRate(stepSetting(TICK_RATES, player.tickRate, '+='.includes(key))),
    },
    ...(player.race.racers.length > 1 ? [toDivergence] : []),
    { keys: ['n'], help: ['n', 'next phase of episode'], hint: ['n', 'why'], run: () => player.stepPhase() },
    {
      keys: ['home', 'end'],
      help: ['Home End', 'start, end of the run'],
      run: (key) => player.goTo(key === 'end' ? 'end' : { trial: 1, move: 0 }),
    },
    { keys: ['g'], help: ['g', 'go to a move'], run: () => screen.promptForMove() },
    { keys: ['r'], help: ['r', 'restart'], run: () => player.goTo({ trial: 1, move: 0 }, false) },
    {
      keys: ['t'],
      help: ['t', 'next trial'],
      run: () => player.goTo({ trial: player.race.trial + 1, move: 0 }, false),
    },
    {
      keys: ['a', 'A'],
      help: ['a A', 'next, previous algorithm'],
      run: (key) => changeAlgorithm(player, key === 'a' ? 1 : -1),
    },
    { keys: ['k', 'K'], help: ['k K', 'more, less lookahead'], run: (key) => changeLookahead(player, key === 'k') },
    ...(options.edit ? [editing] : []),
  ];
}

function viewBindings(screen: PlayControls): KeyBinding[] {
  const { host, player, camera, display } = screen;
  const toggleLookMode = (): void => {
    const { setup, racers } = player.race;
    camera.lookAt(camera.cursor ? undefined : (camera.centre ?? setup.terrain.grid.point(racers[0].agent.progress.at)));
  };
  return [
    {
      keys: ['o', 'O'],
      help: ['o', 'next overlay'],
      hint: ['o', 'overlay'],
      run: (key) => screen.updateDisplay({ overlay: cycleChoice(OVERLAYS, display.overlay, key === 'o' ? 1 : -1) }),
    },
    {
      keys: ['f'],
      help: ['f', 'fog, or the true map'],
      hint: ['f', 'fog'],
      run: () => screen.updateDisplay({ reveal: !(display.reveal ?? screen.isTrueMapShown) }),
    },
    {
      keys: ['p', 'P'],
      help: ['p P', 'optimal path, trail'],
      hint: ['p', 'optimal'],
      run: (key) => screen.updateDisplay(key === 'p' ? { optimal: !display.optimal } : { trail: !display.trail }),
    },
    {
      keys: ['C', 'T'],
      help: ['C T', 'clean mode, theme'],
      run: (key) => (key === 'T' ? host.switchTheme() : screen.updateDisplay({ clean: !display.clean })),
    },
    { keys: ['x'], help: ['x, click', 'look at a cell'], hint: ['x', 'look'], run: toggleLookMode },
    {
      keys: ['z', 'Z'],
      help: ['z Z', 'zoom in, out'],
      hint: ['zZ', 'zoom'],
      run: (key) => camera.stepZoom(key === 'z' ? 1 : -1),
    },
    { keys: ['m'], help: ['m', 'fit the run, whole map'], hint: ['m', 'map'], run: () => camera.cycleOverview() },
    {
      keys: [...PAN_KEYS.keys()],
      help: ['N S W E', 'pan (or Shift-arrows)'],
      run: (key) => camera.pan(PAN_KEYS.get(key) ?? [0, 0]),
    },
    { keys: ['c'], help: ['c', 'follow the agent'], run: () => screen.resumeFollowing() },
  ];
}

/** The keys for help and for leaving. They come last in the list, and are the last hints that a narrow screen drops. */
function exitBindings({ host, options: { returnsTo, parent } }: PlayControls): KeyBinding[] {
  const run = (): void => host.back();
  const toMenu: KeyBinding = {
    keys: ['backspace'],
    help: ['Backspace', 'back to the menu'],
    hint: ['Bksp', 'menu'],
    run,
  };
  const toEditor: KeyBinding = {
    keys: ['q', 'Q', 'e', 'backspace'],
    help: ['q, e', 'back to the editor'],
    hint: ['q', 'back'],
    run,
  };
  return [
    ...(returnsTo === 'menu' ? [toMenu] : []),
    helpOnly(['Ctrl-L', 'redraw']),
    HELP_BINDING,
    returnsTo === 'editor' ? toEditor : quitBinding(() => (parent ?? host).quit()),
  ];
}

/** Returns the key bindings for the screen's current state. */
export function createPlayBindings(screen: PlayControls): KeyBinding[] {
  const { parent, isAudience } = screen.options;
  return [
    ...(parent?.bindings() ?? []),
    ...(isAudience ? [] : playbackBindings(screen)),
    ...viewBindings(screen),
    ...exitBindings(screen),
  ];
}

/** Returns the bottom row's hints for look mode. Stepping and leaving are included only as `bindings` has them. */
export function getLookModeHints(bindings: readonly KeyBinding[]): KeyHint[] {
  const hints = collectHints(bindings);
  const stepping = hints.filter((hint) => hint === STEP_HINT);
  return [['←↓↑→ hjkl', 'move the cursor'], ...stepping, ['x', 'stop looking'], ...hints.slice(-1)];
}
