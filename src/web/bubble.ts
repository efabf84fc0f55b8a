import type { Remark } from '../picture/scene-picture.js';
import type { Point } from '../world/grid.js';
import { element } from './dom.js';

/** In CSS pixels. A finger hides more than a pointer does, and this clears both. */
const [CLEARANCE, MARGIN] = [32, 8];

/** A few sentences over the picture. */
export class Bubble {
  readonly element: HTMLElement;
  private said = '';

  constructor(attributes: Readonly<Record<string, string>>) {
    this.element = element('div', attributes);
  }

  /** With none, it is not seen. */
  say(remarks: readonly Remark[]): void {
    const said = JSON.stringify(remarks);
    if (said === this.said) return;
    this.said = said;
    this.element.replaceChildren(
      ...remarks.map(({ name, text }) => element('p', {}, ...(name ? [element('b', {}, name), ' '] : []), text)),
    );
  }

  /** Above a point of the window if there is room, and else below it. */
  placeBy([x, y]: Point): void {
    const { offsetWidth: width, offsetHeight: height, style } = this.element;
    const above = y - CLEARANCE - height;
    style.left = `${Math.max(MARGIN, Math.min(x - width / 2, innerWidth - width - MARGIN))}px`;
    style.top = `${above >= MARGIN ? above : Math.max(MARGIN, Math.min(y + CLEARANCE, innerHeight - height - MARGIN))}px`;
  }
}
