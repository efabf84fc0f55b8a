import { createElement } from '../dom.js';
import type { PageState } from '../page-state.js';
import { createIconButton } from './buttons.js';

/** Creates a modal dialog that closes on Esc, on its close button, or on a click outside it. */
export function createDialog(page: PageState, title: string, ...content: Node[]): HTMLDialogElement {
  const closeButton = createIconButton(page, 'close', 'Close', () => dialog.close());
  const header = createElement('header', {}, createElement('h2', {}, title), closeButton);
  const dialog = createElement(
    'dialog',
    { 'aria-label': title },
    createElement('div', { class: 'dialog-content' }, header, ...content),
  );
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
  return dialog;
}
