import type { Grid, Point } from '../world/grid.js';
import type { Region } from '../world/region.js';

const LEAST_CELLS = 5;
/** The agent may come this near to the edge, as a share of the view, before the view follows. */
const MARGIN = 0.15;

/** Which part of a map is shown: the scene's own framing, until a person zooms or pans. */
export class Camera {
  /** Cells along the view's longer side, once it is zoomed. */
  private span: number | undefined;
  private centre: Point;
  private follows = true;

  constructor(
    private readonly grid: Grid,
    private readonly home: Region,
  ) {
    this.centre = middleOf(home);
  }

  get isHome(): boolean {
    return this.span === undefined;
  }

  get region(): Region {
    const { grid, home, span, centre } = this;
    if (span === undefined) return home;
    // A long, thin frame gives up its length first.
    const sideOf = (own: number, most: number): number =>
      Math.round(Math.min(most, span, Math.max(own, (own * span) / longerOf(home))));
    const [width, height] = [sideOf(home.width, grid.width), sideOf(home.height, grid.height)];
    const left = Math.round(clamp(centre[0] - width / 2, 0, grid.width - width));
    return { left, top: Math.round(clamp(centre[1] - height / 2, 0, grid.height - height)), width, height };
  }

  goHome(): void {
    this.span = undefined;
    this.centre = middleOf(this.home);
    this.follows = true;
  }

  /** Keeps the point `about`, in cells, where it is. With none, the view follows the agent. */
  zoom(factor: number, about?: Point): void {
    const { grid, home, centre } = this;
    const most = longerOf(home) * Math.max(grid.width / home.width, grid.height / home.height);
    const before = this.span ?? longerOf(home);
    const span = clamp(before / factor, Math.min(LEAST_CELLS, longerOf(home)), most);
    this.span = span;
    if (Math.abs(span - longerOf(home)) < 1e-6) this.goHome();
    else if (about)
      this.pan([(about[0] - centre[0]) * (1 - span / before), (about[1] - centre[1]) * (1 - span / before)]);
  }

  /** By so many cells. */
  pan([across, down]: Point): void {
    const { grid, centre, region } = this;
    if (region.width === grid.width && region.height === grid.height) return;
    this.span ??= longerOf(region);
    this.follows = false;
    this.centre = [
      clamp(centre[0] + across, region.width / 2, grid.width - region.width / 2),
      clamp(centre[1] + down, region.height / 2, grid.height - region.height / 2),
    ];
  }

  /** Keeps the agent in a view that was zoomed, but not aimed. */
  follow([x, y]: Point): void {
    if (this.isHome || !this.follows) return;
    const { region } = this;
    const [midX, midY] = middleOf(region);
    const strays = (at: number, middle: number, side: number): boolean =>
      Math.abs(at + 0.5 - middle) > side * (0.5 - MARGIN);
    if (strays(x, midX, region.width) || strays(y, midY, region.height)) this.centre = [x + 0.5, y + 0.5];
  }
}

function middleOf({ left, top, width, height }: Region): Point {
  return [left + width / 2, top + height / 2];
}

function longerOf({ width, height }: Region): number {
  return Math.max(width, height);
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
