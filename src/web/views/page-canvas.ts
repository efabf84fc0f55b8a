import type { Point } from '../../engine/world/grid.js';
import type { ThemeName } from '../../formats/options/play-options.js';
import { FigureCanvas, slideUnitFor } from '../../render/canvas/figure-canvas.js';
import type { DrawingSurface, PixelBox, PixelImage } from '../../render/canvas/surface.js';
import { createElement } from '../dom.js';

/**
 * The preferred minimum layout unit, in CSS pixels. A phone is small but held close, so its text shrinks less than its
 * screen does.
 */
const MIN_UNIT = 0.33;
/** Safari refuses to create a canvas with more pixels than this. */
const MAX_PIXELS = 4096 * 4096;

function get2dContext(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('it has no canvas');
  return context;
}

/** The page's canvas. It resizes itself to keep one canvas pixel for each device pixel, at any size and zoom. */
export class PageCanvas implements DrawingSurface {
  /** It is hidden from screen readers, which use the page's transcript and status announcements instead. */
  readonly element = createElement('canvas', { 'aria-hidden': 'true' });
  readonly context = get2dContext(this.element);
  readonly isVector = false;
  private readonly scratch = get2dContext(createElement('canvas'));

  /** Resizing clears the canvas, so `onResize` should redraw it immediately. */
  constructor(onResize: () => void) {
    const observer = new ResizeObserver(([entry]) => {
      this.resize(entry);
      onResize();
    });
    const supportsDevicePixels = 'devicePixelContentBoxSize' in ResizeObserverEntry.prototype;
    const observe = (): void => {
      observer.disconnect();
      observer.observe(this.element, { box: supportsDevicePixels ? 'device-pixel-content-box' : 'content-box' });
      // A window that is moved to a projector may keep its size but change its pixel ratio.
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

  /** The number of canvas pixels in one CSS pixel. */
  private get pixelRatio(): number {
    return this.width / (this.element.clientWidth || 1);
  }

  /** Clears the canvas to the theme's background, and returns the object to draw the frame with. */
  beginFrame(theme: ThemeName): FigureCanvas {
    const unit = slideUnitFor(this);
    const sheet = new FigureCanvas(this, theme, Math.max(unit, Math.min(1.3 * unit, MIN_UNIT * this.pixelRatio)));
    sheet.clear();
    return sheet;
  }

  /** Converts a point in the window to canvas pixels. */
  pixelAt([x, y]: Point): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return [(x - left) * this.pixelRatio, (y - top) * this.pixelRatio];
  }

  drawPixels({ width, height, data }: PixelImage, box: PixelBox): void {
    const { scratch, context } = this;
    Object.assign(scratch.canvas, { width, height });
    scratch.putImageData(new ImageData(data, width, height), 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(scratch.canvas, box.x, box.y, box.width, box.height);
  }

  fillSvgPath(path: string): void {
    this.context.fill(new Path2D(path));
  }

  private resize({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    const estimated = [contentRect.width, contentRect.height].map((length) => length * devicePixelRatio);
    const reported = devicePixelContentBoxSize?.[0];
    // Under device emulation the browser reports the real screen's pixels, so use the reported size only if it agrees
    // with the estimate.
    const isExact = reported && Math.abs(reported.inlineSize - estimated[0]) < 2;
    const [width, height] = isExact ? [reported.inlineSize, reported.blockSize] : estimated;
    const scale = Math.min(1, Math.sqrt(MAX_PIXELS / (width * height)));
    const [across, down] = [width, height].map((length) => Math.max(1, Math.round(length * scale)));
    Object.assign(this.element, { width: across, height: down });
  }
}
