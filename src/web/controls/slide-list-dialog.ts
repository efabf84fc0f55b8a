import { getSlideName } from '../../playback/talk/outline.js';
import { createElement } from '../dom.js';
import type { PageState } from '../page-state.js';
import { createButton } from './buttons.js';
import { createDialog } from './dialog.js';

/** Creates the dialog that lists the slides, and jumps to the one that is chosen. */
export function createSlideListDialog(page: PageState): HTMLDialogElement {
  const buttons = page.talk.deck.slides.map((slide, i) =>
    createButton(page, {}, `${i + 1}. ${getSlideName(slide)}`, () => {
      dialog.close();
      page.goToSlide(i);
    }),
  );
  const dialog = createDialog(
    page,
    'Slides',
    createElement('ol', { class: 'contents' }, ...buttons.map((each) => createElement('li', {}, each))),
  );
  dialog.addEventListener('keydown', (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    buttons[buttons.findIndex((each) => each.matches(':focus')) + by]?.focus();
  });
  page.subscribe(() => {
    for (const [i, each] of buttons.entries()) {
      each.autofocus = i === page.talk.index;
      each.setAttribute('aria-current', String(each.autofocus));
    }
  });
  return dialog;
}
