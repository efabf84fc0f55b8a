import { hasLetteredRows } from '../../engine/world/cell-names.js';
import type { Point } from '../../engine/world/grid.js';
import { wholeGridRegion } from '../../engine/world/region.js';
import type { Overlay } from '../../formats/options/play-options.js';
import type { SoloWalkStage } from '../../playback/talk/walk-stage.js';
import { isDiagonal, WALK_KEYS } from '../../playback/walk/walk-keys.js';
import type { FigureCanvas } from '../../render/canvas/figure-canvas.js';
import type { MapPlacement } from '../../render/canvas/map/map-placement.js';
import { drawCanvasWalk } from '../../render/canvas/slides/walk.js';
import type { PixelBox } from '../../render/canvas/surface.js';
import {
  describeSurroundings,
  describeWalkResult,
  describeWalkState,
  nextWalkOverlay,
} from '../../render/model/walk/walk-model.js';
import { PageCamera } from './page-camera.js';

/** How many cells of a large map are shown along its longer side. */
const VISIBLE_CELLS = 32;
/** A touch stroke is diagonal if its shorter component is at least this fraction of its longer one. */
const MIN_DIAGONAL_RATIO = 0.5;

/** Draws a walk on the page, and turns keys and touches into moves. */
export class PageWalkView {
  readonly camera: PageCamera;
  private overlay: Overlay = 'none';
  private relief: boolean;
  private placement: MapPlacement | undefined;

  constructor(readonly walkStage: SoloWalkStage) {
    const { seenGrid } = walkStage.walk;
    this.relief = walkStage.scene.display.relief;
    this.camera = new PageCamera(seenGrid, wholeGridRegion(seenGrid));
    if (!hasLetteredRows(seenGrid))
      this.camera.zoom(Math.max(1, seenGrid.width / VISIBLE_CELLS, seenGrid.height / VISIBLE_CELLS));
  }

  /** Describes the walk and the walker's surroundings, for someone who cannot see the map. */
  get screenReaderText(): string {
    const { walk } = this.walkStage;
    return walk.ended ? this.message : `${this.message} ${describeSurroundings(walk)}`.trim();
  }

  private get message(): string {
    const { walk } = this.walkStage;
    if (walk.ended) return `${describeWalkResult(walk, true)} Go on for the race.`;
    const isFresh = walk.moves === 0 && !walk.obstacle && this.overlay === 'none';
    return isFresh
      ? 'You are the @. Find G with the arrow keys, or tap or swipe.'
      : describeWalkState(walk, this.overlay);
  }

  draw(sheet: FigureCanvas, frame: PixelBox): void {
    const { camera, overlay, message } = this;
    const { scene, walk } = this.walkStage;
    camera.follow(walk.seenGrid.point(walk.agent.progress.at));
    const { region } = camera;
    this.placement = drawCanvasWalk(sheet, frame, {
      scene,
      walk,
      region,
      message,
      overlay,
      relief: this.relief,
      name: 'You',
      lifted: walk.ended,
    });
  }

  /**
   * Handles a key, and returns whether the walk used it. Movement keys are still consumed after the goal is reached, so
   * that an extra press does not change the slide.
   */
  key({ key, shiftKey }: KeyboardEvent): boolean {
    const { walk } = this.walkStage;
    const arrow = /^Arrow(\w+)$/.exec(key)?.[1].toLowerCase();
    const command = WALK_KEYS.get(arrow ? `${shiftKey ? 'shift-' : ''}${arrow}` : key);
    if (command && (walk.setup.rules.moves === 8 || !isDiagonal(command)))
      if (command.repeats) walk.repeatStep(command.offset);
      else walk.step(command.offset);
    else if (key === 'o') this.overlay = nextWalkOverlay(this.overlay);
    else if (key === 'v') this.relief = !this.relief;
    else if (key === 'z' || key === 'Z') this.camera.zoom(key === 'z' ? 2 : 0.5);
    else return false;
    return true;
  }

  tap(pixel: Point): void {
    const cell = this.placement?.cellAt(...pixel);
    if (cell !== undefined) this.walkStage.walk.moveTowards(cell);
  }

  /** Makes one move in the direction of a touch stroke. */
  flick([across, down]: Point): void {
    const { walk } = this.walkStage;
    const threshold =
      Math.max(Math.abs(across), Math.abs(down)) * (walk.setup.rules.moves === 8 ? MIN_DIAGONAL_RATIO : 1);
    const toStep = (length: number): number => (Math.abs(length) >= threshold ? Math.sign(length) : 0);
    walk.step([toStep(across), toStep(down)]);
  }
}
