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
    const hash = lastAddress && lastAddress.length <= MAX_ADDRESS_LENGTH ? `#${lastAddress}` : '';
    changeHistory('replaceState', location.href.split('#')[0] + hash);
  });
}

/** Adds a history entry, so that the browser's Back button returns to the current changes. */
export function keepAddressInHistory(): void {
  changeHistory('pushState', location.href);
}

function changeHistory(method: 'pushState' | 'replaceState', url: string): void {
  try {
    history[method](null, '', url);
  } catch {
    // A sandboxed iframe is not allowed to change its URL.
  }
}
