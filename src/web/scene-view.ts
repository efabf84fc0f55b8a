import type { Placement } from '../figure/placement.js';
import { paintScene } from '../figure/scene.js';
import type { Sheet } from '../figure/sheet.js';
import { paintRing } from '../figure/signs.js';
import type { Box } from '../figure/surface.js';
import { Shown } from '../picture/legend.js';
import { type Remark, regionOf, remarksOn } from '../picture/scene-picture.js';
import { lookSentence } from '../picture/sentences.js';
import type { Survey } from '../picture/survey.js';
import { isExplained, type Player } from '../playback/player.js';
import type { Framing, Showing } from '../playback/scene.js';
import type { Cell, Grid, Point } from '../world/grid.js';
import { Camera } from './camera.js';

/** One scene as the page shows it: its camera, its legend, and where its maps were last painted. */
export class SceneView {
  readonly grid: Grid;
  private placements: readonly Placement[] = [];
  private framed: { by: Framing; camera: Camera } | undefined;
  /** The legend only grows, so that it does not flicker, until something else is asked for. */
  private legend: { of: Showing; explained: boolean; shown: Shown } | undefined;

  constructor(
    readonly player: Player,
    readonly survey: Survey,
  ) {
    this.grid = player.scene.setup.terrain.grid;
  }

  /** A person's zoom lasts until the scene asks for another view. */
  get camera(): Camera {
    const { scene, stop } = this.player;
    if (this.framed?.by !== stop.framing) {
      this.framed = { by: stop.framing, camera: new Camera(this.grid, regionOf(scene, stop, this.survey)) };
    }
    return this.framed.camera;
  }

  paint(sheet: Sheet, frame: Box): void {
    const { camera, survey } = this;
    const { race, scene, stop, showing } = this.player;
    const explained = isExplained(this.player);
    if (this.legend?.of !== showing || this.legend.explained !== explained) {
      this.legend = { of: showing, explained, shown: new Shown() };
    }
    camera.follow(this.grid.point(race.lanes[0].agent.progress.at));
    const moment = { scene, survey, race, stop, showing, explained, region: camera.region };
    this.placements = paintScene(sheet, frame, moment, this.legend.shown);
  }

  /** The cell under a pixel, in any of the maps. */
  cellAt([x, y]: Point): Cell | undefined {
    return this.placements.map((placement) => placement.cellAt(x, y)).find((cell) => cell !== undefined);
  }

  /** How far a drag between two pixels moves the view, in cells. */
  cellsBetween(from: Point, to: Point): Point {
    const side = this.placements[0]?.side ?? Infinity;
    return [(from[0] - to[0]) / side, (from[1] - to[1]) / side];
  }

  /** Rings a cell in each map, and returns what each agent knows of it. */
  inspect(sheet: Sheet, cell: Cell): Remark[] {
    const { race } = this.player;
    paintRing(sheet, this.placements, cell);
    return remarksOn(race, (lane) => lookSentence(race.setup, lane, cell));
  }
}
