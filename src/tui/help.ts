import { drawHelp } from '../view/chrome.js';
import type { Frame } from '../view/frame.js';
import type { Theme } from '../view/theme.js';
import type { Binding } from './key-table.js';

/** The box of keys that `?` opens over a screen. */
export class Help {
  private open = false;
  private scroll = 0;
  private mostScroll = 0;

  /** Tells whether the key was meant for the box. Any other closes it, and then does what it always does. */
  key(key: string): boolean {
    const wasOpen = this.open;
    if (wasOpen && (key === 'up' || key === 'down')) {
      this.scroll = Math.max(0, Math.min(this.mostScroll, this.scroll + (key === 'up' ? -1 : 1)));
      return true;
    }
    this.open = key === '?' && !wasOpen;
    return key === '?' || (wasOpen && key === 'escape');
  }

  draw(frame: Frame, bindings: readonly Binding[], theme: Theme): void {
    if (this.open)
      this.mostScroll = drawHelp(
        frame,
        bindings.map(({ help }) => help),
        this.scroll,
        theme,
      );
  }
}
