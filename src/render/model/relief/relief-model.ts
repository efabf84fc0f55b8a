import type { Cell, Point } from '../../../engine/world/grid.js';
import { toMoveUnits } from '../../../engine/world/moves.js';
import { type Region, regionContains } from '../../../engine/world/region.js';
import { collectLearnedAmounts, type LearnedAmounts } from '../../../playback/race/learning-forecast.js';
import type { Racer } from '../../../playback/race/racer.js';
import type { Setup } from '../../../run/setup.js';
import type { Fill } from '../fills.js';
import { createHeatScale, type HeatScale } from '../map/heat-scale.js';
import type { MapMarker, MapModel } from '../map/map-model.js';
import { regionCentre } from '../map/visible-region.js';
import { fitHeightScale, type HeightScale, shareHeightRange } from './height-scale.js';
import type { ReliefLayout, ReliefPosition } from './relief-layout.js';
import { chooseSectionLine, lineThrough, type SectionLine } from './section-line.js';

/** The words with which both renderers explain a relief. */
export const RELIEF_LABELS = {
  height: 'height is h, the estimated distance to G',
  story: 'The agent walks downhill. In a hollow, it raises the ground until it gets out.',
  ground: 'first estimate',
  learned: 'learned',
  trueDistance: 'true distance',
} as const;

/** A large block is sampled at about this many cells along each side, which limits the time for a frame. */
const SAMPLES_PER_SIDE = 6;

/** One cell of a relief or, on a large map, a square of cells. Heights are in moves. */
export interface ReliefBlock {
  /** The cell in the middle of the block. */
  readonly cell: Cell;
  /** Whether the map shows a wall here. A wall in the fog is ground, as the agent believes. */
  readonly isWall: boolean;
  /** The fraction of the block's cells that the map shows as wall. */
  readonly wallShare: number;
  /** The first estimate. */
  readonly ground: number;
  /** The current h, which is infinite where the agent has found that no goal can be reached. */
  readonly height: number;
  /** The highest that any agent's h will be here, as far as that is known. */
  readonly expectedHeight: number;
  /** The heat colour of what has been learned, or undefined if nothing has. */
  readonly heat?: Fill;
  /** It is set only on request, and only for a block on the section line from which a goal can be reached. */
  readonly trueDistance?: number;
}

export interface ReliefMarker extends MapMarker {
  readonly position: ReliefPosition;
  readonly height: number;
}

/** One racer's relief. */
export interface ReliefView {
  readonly map: MapModel;
  readonly layout: ReliefLayout;
  readonly scale: HeightScale;
  /** The blocks by depth, from the nearest to the furthest. A cross-section has only those on the line. */
  readonly rows: ReadonlyMap<number, readonly ReliefBlock[]>;
  /** The markers that are in view, with the agent last. */
  readonly markers: readonly ReliefMarker[];
}

export interface ReliefOptions {
  /** What the agents will have learned by the end. It gives the map away, so a walk must not have it. */
  readonly forecast?: LearnedAmounts;
  /** h* for each cell, if it is to be shown. */
  readonly trueDistances?: Float64Array;
  /** The section line goes through this cell, if it is in view. */
  readonly cursor?: Point;
  readonly minScaleTop?: number;
}

/**
 * Shows h as height: the first estimate is the ground, and what an agent has learned is piled on it. Nothing is kept
 * from one frame to the next, so a moment looks the same however it was reached.
 */
