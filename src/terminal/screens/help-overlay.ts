import { drawHelpBox } from '../../render/text/chrome.js';
import type { Frame } from '../../render/text/frame.js';
import type { Theme } from '../../render/text/theme.js';
import type { KeyBinding } from './key-bindings.js';

/** The list of keys that `?` shows on top of a screen. */
export class HelpOverlay {
  private isOpen = false;
  private scroll = 0;
  private maxScroll = 0;

  /**
   * Handles a key, and returns whether the overlay used it. Any other key closes the overlay, and should then be
   * handled as usual.
   */
  key(key: string): boolean {
    const wasOpen = this.isOpen;
    if (wasOpen && (key === 'up' || key === 'down')) {
      this.scroll = Math.max(0, Math.min(this.maxScroll, this.scroll + (key === 'up' ? -1 : 1)));
      return true;
    }
    this.isOpen = key === '?' && !wasOpen;
    return key === '?' || (wasOpen && key === 'escape');
  }

  draw(frame: Frame, bindings: readonly KeyBinding[], theme: Theme): void {
    if (this.isOpen)
      this.maxScroll = drawHelpBox(
        frame,
        bindings.map(({ help }) => help),
        this.scroll,
        theme,
      );
  }
}
