import { OVERLAYS } from '../../formats/options/play-options.js';
import type { DisplayOptions } from '../../playback/scene.js';
import { OVERLAY_DEFINITIONS } from '../../render/model/map/overlays.js';
import { createElement } from '../dom.js';
import type { PageState } from '../page-state.js';
import { createIcon, type IconName } from './icons.js';

// Buttons that act on the page's state and update themselves when it changes.

export function createButton(
  page: PageState,
  attributes: Record<string, string>,
  content: Node | string,
  onClick: () => void,
): HTMLButtonElement {
  const control = createElement('button', { type: 'button', ...attributes }, content);
  control.addEventListener('click', ({ detail }) => {
    // Remove the focus after a mouse click, so that Space still plays and pauses instead of pressing this button again.
    if (detail > 0 && !control.closest('dialog')) control.blur();
    onClick();
    page.requestRedraw();
  });
  return control;
}

export function createIconButton(
  page: PageState,
  name: IconName,
  label: string,
  onClick: () => void,
): HTMLButtonElement {
  return createButton(page, { 'aria-label': label, title: label }, createIcon(name), onClick);
}

export function createPlayButton(page: PageState): HTMLButtonElement {
  const control = createIconButton(page, 'play', 'Play', () => page.playOrPause());
  control.className = 'main';
  page.subscribe(() => {
    const [name, label]: [IconName, string] = page.player?.race.finished
      ? ['replay', 'Play again']
      : page.isPlaying
        ? ['pause', 'Pause']
        : ['play', 'Play'];
    if (control.title === label) return;
    control.title = label;
    control.setAttribute('aria-label', label);
    control.replaceChildren(createIcon(name));
  });
  return control;
}

/** Creates an on/off button for a display option. `change` gets the current value, and returns the options to set. */
export function createToggle(
  page: PageState,
  label: string,
  isOn: (display: DisplayOptions) => boolean,
  change: (on: boolean) => Partial<DisplayOptions>,
): HTMLButtonElement {
  const control = createButton(page, { class: 'chip' }, label, () =>
    page.updateDisplay((display) => change(isOn(display))),
  );
  page.subscribe(() => control.setAttribute('aria-pressed', String(page.player ? isOn(page.player.display) : false)));
  return control;
}

export function createOptimalToggle(page: PageState): HTMLButtonElement {
  return createToggle(
    page,
    'Optimal path',
    ({ optimal }) => optimal,
    (on) => ({ optimal: !on }),
  );
}

export function createOverlayPicker(page: PageState): HTMLElement {
  const choices = OVERLAYS.map((overlay) =>
    createToggle(
      page,
      OVERLAY_DEFINITIONS[overlay].title,
      (display) => display.overlay === overlay,
      () => ({ overlay }),
    ),
  );
  return createElement('div', { class: 'choice', role: 'group', 'aria-label': 'Overlay' }, ...choices);
}
