import { counted } from '../formats/numbers.js';
import { button, optimalToggle, overlayChoice, toggle } from './controls.js';
import { element, setText } from './dom.js';
import type { Binding } from './keys.js';
import { panel } from './panel.js';
import type { Show } from './show.js';
import { toggleWords } from './words.js';

/** All the ways to look at a run, for a finger; and the keys, for a keyboard. */
export function optionsPanel(show: Show, bindings: readonly Binding[]): HTMLDialogElement {
  const chip = (label: string, run: () => void): HTMLElement => button(show, { class: 'chip' }, label, run);
  const row = (name: string, ...controls: Node[]): HTMLElement =>
    element(
      'div',
      { class: name === 'Page' ? 'row' : 'row of-run' },
      element('h3', {}, name),
      element('div', {}, ...controls),
    );
  const rate = element('span');
  show.watch(() => {
    const tickRate = show.player?.tickRate ?? 0;
    setText(rate, tickRate < Infinity ? `${counted(tickRate, 'move')} a second` : 'flat out');
  });
  const keys = bindings.flatMap(({ help }) =>
    help ? element('div', {}, element('dt', {}, help[0]), element('dd', {}, help[1])) : [],
  );
  return panel(
    show,
    'Options',
    row('Overlay', overlayChoice(show)),
    row(
      'Show',
      optimalToggle(show),
      toggle(
        show,
        'Trail',
        ({ trail }) => trail,
        (on) => ({ trail: !on }),
      ),
      toggle(
        show,
        'True map',
        ({ reveal }) => reveal !== false,
        (on) => ({ reveal: !on }),
      ),
      toggle(
        show,
        'Legend',
        ({ clean }) => !clean,
        (on) => ({ clean: on }),
      ),
    ),
    row(
      'Step',
      chip('Back', () => show.step(-1)),
      chip('On', () => show.step(1)),
      chip('Why?', () => show.player?.stepPhase()),
    ),
    row(
      'Speed',
      chip('Slower', () => show.changeSpeed(false)),
      chip('Faster', () => show.changeSpeed(true)),
      rate,
    ),
    row(
      'View',
      chip('Zoom in', () => show.view?.camera.zoom(2)),
      chip('Zoom out', () => show.view?.camera.zoom(0.5)),
    ),
    row(
      'Page',
      chip('Dark or light', () => show.switchTheme()),
      chip('Words as text', toggleWords),
    ),
    element('dl', { class: 'keys', 'aria-label': 'Keys' }, ...keys),
  );
}
