import type { Overlay } from '../../../formats/options/play-options.js';
import type { Race } from '../../../playback/race/race.js';
import { type Fill, heatFillAt } from '../fills.js';
import { OVERLAY_DEFINITIONS, type OverlayDefinition } from './overlays.js';

const DEFAULT_MIN_SCALE_TOP = 8;

/** Maps an overlay's values to the fills of the heat map. */
export class HeatScale {
  constructor(
    readonly overlay: OverlayDefinition,
    readonly top: number,
  ) {}

  /** The label in the legend. It is undefined for an overlay that has no heat map. */
  get name(): string | undefined {
    return this.overlay.heatMap?.label;
  }

  private get isLinear(): boolean {
    return this.overlay.heatMap?.scale === 'linear';
  }

  /** Returns the position of a value on the colour ramp, from 0 to 1. */
  position(value: number): number {
    return Math.min(1, this.isLinear ? value / this.top : Math.log1p(value) / Math.log1p(this.top));
  }

  /** Returns the heat fill for a value, which must be above 0. */
  fill(value: number): Fill {
    return heatFillAt(this.position(value));
  }

  /** Returns at most `count` round values to label in the legend, in increasing order and ending with `top`. */
  ticks(count: number): number[] {
    const { top } = this;
    if (this.isLinear) return [top / 4, top / 2, (3 * top) / 4, top].filter((_, i) => count >= 4 || i % 2 === 1);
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
  name: Overlay,
  minScaleTop = DEFAULT_MIN_SCALE_TOP,
): HeatScale {
  const overlay = OVERLAY_DEFINITIONS[name];
  if (overlay.showsLearning && racers.every(({ agent }) => agent.planner.learnsNoH))
    return new HeatScale(OVERLAY_DEFINITIONS.none, minScaleTop);
  const maxValue = Math.max(...racers.map((racer) => overlay.maxValue(racer, setup.terrain.grid)));
  return new HeatScale(overlay, Math.max(minScaleTop, 2 ** Math.ceil(Math.log2(maxValue))));
}
