import type { Placement } from '../figure/placement.js';
import type { Sheet } from '../figure/sheet.js';
import type { Box } from '../figure/surface.js';
import { paintWalk } from '../figure/walk.js';
import type { Overlay } from '../formats/play-options.js';
import { overlayAfter, surroundings, walkSentence, walkVerdict } from '../picture/walk-picture.js';
import { isDiagonal, STRIDES } from '../playback/walk-keys.js';
import type { SoloWalking } from '../talk/walking.js';
import { isLettered } from '../world/cell-names.js';
import type { Point } from '../world/grid.js';
import { wholeOf } from '../world/region.js';
import { Camera } from './camera.js';

/** How many cells of a large map are shown along its longer side. */
const SPAN = 32;
/** A stroke is diagonal if its shorter side is at least this share of its longer. */
const DIAGONAL_SHARE = 0.5;

/** A walk as the page shows it, and what keys and fingers do to it. */
export class WalkView {
  readonly camera: Camera;
  private overlay: Overlay = 'none';
  private placement: Placement | undefined;

  constructor(readonly walking: SoloWalking) {
    const { seen } = walking.walk;
    this.camera = new Camera(seen, wholeOf(seen));
    if (!isLettered(seen)) this.camera.zoom(Math.max(1, seen.width / SPAN, seen.height / SPAN));
  }

  /** For one who cannot see the map. */
  get narration(): string {
    const { walk } = this.walking;
    return walk.ended ? this.remark : `${this.remark} ${surroundings(walk)}`.trim();
  }

  private get remark(): string {
    const { walk } = this.walking;
    if (walk.ended) return `${walkVerdict(walk, true)} Go on for the race.`;
    const isFresh = walk.moves === 0 && !walk.obstacle && this.overlay === 'none';
    return isFresh ? 'You are the @. Find G with the arrow keys, or tap or swipe.' : walkSentence(walk, this.overlay);
  }

  paint(sheet: Sheet, frame: Box): void {
    const { camera, overlay, remark } = this;
    const { scene, walk } = this.walking;
    camera.follow(walk.seen.point(walk.agent.progress.at));
    const { region } = camera;
    this.placement = paintWalk(sheet, frame, { scene, walk, region, remark, overlay, name: 'You', lifted: walk.ended });
  }

  /** Tells whether the key was the walk's. Those that move stay so at the goal, or one too many would turn the slide. */
  key({ key, shiftKey }: KeyboardEvent): boolean {
    const { walk } = this.walking;
    const arrow = /^Arrow(\w+)$/.exec(key)?.[1].toLowerCase();
    const stride = STRIDES.get(arrow ? `${shiftKey ? 'shift-' : ''}${arrow}` : key);
    if (stride && (walk.setup.rules.moves === 8 || !isDiagonal(stride))) walk[stride.runs ? 'run' : 'step'](stride.way);
    else if (key === 'o') this.overlay = overlayAfter(this.overlay);
    else if (key === 'z' || key === 'Z') this.camera.zoom(key === 'z' ? 2 : 0.5);
    else return false;
    return true;
  }

  tap(pixel: Point): void {
    const cell = this.placement?.cellAt(...pixel);
    if (cell !== undefined) this.walking.walk.headFor(cell);
  }

  /** One move, in the direction of a finger's stroke. */
  flick([across, down]: Point): void {
    const { walk } = this.walking;
    const least = Math.max(Math.abs(across), Math.abs(down)) * (walk.setup.rules.moves === 8 ? DIAGONAL_SHARE : 1);
    const part = (length: number): number => (Math.abs(length) >= least ? Math.sign(length) : 0);
    walk.step([part(across), part(down)]);
  }
}
