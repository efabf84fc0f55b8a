import { centreOf } from '../picture/framing.js';
import type { Size } from '../view/frame.js';
import type { ZoomChoice } from '../view/layout.js';
import type { PlayFrame, PlayView } from '../view/play-frame.js';
import { clampTo, pointAt, regionIn, stepZoom, type Viewport, type Zoom } from '../view/viewport.js';
import type { Grid, Point } from '../world/grid.js';
import type { Region } from '../world/region.js';
import type { Mouse } from './input.js';

/** What one watcher looks at: the zoom, any panning, and look mode's cursor. */
export class Camera {
  zoom: ZoomChoice;
  /** With a zoom of `run`, the part of the map to show in place of the part that the run uses. */
  private region: Region | undefined;
  centre: Point | undefined;
  cursor: Point | undefined;
  /** As of the last frame. */
  viewports: readonly Viewport[] = [];
  private wholeZoom: Zoom = 1;
  private runZoom: Zoom = 1;
  private screen: Size = { width: 0, height: 0 };
  private closeZoom: ZoomChoice = 'auto';

  constructor(
    private readonly grid: Grid,
    zoom: ZoomChoice | Region,
  ) {
    this.zoom = typeof zoom === 'object' ? 'run' : zoom;
    if (typeof zoom === 'object') this.region = zoom;
  }

  /** Its part of the next frame's view. */
  get aim(): Pick<PlayView, 'zoom' | 'region' | 'centre' | 'viewports'> {
    const { zoom, region, cursor, viewports } = this;
    const middle = region && centreOf(region);
    return { zoom, region, centre: this.centre ?? (cursor ? undefined : middle), viewports };
  }

  /** Changes whenever what it has been told to look at does. */
  get choice(): string {
    return JSON.stringify([this.zoom, this.region, this.centre, this.cursor]);
  }

  /** Takes note of the frame that has been drawn. */
  settle({ viewports, wholeZoom, runZoom }: PlayFrame, screen: Size): void {
    this.viewports = viewports;
    this.wholeZoom = wholeZoom;
    this.runZoom = runZoom;
    this.screen = screen;
  }

  /** Looks where another does. A smaller screen zooms out as far as it takes to show the same cells. */
  follow(lead: Camera, screen: Size): void {
    if (lead.grid !== this.grid) return;
    const [seen] = lead.viewports;
    const isSmaller = screen.width < lead.screen.width || screen.height < lead.screen.height;
    const fits = seen && isSmaller && typeof lead.zoom === 'number';
    this.zoom = fits ? 'run' : lead.zoom;
    this.region = fits ? regionIn(seen) : lead.region;
    this.centre = lead.centre;
    this.cursor = lead.cursor;
  }

  /** The zoom in force. */
  private get level(): Zoom {
    return typeof this.zoom === 'number' ? this.zoom : (this.viewports[0]?.zoom ?? 1);
  }

  stepZoom(direction: 1 | -1): void {
    this.zoom = stepZoom(this.level, direction, this.wholeZoom);
  }

  /** Out to the part that the run uses, then to the whole map, then back. A step that changes nothing is skipped. */
  stepOut(): void {
    this.region = undefined;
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
    const { columns, rows } = viewport;
    const [x, y] = this.centre ?? centreOf(regionIn(viewport));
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

/** The presenter's camera, for a broadcast's viewers to follow. */
export class Lead {
  camera: Camera | undefined;
  private last = '';

  /** Tells whether the viewers have anything new to follow. */
  take(camera: Camera): boolean {
    const { last } = this;
    this.camera = camera;
    this.last = camera.choice + JSON.stringify(camera.viewports[0]);
    return this.last !== last;
  }
}
