import { Sheet, unitFor } from '../figure/sheet.js';
import type { Box, Pixels, Surface } from '../figure/surface.js';
import type { ThemeName } from '../formats/play-options.js';
import type { Point } from '../world/grid.js';
import { element } from './dom.js';

/** In CSS pixels. A phone is small but near, so its type does not shrink as far as its screen does. */
const LEAST_UNIT = 0.33;
/** Safari refuses a canvas of more pixels than this. */
const MOST_PIXELS = 4096 * 4096;

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('it has no canvas');
  return context;
}

/** A canvas with one pixel for each of the screen's, whatever its size and zoom. */
export class Canvas implements Surface {
  /** A screen reader has the page's words and the narrator instead. */
  readonly element = element('canvas', { 'aria-hidden': 'true' });
  readonly context = contextOf(this.element);
  readonly isVector = false;
  private readonly spare = contextOf(element('canvas'));

  /** A new size clears it, so `onResize` should paint at once. */
  constructor(onResize: () => void) {
    const observer = new ResizeObserver(([entry]) => {
      this.resize(entry);
      onResize();
    });
    const knowsPixels = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    const observe = (): void => {
      observer.disconnect();
      observer.observe(this.element, { box: knowsPixels ? 'device-pixel-content-box' : 'content-box' });
      // A window that moves to the projector may keep its size, but not its ratio.
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', observe, { once: true });
    };
    observe();
  }

  get width(): number {
    return this.element.width;
  }

  get height(): number {
    return this.element.height;
  }

  /** Its pixels to one of CSS. */
  private get ratio(): number {
    return this.width / (this.element.clientWidth || 1);
  }

  blankSheet(theme: ThemeName): Sheet {
    const unit = unitFor(this);
    const sheet = new Sheet(this, theme, Math.max(unit, Math.min(1.3 * unit, LEAST_UNIT * this.ratio)));
    sheet.clear();
    return sheet;
  }

  /** The pixel that a pointer is over. */
  pixelAt([x, y]: Point): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return [(x - left) * this.ratio, (y - top) * this.ratio];
  }

  drawPixels({ width, height, data }: Pixels, box: Box): void {
    const { spare, context } = this;
    Object.assign(spare.canvas, { width, height });
    spare.putImageData(new ImageData(data, width, height), 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(spare.canvas, box.x, box.y, box.width, box.height);
  }

  private resize({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    const reckoned = [contentRect.width, contentRect.height].map((length) => length * devicePixelRatio);
    const told = devicePixelContentBoxSize?.[0];
    // An emulated screen tells of the real one's pixels.
    const isExact = told && Math.abs(told.inlineSize - reckoned[0]) < 2;
    const [width, height] = isExact ? [told.inlineSize, told.blockSize] : reckoned;
    const scale = Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
    const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * scale)));
    Object.assign(this.element, { width: across, height: down });
  }
}
