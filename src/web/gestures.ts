import type { Point } from '../world/grid.js';

/** In CSS pixels. */
const [MOST_TAP, LEAST_SWIPE] = [8, 60];
/** Pixels of the wheel that double the zoom. */
const WHEEL_DOUBLING = 300;
const WHEEL_LINE = 30;

/** What a mouse or fingers do. Points are in the window. */
export interface Gestures {
  /** With no point when the mouse leaves. */
  hover(at?: Point): void;
  tap(at: Point): void;
  drag(from: Point, to: Point): void;
  zoom(factor: number, about: Point): void;
  /** A finger's stroke in any direction. It tells whether it has taken the stroke, which is then no swipe. */
  flick(by: Point): boolean;
  /** A finger's stroke to the left is 1. */
  swipe(direction: 1 | -1): void;
}

const pointOf = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];
const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export function watchGestures(target: HTMLElement, gestures: Gestures): void {
  const pressed = new Map<number, Point>();
  let stroke: { from: Point; kind: 'tap' | 'drag' | 'pinch' } | undefined;

  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    target.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    stroke = { from: pointOf(event), kind: pressed.size > 1 ? 'pinch' : 'tap' };
  });

  target.addEventListener('pointermove', (event) => {
    const [before, now] = [pressed.get(event.pointerId), pointOf(event)];
    if (!before || !stroke) {
      if (event.pointerType !== 'touch') gestures.hover(now);
      return;
    }
    pressed.set(event.pointerId, now);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) gestures.zoom((distance(now, other) || 1) / (distance(before, other) || 1), other);
    else if (stroke.kind !== 'tap') gestures.drag(before, now);
    else if (distance(stroke.from, now) > MOST_TAP) stroke.kind = 'drag';
  });

  target.addEventListener('pointerup', (event) => {
    if (!pressed.delete(event.pointerId) || !stroke) return;
    const [across, down] = [event.clientX - stroke.from[0], event.clientY - stroke.from[1]];
    const isSideways = Math.abs(across) > Math.max(LEAST_SWIPE, 2 * Math.abs(down));
    if (stroke.kind === 'tap') gestures.tap(pointOf(event));
    if (stroke.kind !== 'drag' || event.pointerType !== 'touch' || Math.hypot(across, down) <= MOST_TAP) return;
    if (!gestures.flick([across, down]) && isSideways) gestures.swipe(across < 0 ? 1 : -1);
  });

  target.addEventListener('pointercancel', (event) => pressed.delete(event.pointerId));
  target.addEventListener('pointerleave', (event) => {
    if (event.pointerType !== 'touch') gestures.hover();
  });

  // Inside a course page, the wheel alone scrolls that page. A trackpad's pinch comes with Ctrl.
  const onWheel = (event: WheelEvent): void => {
    if (window.parent !== window && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
    gestures.zoom(2 ** (-pixels / WHEEL_DOUBLING), pointOf(event));
  };
  target.addEventListener('wheel', onWheel, { passive: false });
}
