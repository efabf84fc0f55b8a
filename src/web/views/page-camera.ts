import type { Grid, Point } from '../../engine/world/grid.js';
import { type Region, regionContains } from '../../engine/world/region.js';

const MIN_VISIBLE_CELLS = 5;
/** The view recentres when the agent comes this close to its edge, as a fraction of the view's size. */
const FOLLOW_MARGIN = 0.15;

/** Tracks which part of a map the page shows. It uses the scene's framing until the user zooms or pans. */
export class PageCamera {
  /** The number of cells along the view's longer side. It is undefined until the user zooms or pans. */
  private span: number | undefined;
  private centre: Point;
  private followsAgent = true;

  constructor(
    private readonly grid: Grid,
    private defaultRegion: Region,
  ) {
    this.centre = getCentre(defaultRegion);
  }

  get isDefaultView(): boolean {
    return this.span === undefined;
  }

  get region(): Region {
    const { grid, defaultRegion, span, centre } = this;
    if (span === undefined) return defaultRegion;
    // When zooming in on a long, thin region, the longer side shrinks first.
    const sideLength = (defaultLength: number, max: number): number =>
      Math.round(Math.min(max, span, Math.max(defaultLength, (defaultLength * span) / getLongerSide(defaultRegion))));
    const [width, height] = [
      sideLength(defaultRegion.width, grid.width),
      sideLength(defaultRegion.height, grid.height),
    ];
    const left = Math.round(clamp(centre[0] - width / 2, 0, grid.width - width));
    return { left, top: Math.round(clamp(centre[1] - height / 2, 0, grid.height - height)), width, height };
  }

  /** Changes what is shown until the user zooms or pans. */
  setDefaultRegion(region: Region): void {
    this.defaultRegion = region;
    if (this.isDefaultView) this.centre = getCentre(region);
  }

  /** Pans, if necessary, so that a cell is in view. */
  panTo([x, y]: Point): void {
    const { region } = this;
    const [midX, midY] = getCentre(region);
    if (!regionContains(region, x, y)) this.pan([x + 0.5 - midX, y + 0.5 - midY]);
  }

  stopFollowing(): void {
    this.followsAgent = false;
  }

  reset(): void {
    this.span = undefined;
    this.centre = getCentre(this.defaultRegion);
    this.followsAgent = true;
  }

  /**
   * Zooms by `factor`, keeping the map point `anchor` fixed. Without an anchor, the view goes on following the agent.
   */
  zoom(factor: number, anchor?: Point): void {
    const { grid, defaultRegion, centre } = this;
    const max =
      getLongerSide(defaultRegion) * Math.max(grid.width / defaultRegion.width, grid.height / defaultRegion.height);
    const before = this.span ?? getLongerSide(defaultRegion);
    const span = clamp(before / factor, Math.min(MIN_VISIBLE_CELLS, getLongerSide(defaultRegion)), max);
    this.span = span;
    if (Math.abs(span - getLongerSide(defaultRegion)) < 1e-6) this.reset();
    else if (anchor)
      this.pan([(anchor[0] - centre[0]) * (1 - span / before), (anchor[1] - centre[1]) * (1 - span / before)]);
  }

  /** Moves the view by a number of cells, and stops following the agent. */
  pan([across, down]: Point): void {
    const { grid, centre, region } = this;
    if (region.width === grid.width && region.height === grid.height) return;
    this.span ??= getLongerSide(region);
    this.followsAgent = false;
    this.centre = [
      clamp(centre[0] + across, region.width / 2, grid.width - region.width / 2),
      clamp(centre[1] + down, region.height / 2, grid.height - region.height / 2),
    ];
  }

  resumeFollowing(): void {
    this.followsAgent = true;
  }

  /** Keeps the agent in view if the user has zoomed but not panned. */
  follow([x, y]: Point): void {
    if (this.isDefaultView || !this.followsAgent) return;
    const { region } = this;
    const [midX, midY] = getCentre(region);
    const isNearEdge = (at: number, middle: number, side: number): boolean =>
      Math.abs(at + 0.5 - middle) > side * (0.5 - FOLLOW_MARGIN);
    if (isNearEdge(x, midX, region.width) || isNearEdge(y, midY, region.height)) this.centre = [x + 0.5, y + 0.5];
  }
}

function getCentre({ left, top, width, height }: Region): Point {
  return [left + width / 2, top + height / 2];
}

function getLongerSide({ width, height }: Region): number {
  return Math.max(width, height);
}

function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}
