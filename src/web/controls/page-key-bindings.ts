import { OVERLAYS } from '../../formats/options/play-options.js';
import { cycleChoice } from '../../playback/setting-steps.js';
import type { PageState } from '../page-state.js';
import { toggleTranscript } from '../views/transcript.js';
import { isFullScreen, setFullScreen } from './full-screen.js';

/**
 * A keyboard shortcut on the page. `keys` holds `KeyboardEvent.key` values, and `help` is its entry in the options
 * dialog.
 */
export interface PageKeyBinding {
  readonly keys: readonly string[];
  readonly help?: readonly [keys: string, meaning: string];
  readonly run: (key: string) => void;
}

const PAN_FRACTION = 0.25;
const PAN_OFFSETS: Readonly<Record<string, readonly [number, number]>> = {
  N: [0, -1],
  S: [0, 1],
  W: [-1, 0],
  E: [1, 0],
};

/**
 * Returns the page's key bindings, which use the same letters as `rtsim play`. If two bind the same key, the first
 * wins.
 */
export function createPageBindings(page: PageState): PageKeyBinding[] {
  return [
    ...(page.isTalk ? talkBindings(page) : singleRunBindings(page)),
    ...playbackBindings(page),
    ...viewBindings(page),
  ];
}

/**
 * The keys for a talk. Left and Right also go back and forward, because some clickers send them and other browser slide
 * shows use them.
 */
function talkBindings(page: PageState): PageKeyBinding[] {
  const { talk } = page;
  return [
    { keys: ['PageDown', 'ArrowDown', 'ArrowRight'], help: ['PgDn ↓ →', 'go on'], run: () => page.pressClicker(1) },
    { keys: ['PageUp', 'ArrowUp', 'ArrowLeft'], help: ['PgUp ↑ ←', 'go back'], run: () => page.pressClicker(-1) },
    {
      keys: [' '],
      help: ['Space', 'pause, or go on'],
      run: () => (page.isPlaying ? page.playOrPause() : page.pressClicker(1)),
    },
    {
      keys: ['>', '<'],
      help: ['> <', 'next, previous slide'],
      run: (key) => page.goToSlide(talk.index + (key === '>' ? 1 : -1)),
    },
    {
      keys: ['Home', 'End'],
      help: ['Home End', 'first, last slide'],
      run: (key) => page.goToSlide(key === 'End' ? talk.deck.slides.length - 1 : 0),
    },
    { keys: [','], help: ['. ,', 'one move forward, back'], run: () => page.step(-1) },
    // Some clickers' blank button sends this key, so it blanks the screen when there is no run.
    { keys: ['.'], run: () => (page.player ? page.step(1) : talk.setBlank(true)) },
  ];
}

function singleRunBindings(page: PageState): PageKeyBinding[] {
  return [
    { keys: [' '], help: ['Space', 'play, pause'], run: () => page.playOrPause() },
    { keys: ['.', 'ArrowRight'], help: ['. →', 'one move forward'], run: () => page.step(1) },
    { keys: [',', 'ArrowLeft'], help: [', ←', 'one move back'], run: () => page.step(-1) },
    { keys: ['PageDown', 'ArrowDown'], help: ['PgDn ↓', 'play, then to the end'], run: () => page.pressClicker(1) },
    { keys: ['PageUp', 'ArrowUp', 'Home'], help: ['PgUp ↑', 'back to the start'], run: () => page.pressClicker(-1) },
    { keys: ['End'], help: ['Home End', 'start, end of the run'], run: () => page.player?.goTo('end') },
  ];
}

function playbackBindings(page: PageState): PageKeyBinding[] {
  return [
    { keys: ['n'], help: ['n', 'next phase of the episode'], run: () => page.player?.stepPhase() },
    { keys: ['r'], help: ['r', 'restart the run'], run: () => page.replay() },
    {
      keys: ['d'],
      help: ['d', 'go to where paths split'],
      run: () => page.player?.race.racers[1] && page.player.goTo('parting'),
    },
    {
      keys: ['+', '=', '-', '_'],
      help: ['+ -', 'faster, slower'],
      run: (key) => page.changeSpeed('+='.includes(key)),
    },
  ];
}

function viewBindings(page: PageState): PageKeyBinding[] {
  const pan = (key: string): void => {
    const camera = page.sceneView?.camera;
    camera?.pan([
      PAN_OFFSETS[key][0] * PAN_FRACTION * camera.region.width,
      PAN_OFFSETS[key][1] * PAN_FRACTION * camera.region.height,
    ]);
  };
  return [
    {
      keys: ['o', 'O'],
      help: ['o', 'next overlay'],
      run: (key) =>
        page.updateDisplay(({ overlay }) => ({ overlay: cycleChoice(OVERLAYS, overlay, key === 'o' ? 1 : -1) })),
    },
    {
      keys: ['f'],
      help: ['f', 'fog, or the true map'],
      run: () => page.updateDisplay(({ reveal }) => ({ reveal: reveal === false })),
    },
    {
      keys: ['p', 'P'],
      help: ['p P', 'optimal path, trail'],
      run: (key) =>
        page.updateDisplay(({ optimal, trail }) => (key === 'p' ? { optimal: !optimal } : { trail: !trail })),
    },
    {
      keys: ['z', 'Z'],
      help: ['z Z', 'zoom in, out'],
      run: (key) => page.sceneView?.camera.zoom(key === 'z' ? 2 : 0.5),
    },
    { keys: Object.keys(PAN_OFFSETS), help: ['N S W E', 'pan'], run: pan },
    { keys: ['m'], help: ['m', 'reset the view'], run: () => page.sceneView?.camera.reset() },
    {
      keys: ['C', 'T'],
      help: ['C T', 'legend, theme'],
      run: (key) => (key === 'T' ? page.switchTheme() : page.updateDisplay(({ clean }) => ({ clean: !clean }))),
    },
    { keys: ['w'], help: ['w', 'show as text'], run: toggleTranscript },
    { keys: ['b', 'B'], help: ['b', 'blank the screen'], run: () => page.talk.setBlank(true) },
    { keys: ['F'], help: ['F', 'full screen'], run: () => setFullScreen(!isFullScreen()) },
    // A clicker's "start slide show" button sends F5, which would otherwise reload the page.
    { keys: ['F5'], run: () => setFullScreen(true) },
  ];
}

/** Whether the focused control handles this key itself. */
function isForFocusedControl({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('input[type=range]')) return ['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key);
  return target.matches('button, a') && [' ', 'Enter'].includes(key);
}

/** Listens for key presses on the page, and runs their bindings. */
export function watchKeys(page: PageState, bindings: readonly PageKeyBinding[]): void {
  document.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || isForFocusedControl(event)) return;
    const dialog = document.querySelector<HTMLDialogElement>('dialog[open]');
    // A clicker's keys close a dialog, so that a presenter with only a clicker is not stuck there and cannot reload the
    // page.
    if (dialog && ['PageDown', 'PageUp', 'F5'].includes(event.key)) {
      event.preventDefault();
      dialog.close();
    }
    if (dialog) return;
    if (!page.talk.blank && page.walkView?.key(event)) {
      event.preventDefault();
      page.requestRedraw();
      return;
    }
    const binding = bindings.find(({ keys }) => keys.includes(event.key));
    if (!binding) return;
    event.preventDefault();
    // The key that restores a blank screen does nothing else, so that the audience misses nothing.
    if (page.talk.blank) page.talk.setBlank(false);
    else binding.run(event.key);
    page.requestRedraw();
  });
}