export class ReliefModel {
  /** The colours of the piles. They are those of the Δh overlay. */
  readonly heatScale: HeatScale;
  private cachedLearned: LearnedAmounts | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly racers: readonly Racer[],
    private readonly maps: readonly MapModel[],
    private readonly options: ReliefOptions,
  ) {
    this.heatScale = createHeatScale({ setup, racers }, 'delta', options.minScaleTop);
  }

  get showsTrueDistance(): boolean {
    return this.options.trueDistances !== undefined;
  }

  /** Returns the section line for a part of the map. */
  lineIn(region: Region): SectionLine {
    const { forecast, cursor } = this.options;
    this.cachedLearned ??= forecast ?? collectLearnedAmounts(this.racers.map(({ agent }) => agent.heuristic));
    const line = chooseSectionLine(this.setup, region, this.cachedLearned, !forecast);
    return cursor && regionContains(region, ...cursor) ? lineThrough(line.axis, cursor) : line;
  }

  /** Builds each racer's relief from its layout, on one scale. `extent` is the section line alone, or every block. */
  buildViews(layouts: readonly ReliefLayout[], extent: 'section' | 'whole'): ReliefView[] {
    const panes = layouts.map((layout, pane) => {
      const rows = new Map<number, ReliefBlock[]>();
      const [nearest, furthest] = extent === 'whole' ? [layout.nearest, layout.furthest] : [0, 0];
      for (let depth = nearest; depth <= furthest; depth++) {
        const blockAt = (along: number): ReliefBlock => this.sample(pane, layout.cellsAt([along, depth]), depth === 0);
        rows.set(
          depth,
          Array.from({ length: layout.length }, (_, along) => blockAt(along)),
        );
      }
      return { map: this.maps[pane], layout, rows, markers: this.markersIn(pane, layout) };
    });
    const scales = shareHeightRange(panes.map(({ rows }) => createHeightScale(rows)));
    return panes.map((pane, i) => ({ ...pane, scale: scales[i] }));
  }

  private markersIn(pane: number, layout: ReliefLayout): ReliefMarker[] {
    const { grid, markers } = this.maps[pane];
    const { heuristic } = this.racers[pane].agent;
    return markers
      .filter(({ cell }) => regionContains(layout.region, ...grid.point(cell)))
      .map((marker) => ({
        ...marker,
        position: layout.positionOf(grid.point(marker.cell)),
        height: toMoveUnits(heuristic.h(marker.cell)),
      }));
  }

  /** A block of several cells shows the most that was learned in it. If nothing was, it is wall if half of it is. */
  private sample(pane: number, cells: Region, isOnLine: boolean): ReliefBlock {
    const { grid, revealed, markers } = this.maps[pane];
    const { heuristic, belief } = this.racers[pane].agent;
    const { forecast, trueDistances } = this.options;
    const step = Math.ceil(Math.max(cells.width, cells.height) / SAMPLES_PER_SIDE);
    let [samples, walls, learned, expected, trueDistance] = [0, 0, 0, 0, Infinity];
    for (let y = cells.top; y < cells.top + cells.height; y += step) {
      for (let x = cells.left; x < cells.left + cells.width; x += step) {
        const cell = grid.cell(x, y);
        const isWall = grid.isWall(cell) && (revealed || belief.knows(cell));
        samples++;
        if (isWall) walls++;
        expected = Math.max(expected, forecast?.get(cell) ?? 0);
        if (isWall) continue;
        // Only a cell that a search has reached has a stored value, and checking for one is much faster than h.
        if (heuristic.values[cell] > 0) learned = Math.max(learned, heuristic.h(cell) - heuristic.estimate(cell) || 0);
        if (isOnLine && trueDistances && !grid.isWall(cell)) trueDistance = Math.min(trueDistance, trueDistances[cell]);
      }
    }
    const cell = grid.cell(...regionCentre(cells));
    const ground = toMoveUnits(heuristic.estimate(cell));
    const isWall =
      2 * walls >= samples &&
      learned === 0 &&
      !markers.some((marker) => regionContains(cells, grid.x(marker.cell), grid.y(marker.cell)));
    return {
      cell,
      isWall,
      wallShare: walls / samples,
      ground,
      height: ground + toMoveUnits(learned),
      expectedHeight: ground + expected,
      heat: learned > 0 ? this.heatScale.fill(toMoveUnits(learned)) : undefined,
      trueDistance: !isWall && trueDistance < Infinity ? toMoveUnits(trueDistance) : undefined,
    };
  }
}

/** Walls count as ground here, so that the scale does not change when one is found. Infinite heights are ignored. */
function createHeightScale(rows: ReliefView['rows']): HeightScale {
  const blocks = [...rows].flatMap(([depth, row]) => (depth >= 0 ? row : []));
  const finite = (value: number): number => (value < Infinity ? value : 0);
  let [lowest, expected, highest] = [Infinity, 0, 0];
  for (const { ground, height, expectedHeight, trueDistance = 0 } of blocks) {
    lowest = Math.min(lowest, ground);
    expected = Math.max(expected, finite(expectedHeight), trueDistance);
    highest = Math.max(highest, finite(height));
  }
  return fitHeightScale(finite(lowest), expected, highest);
}
