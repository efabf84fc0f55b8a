import type { Overlay } from '../formats/play-options.js';
import type { Lane } from '../playback/lane.js';
import type { Race } from '../playback/race.js';
import type { Cell } from '../world/grid.js';
import { inMoves } from '../world/moves.js';
import { type Fill, heatAt } from './fills.js';

const LEAST_TOP = 8;
const NAMES: Partial<Record<Overlay, string>> = { delta: 'Δh', h: 'h', visits: 'visits' };

/** From values to steps of heat. Δ and visits are on a log scale, so that a winner shows beside a loser. */
export class HeatScale {
  constructor(
    readonly overlay: Overlay,
    readonly top: number,
    /** Undefined for an overlay with no heat. */
    readonly name: string | undefined = NAMES[overlay],
  ) {}

  /** Where a value lies on the ramp, from 0 to 1. */
  share(value: number): number {
    return Math.min(1, this.overlay === 'h' ? value / this.top : Math.log1p(value) / Math.log1p(this.top));
  }

  /** For a value above 0. */
  fill(value: number): Fill {
    return heatAt(this.share(value));
  }

  /** At most `count` round values to mark, the top one last. */
  ticks(count: number): number[] {
    const { top } = this;
    if (this.overlay === 'h') return [top / 4, top / 2, (3 * top) / 4, top].filter((_, i) => count >= 4 || i % 2 === 1);
    const factor = 2 ** Math.ceil((Math.log2(top) + 1) / count);
    const ticks: number[] = [];
    for (let value = top; value >= 1; value /= factor) ticks.unshift(value);
    return ticks;
  }
}

/** The one scale of all lanes. Its top doubles and never slides, so few cells change colour. */
export function heatScaleOf(
  { lanes, setup }: Pick<Race, 'lanes' | 'setup'>,
  overlay: Overlay,
  leastTop = LEAST_TOP,
): HeatScale {
  // Those that follow pointers learn no h.
  if (overlay === 'delta' && lanes.every(({ agent }) => agent.planner.pointers)) return new HeatScale('none', leastTop);
  const { grid } = setup.terrain;
  const corners = [0, grid.height - 1].flatMap((y) => [grid.cell(0, y), grid.cell(grid.width - 1, y)]);
  const greatest = (lane: Lane): number => {
    if (overlay === 'visits') return lane.trail.mostVisits;
    if (overlay === 'delta') return inMoves(lane.tally().delta);
    return inMoves(Math.max(lane.tally().h, ...corners.map((cell) => lane.agent.heuristic.estimate(cell))));
  };
  return new HeatScale(overlay, Math.max(leastTop, 2 ** Math.ceil(Math.log2(Math.max(...lanes.map(greatest))))));
}

/** The number that an overlay shows in a floor cell; 0 shows nothing. */
export function overlayValue({ agent: { heuristic }, trail }: Lane, overlay: Overlay, cell: Cell): number {
  if (overlay === 'delta') return inMoves(heuristic.delta(cell));
  if (overlay === 'visits') return trail.visits[cell];
  return overlay === 'none' ? 0 : inMoves(heuristic.h(cell));
}
