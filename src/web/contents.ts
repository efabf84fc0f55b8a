import { nameOf } from '../talk/outline.js';
import { button } from './controls.js';
import { element } from './dom.js';
import { panel } from './panel.js';
import type { Show } from './show.js';

/** A list of the slides, from which any can be reached at once. */
export function contentsPanel(show: Show): HTMLDialogElement {
  const buttons = show.talk.deck.slides.map((slide, i) =>
    button(show, {}, `${i + 1}. ${nameOf(slide)}`, () => {
      dialog.close();
      show.open(i);
    }),
  );
  const dialog = panel(
    show,
    'Slides',
    element('ol', { class: 'contents' }, ...buttons.map((each) => element('li', {}, each))),
  );
  dialog.addEventListener('keydown', (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    buttons[buttons.findIndex((each) => each.matches(':focus')) + by]?.focus();
  });
  show.watch(() => {
    for (const [i, each] of buttons.entries()) {
      each.autofocus = i === show.talk.index;
      each.setAttribute('aria-current', String(each.autofocus));
    }
  });
  return dialog;
}
