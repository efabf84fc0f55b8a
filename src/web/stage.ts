import { paintNumber } from '../figure/slide-frame.js';
import { paintTextSlide } from '../figure/text-slide.js';
import type { Point } from '../world/grid.js';
import { Bubble } from './bubble.js';
import { Canvas } from './canvas.js';
import { element } from './dom.js';
import { isFullScreen } from './full-screen.js';
import { type Gestures, watchGestures } from './gestures.js';
import type { Show } from './show.js';

/** The picture, what is said over it, and what a pointer does on it. */
export class Stage implements Gestures {
  readonly element: HTMLElement;
  readonly canvas = new Canvas(() => this.paint());
  private readonly tip = new Bubble({ class: 'bubble tip', role: 'tooltip' });
  private readonly banner = new Bubble({ class: 'bubble banner', 'aria-live': 'polite' });
  /** Where the mouse is, or a finger last tapped. */
  private pointer: { at: Point; slide: number } | undefined;

  constructor(private readonly show: Show) {
    this.element = element('div', { class: 'stage' }, this.canvas.element, this.banner.element, this.tip.element);
    watchGestures(this.canvas.element, this);
    show.watch(() => this.paint());
  }

  hover(at?: Point): void {
    this.pointer = at && { at, slide: this.show.talk.index };
    this.show.changed();
  }

  tap(at: Point): void {
    const { walk } = this.show;
    if (walk) walk.tap(this.canvas.pixelAt(at));
    else this.hover(at);
  }

  flick(by: Point): boolean {
    const { walk } = this.show;
    if (!walk || walk.walking.walk.ended) return false;
    walk.flick(by);
    return true;
  }

  drag(from: Point, to: Point): void {
    const { view } = this.show;
    if (view?.camera.isHome === false)
      view.camera.pan(view.cellsBetween(this.canvas.pixelAt(from), this.canvas.pixelAt(to)));
    this.hover();
  }

  zoom(factor: number, about: Point): void {
    const { view } = this.show;
    const cell = view?.cellAt(this.canvas.pixelAt(about));
    this.show.walk?.camera.zoom(factor);
    view?.camera.zoom(factor, cell === undefined ? undefined : view.grid.point(cell));
    this.hover();
  }

  swipe(direction: 1 | -1): void {
    if (this.show.view?.camera.isHome !== false) this.show.click(direction);
  }

  private paint(): void {
    const { canvas, tip } = this;
    const { view, talk, theme, isTalk, notice } = this.show;
    const sheet = canvas.blankSheet(theme);
    const frame = { x: 0, y: 0, width: sheet.width, height: sheet.height };
    if (talk.slide.kind === 'text') paintTextSlide(sheet, frame, talk.slide);
    (view ?? this.show.walk)?.paint(sheet, frame);
    // Otherwise the controls give it.
    if (isTalk && isFullScreen()) paintNumber(sheet, frame, talk.index, talk.deck.slides.length);
    this.banner.say(notice ? [{ text: notice }] : []);

    // A pointer that was left lying on a slide must not cover the next.
    const at = this.pointer?.slide === talk.index ? this.pointer.at : undefined;
    const cell = at && view?.cellAt(canvas.pixelAt(at));
    tip.say(view && cell !== undefined ? view.inspect(sheet, cell) : []);
    if (at && cell !== undefined) tip.placeBy(at);
  }
}
