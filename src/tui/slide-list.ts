import type { Talk } from '../talk/talk.js';
import { contains, type Frame, type Size } from '../view/frame.js';
import { drawSlideList, type SlideListFrame } from '../view/slide-list-frame.js';
import type { Theme } from '../view/theme.js';
import { STEPS } from './direction-keys.js';
import type { Mouse } from './input.js';

/** The list of a talk's slides. The talk stays where it is until one is chosen. */
export class SlideList {
  private chosen: number;
  private typed = '';
  private last: SlideListFrame | undefined;

  constructor(
    private readonly talk: Talk,
    private readonly close: () => void,
  ) {
    this.chosen = talk.index;
  }

  draw(size: Size, theme: Theme): Frame {
    // The talk may have been saved with fewer slides.
    this.choose(this.chosen);
    this.last = drawSlideList(this.talk.deck, this.talk.index, this.chosen, size, theme);
    return this.last.frame;
  }

  key(key: string): void {
    const { length } = this.talk.deck.slides;
    const [across, down] = STEPS.get(key.replace(/^page/, '')) ?? [0, 0];
    const typed = /^\d$/.test(key) ? this.typed + key : key === 'backspace' ? this.typed.slice(0, -1) : '';
    this.typed = Number(typed) > length ? key : typed;
    if (this.typed) this.choose(Number(this.typed) - 1);
    else if (key === 'enter' || key === 'space') this.go();
    else if (['escape', 'tab', 'q', 'Q'].includes(key)) this.close();
    else if (key === 'home' || key === 'end') this.choose(key === 'end' ? length : 0);
    else this.choose(this.chosen + down + across * (this.last?.down ?? 0));
  }

  mouse({ action, x, y }: Mouse): void {
    if (action === 'wheel-up' || action === 'wheel-down') this.key(action.replace('wheel-', ''));
    const hit = action === 'press' && [...(this.last?.places ?? [])].find(([, rect]) => contains(rect, x, y));
    if (!hit) return;
    this.choose(hit[0]);
    this.go();
  }

  private choose(index: number): void {
    this.chosen = Math.max(0, Math.min(index, this.talk.deck.slides.length - 1));
  }

  private go(): void {
    this.choose(this.chosen);
    this.talk.show(this.chosen);
    this.close();
  }
}
