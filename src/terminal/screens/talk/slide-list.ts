import type { Talk } from '../../../playback/talk/talk.js';
import { type Frame, rectContains, type Size } from '../../../render/text/frame.js';
import { drawSlideList, type SlideListFrame } from '../../../render/text/slides/slide-list-frame.js';
import type { Theme } from '../../../render/text/theme.js';
import type { MouseInput } from '../../io/input-decoder.js';
import { CURSOR_KEYS } from '../direction-keys.js';

/** Lets the presenter pick a slide from a list. The talk does not move until a slide is opened. */
export class SlideList {
  private selected: number;
  private typedNumber = '';
  private lastFrame: SlideListFrame | undefined;

  constructor(
    private readonly talk: Talk,
    private readonly onClose: () => void,
  ) {
    this.selected = talk.index;
  }

  draw(size: Size, theme: Theme): Frame {
    // Clamp the selection, because the talk may have been reloaded with fewer slides.
    this.select(this.selected);
    this.lastFrame = drawSlideList(this.talk.deck, this.talk.index, this.selected, size, theme);
    return this.lastFrame.frame;
  }

  handleKey(key: string): void {
    const { length } = this.talk.deck.slides;
    const [across, down] = CURSOR_KEYS.get(key.replace(/^page/, '')) ?? [0, 0];
    const typedNumber = /^\d$/.test(key)
      ? this.typedNumber + key
      : key === 'backspace'
        ? this.typedNumber.slice(0, -1)
        : '';
    this.typedNumber = Number(typedNumber) > length ? key : typedNumber;
    if (this.typedNumber) this.select(Number(this.typedNumber) - 1);
    else if (key === 'enter' || key === 'space') this.openSelected();
    else if (['escape', 'tab', 'q', 'Q'].includes(key)) this.onClose();
    else if (key === 'home' || key === 'end') this.select(key === 'end' ? length : 0);
    else this.select(this.selected + down + across * (this.lastFrame?.slidesPerColumn ?? 0));
  }

  handleMouse({ action, x, y }: MouseInput): void {
    if (action === 'wheel-up' || action === 'wheel-down') this.handleKey(action.replace('wheel-', ''));
    const hit =
      action === 'press' && [...(this.lastFrame?.slideRects ?? [])].find(([, rect]) => rectContains(rect, x, y));
    if (!hit) return;
    this.select(hit[0]);
    this.openSelected();
  }

  private select(index: number): void {
    this.selected = Math.max(0, Math.min(index, this.talk.deck.slides.length - 1));
  }

  private openSelected(): void {
    this.select(this.selected);
    this.talk.goToSlide(this.selected);
    this.onClose();
  }
}
