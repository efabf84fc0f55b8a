import type { PageState } from '../page-state.js';
import type { RunEditor } from './run-editor.js';
import { MAX_ADDRESS_LENGTH } from './variant-address.js';

/** Applies the changes in the page's address, now and whenever it changes, and writes the reader's changes to it. */
export function syncEditorAddress(page: PageState, editor: RunEditor): void {
  let lastAddress = '';
  const openAddress = (): void => {
    editor.openAddress(location.hash.slice(1));
    lastAddress = editor.address;
    page.requestRedraw();
  };
  openAddress();
  addEventListener('hashchange', openAddress);
  page.subscribe(() => {
    // Browsers limit how often a page may change its address, so wait for the end of a stroke.
    if (editor.isDrawing || editor.address === lastAddress) return;
    lastAddress = editor.address;
    changeHistory('replaceState', lastAddress.length <= MAX_ADDRESS_LENGTH ? lastAddress : '');
  });
}

/** Goes back to the original run in a new history entry, so that the browser's Back button restores the changes. */
export function resetRun(editor: RunEditor): void {
  changeHistory('pushState', '');
  editor.openAddress('');
}

function changeHistory(method: 'pushState' | 'replaceState', address: string): void {
  try {
    history[method](null, '', location.href.split('#')[0] + (address && `#${address}`));
  } catch {
    // A sandboxed iframe is not allowed to change its URL.
  }
}
