import type { Point } from '../../engine/world/grid.js';
import { isEmbedded } from './embedding.js';

/** Distances in CSS pixels. */
const [MAX_TAP_DISTANCE, MIN_SWIPE_DISTANCE] = [8, 60];
/** Scrolling the wheel by this many pixels doubles or halves the zoom. */
const WHEEL_PIXELS_PER_DOUBLING = 300;
const WHEEL_PIXELS_PER_LINE = 30;

/** Receives mouse and touch gestures. Points are in window coordinates. */
export interface GestureHandler {
  /** Called as the mouse moves, and with no point when it leaves the element. */
  hover(at?: Point): void;
  tap(at: Point): void;
  /**
   * Called when a press may be the start of an edit. If it returns true, the gesture goes to `moveEdit` and `endEdit`,
   * and is not a tap or a drag.
   */
  beginEdit(at: Point): boolean;
  moveEdit(to: Point): void;
  endEdit(): void;
  drag(from: Point, to: Point): void;
  zoom(factor: number, anchor: Point): void;
  /** Called for a touch stroke in any direction. Returning true means that it was handled, and is not also a swipe. */
  flick(by: Point): boolean;
  /** Called for a horizontal touch stroke: 1 for leftwards, and -1 for rightwards. */
  swipe(direction: 1 | -1): void;
}

const getEventPoint = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];
const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Turns the pointer and wheel events on an element into calls to a gesture handler. */
export function watchGestures(target: HTMLElement, handler: GestureHandler): void {
  const pressed = new Map<number, Point>();
  let stroke: { from: Point; kind: 'tap' | 'drag' | 'pinch' | 'edit' } | undefined;
  const endEdit = (): void => {
    if (stroke?.kind === 'edit') handler.endEdit();
  };

  target.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    target.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, getEventPoint(event));
    endEdit();
    stroke = { from: getEventPoint(event), kind: pressed.size > 1 ? 'pinch' : 'tap' };
    // A finger does not edit until it moves or lifts, because it may be the first of a pinch. Shift-drag pans.
    if (event.pointerType !== 'touch' && !event.shiftKey && handler.beginEdit(stroke.from)) stroke.kind = 'edit';
  });

  target.addEventListener('pointermove', (event) => {
    const [before, now] = [pressed.get(event.pointerId), getEventPoint(event)];
    if (!before || !stroke) {
      if (event.pointerType !== 'touch') handler.hover(now);
      return;
    }
    pressed.set(event.pointerId, now);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    if (other) handler.zoom((distance(now, other) || 1) / (distance(before, other) || 1), other);
    else if (stroke.kind === 'drag' || stroke.kind === 'pinch') handler.drag(before, now);
    else if (stroke.kind === 'tap' && distance(stroke.from, now) > MAX_TAP_DISTANCE)
      stroke.kind = event.pointerType === 'touch' && handler.beginEdit(stroke.from) ? 'edit' : 'drag';
    // When frames are slow, as on a large map, the browser merges moves. Following each one keeps a curve's shape.
    if (stroke.kind === 'edit')
      for (const move of [...(event.getCoalescedEvents?.() ?? []), event]) handler.moveEdit(getEventPoint(move));
  });

  target.addEventListener('pointerup', (event) => {
    if (!pressed.delete(event.pointerId) || !stroke) return;
    const [across, down] = [event.clientX - stroke.from[0], event.clientY - stroke.from[1]];
    const isSideways = Math.abs(across) > Math.max(MIN_SWIPE_DISTANCE, 2 * Math.abs(down));
    endEdit();
    if (stroke.kind === 'tap') handler.tap(getEventPoint(event));
    if (stroke.kind !== 'drag' || event.pointerType !== 'touch' || Math.hypot(across, down) <= MAX_TAP_DISTANCE) return;
    if (!handler.flick([across, down]) && isSideways) handler.swipe(across < 0 ? 1 : -1);
  });

  target.addEventListener('pointercancel', (event) => {
    if (pressed.delete(event.pointerId)) endEdit();
  });
  target.addEventListener('pointerleave', (event) => {
    if (event.pointerType !== 'touch') handler.hover();
  });

  // In an iframe, the wheel alone should scroll the outer page. A trackpad pinch arrives as a wheel event with Ctrl,
  // and still zooms.
  const onWheel = (event: WheelEvent): void => {
    if (isEmbedded() && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_PIXELS_PER_LINE);
    handler.zoom(2 ** (-pixels / WHEEL_PIXELS_PER_DOUBLING), getEventPoint(event));
  };
  target.addEventListener('wheel', onWheel, { passive: false });
}
