import { iconButton } from './controls.js';
import { element } from './dom.js';
import type { Show } from './show.js';

/** A box over the page, which Esc, its cross or a click beside it closes. */
export function panel(show: Show, title: string, ...content: Node[]): HTMLDialogElement {
  const close = iconButton(show, 'close', 'Close', () => dialog.close());
  const header = element('header', {}, element('h2', {}, title), close);
  const dialog = element('dialog', { 'aria-label': title }, element('div', { class: 'sheet' }, header, ...content));
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
  return dialog;
}
