import { OVERLAYS } from '../formats/play-options.js';
import type { Player } from '../playback/player.js';
import type { Showing } from '../playback/scene.js';
import { ALGORITHMS } from '../search/algorithms.js';
import type { KeyHint } from '../view/chrome.js';
import { type Camera, PANS } from './camera.js';
import type { Host } from './screen.js';

const TICK_RATES = [0.5, 1, 2, 4, 8, 15, 30, 60, 120, 250, 1000, 4000, 16_000, Infinity];
const LOOKAHEADS = [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, Infinity];

/** What the keys of a playback work on. */
export interface Controls {
  readonly host: Host;
  readonly player: Player;
  readonly camera: Camera;
  readonly showing: Showing;
  readonly revealed: boolean;
  readonly options: {
    readonly holder?: { readonly bindings: () => Binding<unknown>[]; readonly quit: () => void };
    readonly audience?: boolean;
    readonly below?: string;
    readonly edit?: unknown;
  };
  show(change: Partial<Showing>): void;
  askForMove(): void;
  followAgain(): void;
  edit(): void;
}

/** A key of a playback. The help box and the bottom row are made from these. */
export interface Binding<S = Controls> {
  readonly keys: readonly string[];
  readonly help: KeyHint;
  /** Its short form for the bottom row, if it belongs there. */
  readonly hint?: KeyHint;
  readonly when?: (screen: S) => boolean;
  readonly run: (screen: S, key: string) => void;
}

/** The next rung of a ladder above or below a value. */
function climb(ladder: readonly number[], value: number, up: boolean): number {
  return (up ? ladder.find((rung) => rung > value) : ladder.findLast((rung) => rung < value)) ?? value;
}

function cycle<T>(choices: readonly T[], present: T, by: 1 | -1): T {
  return choices[(choices.indexOf(present) + by + choices.length) % choices.length];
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

const STEERING: readonly Binding[] = [
  {
    keys: ['space'],
    help: ['space', 'pause, resume'],
    hint: ['space', 'play/pause'],
    run: ({ player }) => player.setPaused(!player.paused || player.seek !== undefined),
  },
  {
    keys: ['.', 'right'],
    help: ['. or →', 'one move on'],
    hint: [', .', 'step'],
    run: ({ player }) => player.stepForward(),
  },
  { keys: [',', 'left'], help: [', or ←', 'one move back'], run: ({ player }) => player.stepBack() },
  {
    keys: ['+', '=', '-', '_'],
    help: ['+ -', 'faster, slower'],
    hint: ['+-', 'speed'],
    run: ({ player }, key) => player.setTickRate(climb(TICK_RATES, player.tickRate, '+='.includes(key))),
  },
  {
    keys: ['d'],
    help: ['d', 'go to where they part'],
    hint: ['d', 'parting'],
    when: ({ player }) => player.race.lanes.length > 1,
    run: ({ player }) => player.goTo('parting'),
  },
  { keys: ['n'], help: ['n', 'next phase of episode'], hint: ['n', 'why'], run: ({ player }) => player.stepPhase() },
  {
    keys: ['home', 'end'],
    help: ['Home End', 'start, end of the run'],
    run: ({ player }, key) => player.goTo(key === 'end' ? 'end' : { trial: 1, move: 0 }),
  },
  { keys: ['g'], help: ['g', 'go to a move'], run: (screen) => screen.askForMove() },
  { keys: ['r'], help: ['r', 'restart'], run: ({ player }) => player.goTo({ trial: 1, move: 0 }, false) },
  {
    keys: ['t'],
    help: ['t', 'next trial'],
    run: ({ player }) => player.goTo({ trial: player.race.trial + 1, move: 0 }, false),
  },
  {
    keys: ['a', 'A'],
    help: ['a A', 'next, previous algorithm'],
    run: ({ player }, key) => changeAlgorithm(player, key === 'a' ? 1 : -1),
  },
  {
    keys: ['k', 'K'],
    help: ['k K', 'more, less lookahead'],
    run: ({ player }, key) => changeLookahead(player, key === 'k'),
  },
  {
    keys: ['e'],
    help: ['e', 'edit the level'],
    when: ({ options }) => options.edit !== undefined,
    run: (screen) => screen.edit(),
  },
];

const VIEWING: readonly Binding[] = [
  {
    keys: ['o', 'O'],
    help: ['o', 'next overlay'],
    hint: ['o', 'overlay'],
    run: (screen, key) => screen.show({ overlay: cycle(OVERLAYS, screen.showing.overlay, key === 'o' ? 1 : -1) }),
  },
  {
    keys: ['f'],
    help: ['f', 'fog, or the true map'],
    hint: ['f', 'fog'],
    run: (screen) => screen.show({ reveal: !(screen.showing.reveal ?? screen.revealed) }),
  },
  {
    keys: ['p', 'P'],
    help: ['p P', 'optimal path, trail'],
    hint: ['p', 'optimal'],
    run: (screen, key) =>
      screen.show(key === 'p' ? { optimal: !screen.showing.optimal } : { trail: !screen.showing.trail }),
  },
  {
    keys: ['C', 'T'],
    help: ['C T', 'clean screen, theme'],
    run: (screen, key) => (key === 'T' ? screen.host.switchTheme() : screen.show({ clean: !screen.showing.clean })),
  },
  {
    keys: ['x'],
    help: ['x, click', 'look at a cell'],
    hint: ['x', 'look'],
    run: ({ camera, player: { race } }) =>
      camera.lookAt(
        camera.cursor ? undefined : (camera.centre ?? race.setup.terrain.grid.point(race.lanes[0].agent.progress.at)),
      ),
  },
  {
    keys: ['z', 'Z'],
    help: ['z Z', 'zoom in, out'],
    hint: ['zZ', 'zoom'],
    run: ({ camera }, key) => camera.stepZoom(key === 'z' ? 1 : -1),
  },
  { keys: ['m'], help: ['m', 'the run, the whole map'], hint: ['m', 'map'], run: ({ camera }) => camera.stepOut() },
  {
    keys: [...PANS.keys()],
    help: ['N S W E', 'pan, as do Shift-arrows'],
    run: ({ camera }, key) => camera.pan(PANS.get(key) ?? [0, 0]),
  },
  { keys: ['c'], help: ['c', 'follow again'], run: (screen) => screen.followAgain() },
  {
    keys: ['backspace'],
    help: ['Backspace', 'back to the menu'],
    hint: ['Bksp', 'menu'],
    when: ({ options }) => options.below === 'menu',
    run: ({ host }) => host.back(),
  },
  // These two are the session's and the help box's own.
  { keys: [], help: ['Ctrl-L', 'redraw'], run: () => {} },
  { keys: [], help: ['?', 'this help'], hint: ['?', 'help'], run: () => {} },
  {
    keys: ['q', 'Q', 'e', 'backspace'],
    help: ['q, e', 'back to the editor'],
    hint: ['q', 'back'],
    when: ({ options }) => options.below === 'editor',
    run: ({ host }) => host.back(),
  },
  {
    keys: ['q', 'Q'],
    help: ['q, Ctrl-C', 'quit'],
    hint: ['q', 'quit'],
    when: ({ options }) => options.below !== 'editor',
    run: ({ host, options }) => (options.holder ?? host).quit(),
  },
];

/** The keys that work on a screen as it now is. */
export function bindingsOf(screen: Controls): Binding[] {
  const { holder, audience } = screen.options;
  return [...(holder?.bindings() ?? []), ...(audience ? [] : STEERING), ...VIEWING].filter(
    ({ when }) => when?.(screen) ?? true,
  );
}
