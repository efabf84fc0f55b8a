import type { Cell } from '../../../engine/world/grid.js';
import { toMoveUnits } from '../../../engine/world/moves.js';
import type { Overlay } from '../../../formats/options/play-options.js';
import type { Race } from '../../../playback/race/race.js';
import type { Racer } from '../../../playback/race/racer.js';
import { type Fill, heatFillAt } from '../fills.js';

const DEFAULT_MIN_SCALE_TOP = 8;
const OVERLAY_LABELS: Partial<Record<Overlay, string>> = { delta: 'Δh', h: 'h', visits: 'visits' };

/**
 * Maps an overlay's values to the fills of the heat map. Δ and visits use a logarithmic scale, so that a good agent's
 * small values stay visible beside a poor agent's large ones.
 */
export class HeatScale {
  constructor(
    readonly overlay: Overlay,
    readonly top: number,
    /** The label in the legend. It is undefined for an overlay that has no heat map. */
    readonly name: string | undefined = OVERLAY_LABELS[overlay],
  ) {}

  /** Returns the position of a value on the colour ramp, from 0 to 1. */
  position(value: number): number {
    return Math.min(1, this.overlay === 'h' ? value / this.top : Math.log1p(value) / Math.log1p(this.top));
  }

  /** Returns the heat fill for a value, which must be above 0. */
  fill(value: number): Fill {
    return heatFillAt(this.position(value));
  }

  /** Returns at most `count` round values to label in the legend, in increasing order and ending with `top`. */
  ticks(count: number): number[] {
    const { top } = this;
    if (this.overlay === 'h') return [top / 4, top / 2, (3 * top) / 4, top].filter((_, i) => count >= 4 || i % 2 === 1);
    const factor = 2 ** Math.ceil((Math.log2(top) + 1) / count);
    const ticks: number[] = [];
    for (let value = top; value >= 1; value /= factor) ticks.unshift(value);
    return ticks;
  }
}

/**
 * Creates the heat scale that all racers share. Its top grows by doubling rather than gradually, so cells rarely change
 * colour.
 */
export function createHeatScale(
  { racers, setup }: Pick<Race, 'racers' | 'setup'>,
  overlay: Overlay,
  minScaleTop = DEFAULT_MIN_SCALE_TOP,
): HeatScale {
  // Agents that follow pointers do not learn h, so they have no Δ to show.
  if (overlay === 'delta' && racers.every(({ agent }) => agent.planner.pointers))
    return new HeatScale('none', minScaleTop);
  const { grid } = setup.terrain;
  const corners = [0, grid.height - 1].flatMap((y) => [grid.cell(0, y), grid.cell(grid.width - 1, y)]);
  const maxValue = (racer: Racer): number => {
    if (overlay === 'visits') return racer.trail.maxVisits;
    if (overlay === 'delta') return toMoveUnits(racer.stats().delta);
    return toMoveUnits(Math.max(racer.stats().h, ...corners.map((cell) => racer.agent.heuristic.estimate(cell))));
  };
  return new HeatScale(overlay, Math.max(minScaleTop, 2 ** Math.ceil(Math.log2(Math.max(...racers.map(maxValue))))));
}

/** Returns the number that an overlay shows in a floor cell, or 0 if it shows none. */
export function overlayValue({ agent: { heuristic }, trail }: Racer, overlay: Overlay, cell: Cell): number {
  if (overlay === 'delta') return toMoveUnits(heuristic.delta(cell));
  if (overlay === 'visits') return trail.visits[cell];
  return overlay === 'none' ? 0 : toMoveUnits(heuristic.h(cell));
}
