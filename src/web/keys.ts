import { OVERLAYS } from '../formats/play-options.js';
import { cycle } from '../playback/ladders.js';
import { isFullScreen, setFullScreen } from './full-screen.js';
import type { Show } from './show.js';
import { toggleWords } from './words.js';

/** As `KeyboardEvent.key` names them. The list in the options is made from these. */
export interface Binding {
  readonly keys: readonly string[];
  readonly help?: readonly [keys: string, meaning: string];
  readonly run: (key: string) => void;
}

const PAN_SHARE = 0.25;
const PANS: Readonly<Record<string, readonly [number, number]>> = { N: [0, -1], S: [0, 1], W: [-1, 0], E: [1, 0] };

/** The letters are those of `rtsim play`. Of two bindings for a key, the first holds. */
export function bindingsOf(show: Show): Binding[] {
  return [...(show.isTalk ? ofTalk(show) : ofRun(show)), ...steering(show), ...viewing(show)];
}

/** Some clickers send the arrows across, as slides in a browser have always taken them. */
function ofTalk(show: Show): Binding[] {
  const { talk } = show;
  return [
    { keys: ['PageDown', 'ArrowDown', 'ArrowRight'], help: ['PgDn ↓ →', 'go on'], run: () => show.click(1) },
    { keys: ['PageUp', 'ArrowUp', 'ArrowLeft'], help: ['PgUp ↑ ←', 'go back'], run: () => show.click(-1) },
    {
      keys: [' '],
      help: ['Space', 'pause, or go on'],
      run: () => (show.isPlaying ? show.playOrPause() : show.click(1)),
    },
    {
      keys: ['>', '<'],
      help: ['> <', 'next, previous slide'],
      run: (key) => show.open(talk.index + (key === '>' ? 1 : -1)),
    },
    {
      keys: ['Home', 'End'],
      help: ['Home End', 'first, last slide'],
      run: (key) => show.open(key === 'End' ? talk.deck.slides.length - 1 : 0),
    },
    { keys: [','], help: ['. ,', 'one move on, back'], run: () => show.step(-1) },
    // It is also what some clickers' blank button sends.
    { keys: ['.'], run: () => (show.player ? show.step(1) : talk.setBlank(true)) },
  ];
}

function ofRun(show: Show): Binding[] {
  return [
    { keys: [' '], help: ['Space', 'play, pause'], run: () => show.playOrPause() },
    { keys: ['.', 'ArrowRight'], help: ['. →', 'one move on'], run: () => show.step(1) },
    { keys: [',', 'ArrowLeft'], help: [', ←', 'one move back'], run: () => show.step(-1) },
    { keys: ['PageDown', 'ArrowDown'], help: ['PgDn ↓', 'play, then to the end'], run: () => show.click(1) },
    { keys: ['PageUp', 'ArrowUp', 'Home'], help: ['PgUp ↑', 'back to the start'], run: () => show.click(-1) },
    { keys: ['End'], help: ['Home End', 'start, end of the run'], run: () => show.player?.goTo('end') },
  ];
}

function steering(show: Show): Binding[] {
  return [
    { keys: ['n'], help: ['n', 'next phase of the episode'], run: () => show.player?.stepPhase() },
    { keys: ['r'], help: ['r', 'restart the run'], run: () => show.replay() },
    {
      keys: ['d'],
      help: ['d', 'where a race parts'],
      run: () => show.player?.race.lanes[1] && show.player.goTo('parting'),
    },
    {
      keys: ['+', '=', '-', '_'],
      help: ['+ -', 'faster, slower'],
      run: (key) => show.changeSpeed('+='.includes(key)),
    },
  ];
}

function viewing(show: Show): Binding[] {
  const pan = (key: string): void => {
    const camera = show.view?.camera;
    camera?.pan([PANS[key][0] * PAN_SHARE * camera.region.width, PANS[key][1] * PAN_SHARE * camera.region.height]);
  };
  return [
    {
      keys: ['o', 'O'],
      help: ['o', 'next overlay'],
      run: (key) => show.alter(({ overlay }) => ({ overlay: cycle(OVERLAYS, overlay, key === 'o' ? 1 : -1) })),
    },
    {
      keys: ['f'],
      help: ['f', 'fog, or the true map'],
      run: () => show.alter(({ reveal }) => ({ reveal: reveal === false })),
    },
    {
      keys: ['p', 'P'],
      help: ['p P', 'optimal path, trail'],
      run: (key) => show.alter(({ optimal, trail }) => (key === 'p' ? { optimal: !optimal } : { trail: !trail })),
    },
    { keys: ['z', 'Z'], help: ['z Z', 'zoom in, out'], run: (key) => show.view?.camera.zoom(key === 'z' ? 2 : 0.5) },
    { keys: Object.keys(PANS), help: ['N S W E', 'pan'], run: pan },
    { keys: ['m'], help: ['m', 'the first view again'], run: () => show.view?.camera.goHome() },
    {
      keys: ['C', 'T'],
      help: ['C T', 'legend, theme'],
      run: (key) => (key === 'T' ? show.switchTheme() : show.alter(({ clean }) => ({ clean: !clean }))),
    },
    { keys: ['w'], help: ['w', 'the words, as text'], run: toggleWords },
    { keys: ['b', 'B'], help: ['b', 'blank the screen'], run: () => show.talk.setBlank(true) },
    { keys: ['F'], help: ['F', 'full screen'], run: () => setFullScreen(!isFullScreen()) },
    // A clicker's "start the show" button, which would reload the page.
    { keys: ['F5'], run: () => setFullScreen(true) },
  ];
}

/** Whether the control that has the focus wants this key for itself. */
function belongsTo({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('input[type=range]')) return ['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key);
  return target.matches('button, a') && [' ', 'Enter'].includes(key);
}

export function watchKeys(show: Show, bindings: readonly Binding[]): void {
  document.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || belongsTo(event)) return;
    const dialog = document.querySelector<HTMLDialogElement>('dialog[open]');
    // Someone with only a clicker must be able to get out of a panel, and must not reload the page.
    if (dialog && ['PageDown', 'PageUp', 'F5'].includes(event.key)) {
      event.preventDefault();
      dialog.close();
    }
    if (dialog) return;
    if (!show.talk.blank && show.walk?.key(event)) {
      event.preventDefault();
      show.changed();
      return;
    }
    const binding = bindings.find(({ keys }) => keys.includes(event.key));
    if (!binding) return;
    event.preventDefault();
    // The key that brings the picture back does nothing else, so that nothing is missed.
    if (show.talk.blank) show.talk.setBlank(false);
    else binding.run(event.key);
    show.changed();
  });
}
