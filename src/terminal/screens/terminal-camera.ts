import type { Grid, Point } from '../../engine/world/grid.js';
import type { Region } from '../../engine/world/region.js';
import { regionCentre } from '../../render/model/map/visible-region.js';
import type { Size } from '../../render/text/frame.js';
import {
  clampToGrid,
  screenToCell,
  stepZoom,
  type Viewport,
  viewportRegion,
  type Zoom,
} from '../../render/text/map/viewport.js';
import type { ZoomChoice } from '../../render/text/play/pane-layout.js';
import type { PlayFrame, PlayView } from '../../render/text/play/play-frame.js';
import type { MouseInput } from '../io/input-decoder.js';

/** Tracks which part of the map one terminal shows: the zoom, any panning, and the cursor of look mode. */
export class TerminalCamera {
  zoom: ZoomChoice;
  /** When the zoom is `run`, the region to show instead of the part of the map that the run uses. */
  private region: Region | undefined;
  centre: Point | undefined;
  cursor: Point | undefined;
  /** The viewports of the last frame drawn. */
  viewports: readonly Viewport[] = [];
  private wholeZoom: Zoom = 1;
  private runZoom: Zoom = 1;
  private screen: Size = { width: 0, height: 0 };
  private zoomToRestore: ZoomChoice = 'auto';

  constructor(
    private readonly grid: Grid,
    zoom: ZoomChoice | Region,
  ) {
    this.zoom = typeof zoom === 'object' ? 'run' : zoom;
    if (typeof zoom === 'object') this.region = zoom;
  }

  /** The camera's part of the options for drawing the next frame. */
  get viewOptions(): Pick<PlayView, 'zoom' | 'region' | 'centre' | 'viewports'> {
    const { zoom, region, cursor, viewports } = this;
    const middle = region && regionCentre(region);
    return { zoom, region, centre: this.centre ?? (cursor ? undefined : middle), viewports };
  }

  /** A string that changes whenever the zoom, region, centre or cursor changes. */
  get stateKey(): string {
    return JSON.stringify([this.zoom, this.region, this.centre, this.cursor]);
  }

  /** Stores the layout of the frame that was just drawn, for later zooming, panning and clicks. */
  recordFrame({ viewports, wholeZoom, runZoom }: PlayFrame, screen: Size): void {
    this.viewports = viewports;
    this.wholeZoom = wholeZoom;
    this.runZoom = runZoom;
    this.screen = screen;
  }

  /** Copies the presenter's view. On a smaller screen, it zooms out far enough to show the same cells. */
  follow(presenter: TerminalCamera, screen: Size): void {
    if (presenter.grid !== this.grid) return;
    const [presenterViewport] = presenter.viewports;
    const isSmaller = screen.width < presenter.screen.width || screen.height < presenter.screen.height;
    const needsRefit = presenterViewport && isSmaller && typeof presenter.zoom === 'number';
    this.zoom = needsRefit ? 'run' : presenter.zoom;
    this.region = needsRefit ? viewportRegion(presenterViewport) : presenter.region;
    this.centre = presenter.centre;
    this.cursor = presenter.cursor;
  }

  /** The zoom as a number. For an automatic zoom, it is the one used in the last frame. */
  private get currentZoom(): Zoom {
    return typeof this.zoom === 'number' ? this.zoom : (this.viewports[0]?.zoom ?? 1);
  }

  stepZoom(direction: 1 | -1): void {
    this.zoom = stepZoom(this.currentZoom, direction, this.wholeZoom);
  }

  /**
   * Zooms out to the part of the map that the run uses, then to the whole map, then back in. A step that would change
   * nothing is skipped.
   */
  cycleOverview(): void {
    this.region = undefined;
    if (this.zoom === 'whole') this.zoom = this.zoomToRestore;
    else {
      if (this.zoom !== 'run') this.zoomToRestore = this.zoom;
      this.zoom =
        this.zoom !== 'run' && this.currentZoom > this.runZoom && this.runZoom > this.wholeZoom ? 'run' : 'whole';
    }
    this.centre = undefined;
  }

  /** Moves the view by a quarter of its size, and stops following the agent. */
  pan([dx, dy]: Point): void {
    const [viewport] = this.viewports;
    if (!viewport) return;
    const { columns, rows } = viewport;
    const [x, y] = this.centre ?? regionCentre(viewportRegion(viewport));
    const moved = (at: number, shown: number, all: number, by: number): number =>
      Math.max(shown >> 1, Math.min(at + by * Math.ceil(shown / 4), all - (shown >> 1)));
    this.centre = [moved(x, columns, this.grid.width, dx), moved(y, rows, this.grid.height, dy)];
  }

  /** Puts the look cursor on a cell, which the view then follows. Passing undefined leaves look mode. */
  lookAt(point: Point | undefined): void {
    this.cursor = point && clampToGrid(this.grid, point);
    this.centre = undefined;
  }

  /** Moves the look cursor by one cell, or by one block of cells when zoomed out. */
  moveCursor([dx, dy]: Point): void {
    const cellsPerStep = Math.max(1, -this.currentZoom);
    if (this.cursor) this.lookAt([this.cursor[0] + dx * cellsPerStep, this.cursor[1] + dy * cellsPerStep]);
  }

  /** Handles the mouse: a click puts the look cursor on a cell, and the wheel zooms. */
  mouse({ action, x, y }: MouseInput): void {
    if (action === 'wheel-up' || action === 'wheel-down') this.stepZoom(action === 'wheel-up' ? 1 : -1);
    else if (action === 'press') {
      const point = this.viewports.map((viewport) => screenToCell(viewport, this.grid, x, y)).find(Boolean);
      if (point) this.lookAt(point);
    }
  }
}

/** Shares the presenter's camera with the viewers of a broadcast, so that their screens can follow it. */
export class PresenterCamera {
  camera: TerminalCamera | undefined;
  private lastKey = '';

  /** Stores the presenter's camera, and returns whether its view has changed since the last call. */
  update(camera: TerminalCamera): boolean {
    const { lastKey } = this;
    this.camera = camera;
    this.lastKey = camera.stateKey + JSON.stringify(camera.viewports[0]);
    return this.lastKey !== lastKey;
  }
}
