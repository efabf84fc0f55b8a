import { OVERLAYS } from '../formats/play-options.js';
import { climb, cycle, TICK_RATES } from '../playback/ladders.js';
import type { Player } from '../playback/player.js';
import type { Showing } from '../playback/scene.js';
import { ALGORITHMS } from '../search/algorithms.js';
import type { KeyHint } from '../view/chrome.js';
import type { Camera } from './camera.js';
import { PANS } from './direction-keys.js';
import { type Binding, HELP_KEY, type Holder, hintsOf, quitKey, told } from './key-table.js';
import type { Host } from './screen.js';

const LOOKAHEADS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, Infinity];
const STEP_HINT: KeyHint = [', .', 'step'];

/** What the keys of a playback work on. */
export interface Controls {
  readonly host: Host;
  readonly player: Player;
  readonly camera: Camera;
  readonly showing: Showing;
  readonly revealed: boolean;
  readonly options: {
    readonly holder?: Holder;
    readonly audience?: boolean;
    readonly below?: 'menu' | 'editor';
    readonly edit?: unknown;
  };
  show(change: Partial<Showing>): void;
  askForMove(): void;
  followAgain(): void;
  edit(): void;
}

/** In a race, the last pane changes. */
function changeAlgorithm(player: Player, by: 1 | -1): void {
  const { algorithms } = player.race.setup.rules;
  const choices = [...new Set([...ALGORITHMS, ...player.scene.setup.rules.algorithms])];
  player.changeRules({ algorithms: algorithms.with(-1, cycle(choices, algorithms[algorithms.length - 1], by)) });
}

function changeLookahead(player: Player, up: boolean): void {
  const { algorithms, lookahead } = player.race.setup.rules;
  if (algorithms.some(({ fixed }) => fixed?.lookahead === undefined)) {
    player.changeRules({ lookahead: climb(LOOKAHEADS, lookahead, up) });
  } else player.tell(`${algorithms[0].name} has a fixed lookahead.`);
}

/** The keys that change the run, which an audience has not. */
function steering(screen: Controls): Binding[] {
  const { player, options } = screen;
  const parting: Binding = {
    keys: ['d'],
    help: ['d', 'go to where they part'],
    hint: ['d', 'parting'],
    run: () => player.goTo('parting'),
  };
  const editing: Binding = { keys: ['e'], help: ['e', 'edit the level'], run: () => screen.edit() };
  return [
    {
      keys: ['space'],
      help: ['space', 'pause, resume'],
      hint: ['space', 'play/pause'],
      run: () => player.setPaused(!player.paused || player.seek !== undefined),
    },
    { keys: ['.', 'right'], help: ['. or →', 'one move on'], hint: STEP_HINT, run: () => player.stepForward() },
    { keys: [',', 'left'], help: [', or ←', 'one move back'], run: () => player.stepBack() },
    {
      keys: ['+', '=', '-', '_'],
      help: ['+ -', 'faster, slower'],
      hint: ['+-', 'speed'],
      run: (key) => player.setTickRate(climb(TICK_RATES, player.tickRate, '+='.includes(key))),
    },
    ...(player.race.lanes.length > 1 ? [parting] : []),
    { keys: ['n'], help: ['n', 'next phase of episode'], hint: ['n', 'why'], run: () => player.stepPhase() },
    {
      keys: ['home', 'end'],
      help: ['Home End', 'start, end of the run'],
      run: (key) => player.goTo(key === 'end' ? 'end' : { trial: 1, move: 0 }),
    },
    { keys: ['g'], help: ['g', 'go to a move'], run: () => screen.askForMove() },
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

function viewing(screen: Controls): Binding[] {
  const { host, player, camera, showing } = screen;
  const look = (): void => {
    const { setup, lanes } = player.race;
    camera.lookAt(camera.cursor ? undefined : (camera.centre ?? setup.terrain.grid.point(lanes[0].agent.progress.at)));
  };
  return [
    {
      keys: ['o', 'O'],
      help: ['o', 'next overlay'],
      hint: ['o', 'overlay'],
      run: (key) => screen.show({ overlay: cycle(OVERLAYS, showing.overlay, key === 'o' ? 1 : -1) }),
    },
    {
      keys: ['f'],
      help: ['f', 'fog, or the true map'],
      hint: ['f', 'fog'],
      run: () => screen.show({ reveal: !(showing.reveal ?? screen.revealed) }),
    },
    {
      keys: ['p', 'P'],
      help: ['p P', 'optimal path, trail'],
      hint: ['p', 'optimal'],
      run: (key) => screen.show(key === 'p' ? { optimal: !showing.optimal } : { trail: !showing.trail }),
    },
    {
      keys: ['C', 'T'],
      help: ['C T', 'clean screen, theme'],
      run: (key) => (key === 'T' ? host.switchTheme() : screen.show({ clean: !showing.clean })),
    },
    { keys: ['x'], help: ['x, click', 'look at a cell'], hint: ['x', 'look'], run: look },
    {
      keys: ['z', 'Z'],
      help: ['z Z', 'zoom in, out'],
      hint: ['zZ', 'zoom'],
      run: (key) => camera.stepZoom(key === 'z' ? 1 : -1),
    },
    { keys: ['m'], help: ['m', 'the run, the whole map'], hint: ['m', 'map'], run: () => camera.stepOut() },
    {
      keys: [...PANS.keys()],
      help: ['N S W E', 'pan, as do Shift-arrows'],
      run: (key) => camera.pan(PANS.get(key) ?? [0, 0]),
    },
    { keys: ['c'], help: ['c', 'follow again'], run: () => screen.followAgain() },
  ];
}

/** The table ends with help and the way out, which are the last hints that a narrow screen drops. */
function leaving({ host, options: { below, holder } }: Controls): Binding[] {
  const run = (): void => host.back();
  const toMenu: Binding = { keys: ['backspace'], help: ['Backspace', 'back to the menu'], hint: ['Bksp', 'menu'], run };
  const toEditor: Binding = {
    keys: ['q', 'Q', 'e', 'backspace'],
    help: ['q, e', 'back to the editor'],
    hint: ['q', 'back'],
    run,
  };
  return [
    ...(below === 'menu' ? [toMenu] : []),
    told(['Ctrl-L', 'redraw']),
    HELP_KEY,
    below === 'editor' ? toEditor : quitKey(() => (holder ?? host).quit()),
  ];
}

/** The keys that work on a screen as it now is. */
export function bindingsOf(screen: Controls): Binding[] {
  const { holder, audience } = screen.options;
  return [...(holder?.bindings() ?? []), ...(audience ? [] : steering(screen)), ...viewing(screen), ...leaving(screen)];
}

/** The bottom row in look mode. It offers stepping and the way out only as the table has them. */
export function lookHints(bindings: readonly Binding[]): KeyHint[] {
  const hints = hintsOf(bindings);
  const stepping = hints.filter((hint) => hint === STEP_HINT);
  return [['←↓↑→ hjkl', 'move the cursor'], ...stepping, ['x', 'stop looking'], ...hints.slice(-1)];
}
