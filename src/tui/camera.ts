import type { ZoomChoice } from '../view/layout.js';
import { clampTo, pointAt, stepZoom, type Viewport, type Zoom } from '../view/viewport.js';
import type { Grid, Point } from '../world/grid.js';
import type { Mouse } from './input.js';

const DIRECTIONS = [
  { arrow: 'left', letter: 'h', compass: 'W', step: [-1, 0] },
  { arrow: 'down', letter: 'j', compass: 'S', step: [0, 1] },
  { arrow: 'up', letter: 'k', compass: 'N', step: [0, -1] },
  { arrow: 'right', letter: 'l', compass: 'E', step: [1, 0] },
] as const;

function stepsBy(keysOf: (direction: (typeof DIRECTIONS)[number]) => string[]): ReadonlyMap<string, Point> {
  return new Map(DIRECTIONS.flatMap((direction) => keysOf(direction).map((key) => [key, direction.step] as const)));
}

/** The keys that move a cursor. */
export const STEPS = stepsBy(({ arrow, letter }) => [arrow, letter]);

/** The keys that move the view. Several terminals have no Shift-arrows. */
export const PANS = stepsBy(({ arrow, compass }) => [compass, `shift-${arrow}`]);

/** What one watcher looks at: the zoom, any panning, and look mode's cursor. */
export class Camera {
  centre: Point | undefined;
  cursor: Point | undefined;
  /** As of the last frame. */
  viewports: readonly Viewport[] = [];
  wholeZoom: Zoom = 1;
  runZoom: Zoom = 1;
  private closeZoom: ZoomChoice = 'auto';

  constructor(
    private readonly grid: Grid,
    public zoom: ZoomChoice,
  ) {}

  /** The zoom in force. */
  private get level(): Zoom {
    return typeof this.zoom === 'number' ? this.zoom : (this.viewports[0]?.zoom ?? 1);
  }

  stepZoom(direction: 1 | -1): void {
    this.zoom = stepZoom(this.level, direction, this.wholeZoom);
  }

  /** Out to the part that the run uses, then to the whole map, then back. A step that changes nothing is skipped. */
  stepOut(): void {
    if (this.zoom === 'whole') this.zoom = this.closeZoom;
    else {
      if (this.zoom !== 'run') this.closeZoom = this.zoom;
      this.zoom = this.zoom !== 'run' && this.level > this.runZoom && this.runZoom > this.wholeZoom ? 'run' : 'whole';
    }
    this.centre = undefined;
  }

  /** Moves the view by a quarter of itself, and stops following the agent. */
  pan([dx, dy]: Point): void {
    const [viewport] = this.viewports;
    if (!viewport) return;
    const { left, top, columns, rows } = viewport;
    const [x, y] = this.centre ?? [left + (columns >> 1), top + (rows >> 1)];
    const moved = (at: number, shown: number, all: number, by: number): number =>
      Math.max(shown >> 1, Math.min(at + by * Math.ceil(shown / 4), all - (shown >> 1)));
    this.centre = [moved(x, columns, this.grid.width, dx), moved(y, rows, this.grid.height, dy)];
  }

  /** Puts look mode's cursor on a cell. The view then follows it. */
  lookAt(point: Point | undefined): void {
    this.cursor = point && clampTo(this.grid, point);
    this.centre = undefined;
  }

  /** Moves the cursor by a cell, or by a block when zoomed out. */
  moveCursor([dx, dy]: Point): void {
    const stride = Math.max(1, -this.level);
    if (this.cursor) this.lookAt([this.cursor[0] + dx * stride, this.cursor[1] + dy * stride]);
  }

  /** A click looks at a cell, and the wheel zooms. */
  mouse({ action, x, y }: Mouse): void {
    if (action === 'wheel-up' || action === 'wheel-down') this.stepZoom(action === 'wheel-up' ? 1 : -1);
    else if (action === 'press') {
      const point = this.viewports.map((viewport) => pointAt(viewport, this.grid, x, y)).find(Boolean);
      if (point) this.lookAt(point);
    }
  }
}
