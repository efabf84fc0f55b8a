import type { Point } from '../../engine/world/grid.js';
import { drawSlideNumber } from '../../render/canvas/slides/slide-parts.js';
import { drawCanvasTextSlide } from '../../render/canvas/slides/text-slide.js';
import { isFullScreen } from '../controls/full-screen.js';
import { type GestureHandler, watchGestures } from '../controls/gestures.js';
import { createElement } from '../dom.js';
import { MapPointer } from '../editor/map-pointer.js';
import type { PageState } from '../page-state.js';
import { MessageBubble } from './message-bubble.js';
import { PageCanvas } from './page-canvas.js';

/**
 * The main area of the page. It draws the current slide on the canvas, shows the tooltip and notices over it, and
 * handles gestures.
 */
export class CanvasView implements GestureHandler {
  readonly element: HTMLElement;
  readonly canvas = new PageCanvas(() => this.draw());
  private readonly tooltip = new MessageBubble({ class: 'bubble tip', role: 'tooltip' });
  private readonly banner = new MessageBubble({ class: 'bubble banner', 'aria-live': 'polite' });
  /** The position of the mouse or the last tap, and the slide that was showing then. */
  private pointer: { at: Point; slide: number } | undefined;
  private readonly mapPointer: MapPointer | undefined;

  constructor(private readonly page: PageState) {
    this.mapPointer = page.editor && new MapPointer(page.editor);
    this.element = createElement(
      'div',
      { class: 'canvas-view' },
      this.canvas.element,
      this.banner.element,
      this.tooltip.element,
    );
    watchGestures(this.canvas.element, this);
    page.subscribe(() => this.draw());
  }

  hover(at?: Point): void {
    this.pointer = at && { at, slide: this.page.talk.index };
    this.page.requestRedraw();
  }

  tap(at: Point): void {
    const { walkView, editor } = this.page;
    const revision = editor?.draft.revision;
    if (this.beginEdit(at)) this.endEdit();
    if (walkView) walkView.tap(this.canvas.pixelAt(at));
    else if (editor?.draft.revision === revision) this.hover(at);
  }

  beginEdit(at: Point): boolean {
    const hasBegun = this.mapPointer?.begin(this.page.sceneView?.placements ?? [], this.canvas.pixelAt(at)) ?? false;
    if (hasBegun) this.hover();
    return hasBegun;
  }

  moveEdit(to: Point): void {
    this.mapPointer?.move(this.canvas.pixelAt(to));
    this.page.requestRedraw();
  }

  endEdit(): void {
    this.mapPointer?.end();
    this.page.requestRedraw();
  }

  flick(by: Point): boolean {
    const { walkView } = this.page;
    if (!walkView || walkView.walkStage.walk.ended) return false;
    walkView.flick(by);
    return true;
  }

  drag(from: Point, to: Point): void {
    const { sceneView } = this.page;
    if (sceneView?.camera.isDefaultView === false)
      sceneView.camera.pan(sceneView.cellsBetween(this.canvas.pixelAt(from), this.canvas.pixelAt(to)));
    this.hover();
  }

  zoom(factor: number, anchor: Point): void {
    const { sceneView } = this.page;
    const cell = sceneView?.cellAt(this.canvas.pixelAt(anchor));
    this.page.walkView?.camera.zoom(factor);
    sceneView?.camera.zoom(factor, cell === undefined ? undefined : sceneView.grid.point(cell));
    this.hover();
  }

  swipe(direction: 1 | -1): void {
    if (this.page.sceneView?.camera.isDefaultView !== false) this.page.pressClicker(direction);
  }

  private draw(): void {
    const { canvas, tooltip } = this;
    const { sceneView, talk, theme, isTalk, notice } = this.page;
    const sheet = canvas.beginFrame(theme);
    const frame = { x: 0, y: 0, width: sheet.width, height: sheet.height };
    if (talk.slide.kind === 'text') drawCanvasTextSlide(sheet, frame, { ...talk.slide, blocks: talk.step.blocks });
    (sceneView ?? this.page.walkView)?.draw(sheet, frame);
    // Outside full screen, the control bar shows the slide number.
    if (isTalk && isFullScreen()) drawSlideNumber(sheet, frame, talk.index, talk.deck.slides.length);
    this.banner.setMessages(notice ? [{ text: notice }] : []);

    // Ignore a pointer that has not moved since an earlier slide, so that its tooltip does not cover this one.
    const at = this.pointer?.slide === talk.index ? this.pointer.at : undefined;
    const cell = at && sceneView?.cellAt(canvas.pixelAt(at));
    tooltip.setMessages(sceneView && cell !== undefined ? sceneView.inspect(sheet, cell) : []);
    if (at && cell !== undefined) tooltip.positionNear(at);
    if (at && sceneView && this.mapPointer)
      canvas.element.style.cursor = this.mapPointer.cursorAt(sceneView.placements, canvas.pixelAt(at));
  }
}
