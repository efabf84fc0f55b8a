import { FILL, FIRST_HEAT_FILL, type Fill, type FillName } from './fills.js';
import type { LookaheadRole, MapMarker } from './map/map-model.js';
import type { StrokeKind } from './palette.js';

/** A small symbol that can be drawn inside a cell. */
export type CellSymbol = 'marked' | 'dropped' | 'pointer' | LookaheadRole;

/** One item of a legend: a fill, stroke, marker or symbol, with the label that explains it. */
export type LegendEntry = { readonly label: string } & (
  | { readonly fill: Fill }
  | { readonly stroke: StrokeKind }
  | { readonly marker: MapMarker['kind'] }
  | { readonly symbol: CellSymbol }
);

/** Records what a renderer has drawn, so that the legend explains those things and nothing else. */
export class LegendUsage {
  readonly fills = new Set<Fill>();
  readonly strokes = new Set<StrokeKind>();
  readonly markers = new Set<MapMarker['kind']>();
  readonly symbols = new Set<CellSymbol>();
  /** Whether any cell shows the overlay's number. */
  hasNumbers = false;

  /** Whether thick walls are all drawn the same way, whether or not they have been sensed. */
  hasUniformWalls = false;

  get hasHeat(): boolean {
    return [...this.fills].some((fill) => fill >= FIRST_HEAT_FILL);
  }

  /** The legend entries for what has been drawn, the most important first. */
  get entries(): LegendEntry[] {
    return LEGEND_ENTRIES.filter((entry) => {
      if ('fill' in entry) return this.fills.has(entry.fill);
      if ('stroke' in entry) return this.strokes.has(entry.stroke);
      return 'marker' in entry ? this.markers.has(entry.marker) : this.symbols.has(entry.symbol);
    })
      .map((entry) =>
        this.hasUniformWalls && 'fill' in entry && entry.fill === FILL.solidWall
          ? fill('solidWall', 'solid wall')
          : entry,
      )
      .filter(({ label }, i, all) => all.findIndex((other) => other.label === label) === i);
  }
}

const fill = (name: FillName, label: string): LegendEntry => ({ fill: FILL[name], label });

const LEGEND_ENTRIES: readonly LegendEntry[] = [
  fill('costSensitive', 'cost-sensitive depression'),
  fill('ishida', "Ishida's depression"),
  fill('dropped', 'dropped'),
  { symbol: 'dropped', label: 'dropped' },
  { symbol: 'pointer', label: 'pointer' },
  fill('repaired', 'repaired'),
  fill('inView', 'in sight'),
  { symbol: 'marked', label: 'marked' },
  { stroke: 'route', label: 'route' },
  { stroke: 'detours', label: 'detours' },
  fill('visited', 'detours'),
  { stroke: 'optimal', label: 'optimal' },
  fill('wall', 'wall'),
  fill('hiddenWall', 'unsensed wall'),
  fill('solidWall', 'unsensed wall'),
  { symbol: 'open', label: 'Open' },
  fill('open', 'Open'),
  { symbol: 'closed', label: 'Closed' },
  fill('closed', 'Closed'),
  fill('fog', 'fog'),
  { symbol: 'path', label: 'plan' },
  { symbol: 'selected', label: 'selected' },
  { marker: 'agent', label: 'agent' },
  { marker: 'start', label: 'start' },
  { marker: 'goal', label: 'goal' },
];
