import type { Cell, Grid } from '../../../engine/world/grid.js';
import { toMoveUnits } from '../../../engine/world/moves.js';
import type { Overlay } from '../../../formats/options/play-options.js';
import type { Racer } from '../../../playback/race/racer.js';

/** What an overlay shows, and how it is labelled. Renderers read these fields instead of testing an overlay's name. */
export interface OverlayDefinition {
  /** The text on the overlay's button in an exported page. */
  readonly title: string;
  /** Returns the number to show in a floor cell, or 0 to show none. */
  readonly value: (racer: Racer, cell: Cell) => number;
  /** Returns the largest number that any cell shows. It is called for every frame, so it must not scan the map. */
  readonly maxValue: (racer: Racer, grid: Grid) => number;
  /** Written before a cell's number while other cells show g and f, so that it is not mistaken for one of them. */
  readonly valuePrefix: string;
  /**
   * Colours each cell by its number. A logarithmic scale keeps a good agent's small values visible beside a poor
   * agent's large ones.
   */
  readonly heatMap?: { readonly label: string; readonly scale: 'linear' | 'logarithmic' };
  /** Explains the numbers in the legend, if there is no heat map to do so. */
  readonly numbersLegend?: string;
  /** Whether every floor cell has a number, and not only the cells that the run has affected. */
  readonly coversMap?: boolean;
  /** Whether cells are coloured by the depression that they lie in. This needs the true map and a legend. */
  readonly showsDepressions?: boolean;
  /** Whether dropped cells get a colour of their own, instead of the overlay's. */
  readonly showsDroppedCells?: boolean;
  /**
   * Whether the number is how far h has risen. If so, it is left out for dropped cells and for agents that do not learn
   * h, and its colour can stand in for the symbol on a marked cell.
   */
  readonly showsLearning?: boolean;
  /** Explains the overlay to a person who is walking a level. */
  readonly walkHint?: string;
}

const H_VALUES = {
  value: ({ agent }, cell) => toMoveUnits(agent.heuristic.h(cell)),
  maxValue(racer, grid) {
    const corners = [0, grid.height - 1].flatMap((y) => [grid.cell(0, y), grid.cell(grid.width - 1, y)]);
    return toMoveUnits(Math.max(racer.stats().h, ...corners.map((cell) => racer.agent.heuristic.estimate(cell))));
  },
  valuePrefix: 'h',
  coversMap: true,
} satisfies Partial<OverlayDefinition>;

/** The definition of each overlay. A name in `OVERLAYS` that has no row here is a compile error. */
export const OVERLAY_DEFINITIONS: Readonly<Record<Overlay, OverlayDefinition>> = {
  delta: {
    title: 'Δh',
    value: ({ agent }, cell) => toMoveUnits(agent.heuristic.delta(cell)),
    maxValue: (racer) => toMoveUnits(racer.stats().delta),
    valuePrefix: 'Δ',
    heatMap: { label: 'Δh', scale: 'logarithmic' },
    showsDroppedCells: true,
    showsLearning: true,
    walkHint: 'Δ is what LRTA* would have learned on your route.',
  },
  h: {
    title: 'h',
    ...H_VALUES,
    heatMap: { label: 'h', scale: 'linear' },
    walkHint: 'h estimates the cost from here to G.',
  },
  visits: {
    title: 'Visits',
    value: ({ trail }, cell) => trail.visits[cell],
    maxValue: ({ trail }) => trail.maxVisits,
    valuePrefix: 'visits ',
    heatMap: { label: 'visits', scale: 'logarithmic' },
  },
  depressions: { title: 'Depressions', ...H_VALUES, numbersLegend: 'numbers: h', showsDepressions: true },
  none: { title: 'None', value: () => 0, maxValue: () => 0, valuePrefix: '', showsDroppedCells: true },
};
