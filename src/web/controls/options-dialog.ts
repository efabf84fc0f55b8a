import { formatCount } from '../../formats/format-numbers.js';
import { createElement, setText } from '../dom.js';
import type { PageState } from '../page-state.js';
import { toggleTranscript } from '../views/transcript.js';
import { createButton, createOptimalToggle, createOverlayPicker, createToggle } from './buttons.js';
import { createDialog } from './dialog.js';
import type { PageKeyBinding } from './page-key-bindings.js';

/**
 * Creates the options dialog: a button for each view and playback option, for touch screens, and the list of keyboard
 * shortcuts.
 */
export function createOptionsDialog(page: PageState, bindings: readonly PageKeyBinding[]): HTMLDialogElement {
  const createChip = (label: string, run: () => void): HTMLElement => createButton(page, { class: 'chip' }, label, run);
  const createRow = (name: string, ...controls: Node[]): HTMLElement =>
    createElement(
      'div',
      { class: name === 'Page' ? 'row' : 'row run-only' },
      createElement('h3', {}, name),
      createElement('div', {}, ...controls),
    );
  const speedLabel = createElement('span');
  page.subscribe(() => {
    const tickRate = page.player?.tickRate ?? 0;
    setText(speedLabel, tickRate < Infinity ? `${formatCount(tickRate, 'move')} a second` : 'maximum');
  });
  const keys = bindings.flatMap(({ help }) =>
    help ? createElement('div', {}, createElement('dt', {}, help[0]), createElement('dd', {}, help[1])) : [],
  );
  return createDialog(
    page,
    'Options',
    createRow('Overlay', createOverlayPicker(page)),
    createRow(
      'Show',
      createToggle(
        page,
        'Relief',
        ({ relief }) => relief,
        (on) => ({ relief: !on }),
      ),
      createOptimalToggle(page),
      createToggle(
        page,
        'Trail',
        ({ trail }) => trail,
        (on) => ({ trail: !on }),
      ),
      createToggle(
        page,
        'True map',
        ({ reveal }) => reveal !== false,
        (on) => ({ reveal: !on }),
      ),
      createToggle(
        page,
        'Legend',
        ({ clean }) => !clean,
        (on) => ({ clean: on }),
      ),
    ),
    createRow(
      'Step',
      createChip('Back', () => page.step(-1)),
      createChip('On', () => page.step(1)),
      createChip('Why?', () => page.player?.stepPhase()),
    ),
    createRow(
      'Speed',
      createChip('Slower', () => page.player?.changeSpeed(false)),
      createChip('Faster', () => page.player?.changeSpeed(true)),
      speedLabel,
    ),
    createRow(
      'View',
      createChip('Zoom in', () => page.sceneView?.camera.zoom(2)),
      createChip('Zoom out', () => page.sceneView?.camera.zoom(0.5)),
    ),
    createRow(
      'Page',
      createChip('Dark or light', () => page.switchTheme()),
      createChip('Show as text', toggleTranscript),
    ),
    createElement('dl', { class: 'keys', 'aria-label': 'Keys' }, ...keys),
  );
}
