import type { Point } from '../../engine/world/grid.js';
import type { AgentMessage } from '../../render/model/scene/scene-model.js';
import { createElement } from '../dom.js';

/** Distances in CSS pixels. The gap is large enough to clear a finger as well as a mouse pointer. */
const [POINTER_GAP, WINDOW_MARGIN] = [32, 8];

/** A small box of text shown on top of the canvas, used for the tooltip and for notices. */
export class MessageBubble {
  readonly element: HTMLElement;
  private contentKey = '';

  constructor(attributes: Readonly<Record<string, string>>) {
    this.element = createElement('div', attributes);
  }

  /** Sets the bubble's contents. An empty list hides it. */
  setMessages(messages: readonly AgentMessage[]): void {
    const contentKey = JSON.stringify(messages);
    if (contentKey === this.contentKey) return;
    this.contentKey = contentKey;
    this.element.replaceChildren(
      ...messages.map(({ name, text }) =>
        createElement('p', {}, ...(name ? [createElement('b', {}, name), ' '] : []), text),
      ),
    );
  }

  /** Positions the bubble above a point in the window, or below it if there is no room above. */
  positionNear([x, y]: Point): void {
    const { offsetWidth: width, offsetHeight: height, style } = this.element;
    const above = y - POINTER_GAP - height;
    style.left = `${Math.max(WINDOW_MARGIN, Math.min(x - width / 2, innerWidth - width - WINDOW_MARGIN))}px`;
    style.top = `${above >= WINDOW_MARGIN ? above : Math.max(WINDOW_MARGIN, Math.min(y + POINTER_GAP, innerHeight - height - WINDOW_MARGIN))}px`;
  }
}
