import { BUILT_IN_ALGORITHMS } from '../../../engine/search/algorithms.js';
import {
  bindKeys,
  isKeyAvailable,
  PLAYBACK_KEYS,
  STEP_HINT,
  type ViewControls,
} from '../../../playback/playback-keys.js';
import type { Player } from '../../../playback/race/player.js';
import type { DisplayOptions } from '../../../playback/scene.js';
import { cycleChoice, stepSetting } from '../../../playback/setting-steps.js';
import type { KeyHint } from '../../../render/text/chrome.js';
import type { ScreenHost } from '../../io/screen.js';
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
  const editing: KeyBinding = { keys: ['e'], help: ['e', 'edit the level'], run: () => screen.edit() };
  return [
    ...bindKeys(
      PLAYBACK_KEYS.player.filter((row) => isKeyAvailable(row, player)),
      player,
    ),
    { keys: ['g'], help: ['g', 'go to a move'], run: () => screen.promptForMove() },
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
  const { host, player, camera } = screen;
  const toggleLookMode = (): void => {
    const { setup, racers } = player.race;
    camera.lookAt(camera.cursor ? undefined : (camera.centre ?? setup.terrain.grid.point(racers[0].agent.progress.at)));
  };
  const view: ViewControls = {
    isTrueMapShown: screen.isTrueMapShown,
    updateDisplay: (change) => screen.updateDisplay(change(screen.display)),
    switchTheme: () => host.switchTheme(),
    zoom: (direction) => camera.stepZoom(direction),
    pan: (direction) => camera.pan(direction),
    resumeFollowing: () => screen.resumeFollowing(),
  };
  return [
    ...bindKeys(PLAYBACK_KEYS.display, view),
    { keys: ['x'], help: ['x, click', 'look at a cell'], hint: ['x', 'look'], run: toggleLookMode },
    ...bindKeys(PLAYBACK_KEYS.camera, view),
    { keys: ['m'], help: ['m', 'fit the run, whole map'], hint: ['m', 'map'], run: () => camera.cycleOverview() },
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
