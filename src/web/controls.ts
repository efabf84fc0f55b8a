import { OVERLAYS, type Overlay } from '../formats/play-options.js';
import type { Showing } from '../playback/scene.js';
import { element } from './dom.js';
import { type IconName, icon } from './icons.js';
import type { Show } from './show.js';

// Buttons that keep up with the show.

const OVERLAY_NAMES: Readonly<Record<Overlay, string>> = {
  delta: 'Δh',
  h: 'h',
  visits: 'Visits',
  depressions: 'Depressions',
  none: 'None',
};

export function button(
  show: Show,
  attributes: Record<string, string>,
  face: Node | string,
  run: () => void,
): HTMLButtonElement {
  const made = element('button', { type: 'button', ...attributes }, face);
  made.addEventListener('click', ({ detail }) => {
    // After a click of the mouse, Space must still play and pause.
    if (detail > 0 && !made.closest('dialog')) made.blur();
    run();
    show.changed();
  });
  return made;
}

export function iconButton(show: Show, name: IconName, label: string, run: () => void): HTMLButtonElement {
  return button(show, { 'aria-label': label, title: label }, icon(name), run);
}

export function playButton(show: Show): HTMLButtonElement {
  const made = iconButton(show, 'play', 'Play', () => show.playOrPause());
  made.className = 'main';
  show.watch(() => {
    const [name, label]: [IconName, string] = show.player?.race.finished
      ? ['replay', 'Play again']
      : show.isPlaying
        ? ['pause', 'Pause']
        : ['play', 'Play'];
    if (made.title === label) return;
    made.title = label;
    made.setAttribute('aria-label', label);
    made.replaceChildren(icon(name));
  });
  return made;
}

/** `change` is given whether it is on now. */
export function toggle(
  show: Show,
  label: string,
  isOn: (showing: Showing) => boolean,
  change: (on: boolean) => Partial<Showing>,
): HTMLButtonElement {
  const made = button(show, { class: 'chip' }, label, () => show.alter((showing) => change(isOn(showing))));
  show.watch(() => made.setAttribute('aria-pressed', String(show.player ? isOn(show.player.showing) : false)));
  return made;
}

export function optimalToggle(show: Show): HTMLButtonElement {
  return toggle(
    show,
    'Optimal path',
    ({ optimal }) => optimal,
    (on) => ({ optimal: !on }),
  );
}

export function overlayChoice(show: Show): HTMLElement {
  const choices = OVERLAYS.map((overlay) =>
    toggle(
      show,
      OVERLAY_NAMES[overlay],
      (showing) => showing.overlay === overlay,
      () => ({ overlay }),
    ),
  );
  return element('div', { class: 'choice', role: 'group', 'aria-label': 'Overlay' }, ...choices);
}
