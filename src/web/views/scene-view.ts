import type { Cell, Grid, Point } from '../../engine/world/grid.js';
import { isExplainingEpisode, type Player } from '../../playback/race/player.js';
import type { DisplayOptions, SceneFraming } from '../../playback/scene.js';
import type { FigureCanvas } from '../../render/canvas/figure-canvas.js';
import type { MapPlacement } from '../../render/canvas/map/map-placement.js';
import { drawCellHighlight } from '../../render/canvas/map/markers.js';
import { PaneLayoutLock } from '../../render/canvas/panes.js';
import { drawCanvasScene } from '../../render/canvas/slides/scene.js';
import type { PixelBox } from '../../render/canvas/surface.js';
import { describeInspectedCell } from '../../render/model/descriptions.js';
import { LegendUsage } from '../../render/model/legend-usage.js';
import type { SceneBounds } from '../../render/model/scene/scene-bounds.js';
import { type AgentMessage, collectAgentMessages, regionForStop } from '../../render/model/scene/scene-model.js';
import type { RunEditor } from '../editor/run-editor.js';
import { PageCamera } from './page-camera.js';

/**
 * Draws one scene on the page. It keeps the scene's camera and legend, and the positions of its maps for hit testing.
 */
export class SceneView {
  readonly grid: Grid;
  /** Where each map was last drawn. */
  placements: readonly MapPlacement[] = [];
  private readonly layoutLock = new PaneLayoutLock();
  private cachedCamera: { framing: SceneFraming; camera: PageCamera } | undefined;
  /**
   * Legend entries accumulate so that the legend does not flicker. They are reset when the display options change, or
   * an explanation starts or ends.
   */
  private legend: { displayOptions: DisplayOptions; explained: boolean; usage: LegendUsage } | undefined;

  constructor(
    readonly player: Player,
    private readonly originalBounds: SceneBounds,
    private readonly editor?: RunEditor,
  ) {
    this.grid = player.scene.setup.terrain.grid;
  }

  get bounds(): SceneBounds {
    return this.editor?.bounds ?? this.originalBounds;
  }

  /** The current camera. The user's zoom lasts until the scene changes its framing. */
  get camera(): PageCamera {
    const { scene, stop } = this.player;
    if (this.cachedCamera?.framing !== stop.framing) {
      this.cachedCamera = {
        framing: stop.framing,
        camera: new PageCamera(this.grid, regionForStop(scene, stop, this.bounds)),
      };
    }
    return this.cachedCamera.camera;
  }

  draw(sheet: FigureCanvas, frame: PixelBox): void {
    const { camera, bounds, editor, layoutLock } = this;
    const { race, scene, stop, display } = this.player;
    const explained = isExplainingEpisode(this.player);
    if (this.legend?.displayOptions !== display || this.legend.explained !== explained) {
      this.legend = { displayOptions: display, explained, usage: new LegendUsage() };
    }
    layoutLock.isLocked = editor?.isDrawing === true;
    if (editor) camera.setDefaultRegion(regionForStop(scene, stop, bounds));
    // Each edit moves the agent, and the view must not follow it away from the place that is being edited.
    if (!camera.isDefaultView && (editor?.isDrawing || editor?.cursor)) camera.stopFollowing();
    if (editor?.cursor) camera.panTo(editor.cursor);
    camera.follow(this.grid.point(race.racers[0].agent.progress.at));
    const moment = { scene, bounds, race, stop, display, explained, region: camera.region };
    this.placements = drawCanvasScene(sheet, frame, moment, this.legend.usage, layoutLock);
    if (editor?.cursor) drawCellHighlight(sheet, this.placements, this.grid.cell(...editor.cursor));
  }

  /** Returns the cell under a canvas pixel, in any of the maps. */
  cellAt([x, y]: Point): Cell | undefined {
    return this.placements.map((placement) => placement.cellAt(x, y)).find((cell) => cell !== undefined);
  }

  /** Converts a drag between two canvas pixels to the distance to pan, in cells. */
  cellsBetween(from: Point, to: Point): Point {
    const side = this.placements[0]?.cellSize ?? Infinity;
    return [(from[0] - to[0]) / side, (from[1] - to[1]) / side];
  }

  /** Draws a ring around a cell in each map, and returns a description of what each agent knows about it. */
  inspect(sheet: FigureCanvas, cell: Cell): AgentMessage[] {
    const { race } = this.player;
    drawCellHighlight(sheet, this.placements, cell);
    return collectAgentMessages(race, (racer) => describeInspectedCell(race.setup, racer, cell));
  }
}
