import { formatNumber } from '../../../formats/format-numbers.js';
import { FILL } from '../../model/fills.js';
import type { LegendEntry, LegendUsage } from '../../model/legend-usage.js';
import type { HeatScale } from '../../model/map/heat-scale.js';
import type { Frame, StyledSpan } from '../frame.js';
import { DEPRESSION_GLYPHS, GLYPH } from '../glyphs.js';
import type { Theme } from '../theme.js';
import { FLOOR_FILLS } from './light.js';
import { hasQuadrants, themeAtZoom } from './map-draw-context.js';
import type { Zoom } from './viewport.js';
import { DETOUR_GLYPH, drawsRouteAsArrows, routeArrowGlyphs } from './zoomed-in-trail.js';

const STROKE_SAMPLES = { detours: '──', route: '━━', recent: '━━', optimal: '══' };
/** The index of a move to the right in a set of arrow glyphs. */
const RIGHTWARDS = 5;

/** Draws one row that explains the colours and glyphs on the maps. Entries that do not fit are left out. */
export function drawLegend(
  frame: Frame,
  y: number,
  usage: LegendUsage,
  scale: HeatScale,
  zoom: Zoom,
  screenTheme: Theme,
): void {
  const theme = themeAtZoom(screenTheme, zoom);
  // In the roguelike look fog is empty, so the legend explains the floor instead.
  const explainsFloor = zoom >= 0 && !theme.look.usesBlocks;
  const entries = usage.entries.map((entry) =>
    explainsFloor && 'fill' in entry && entry.fill === FILL.fog ? { fill: FILL.floor, label: 'sensed floor' } : entry,
  );
  const groups = entries.map((entry): StyledSpan[] => [
    createSwatch(entry, usage, zoom, theme),
    [` ${entry.label}`, theme.dim],
  ]);
  if (zoom < 0) groups.unshift([[`1:${-zoom}`, theme.text]]);
  else if (scale.overlay.numbersLegend && usage.hasNumbers)
    groups.splice(2, 0, [[scale.overlay.numbersLegend, theme.dim]]);
  if (scale.name)
    groups.unshift([[`${scale.name} `, theme.dim], ...createHeatSwatches(scale, frame.width >= 120 ? 8 : 5, theme)]);
  frame.drawGroups(1, y, groups, frame.width - 2);
}

function createSwatch(entry: LegendEntry, usage: LegendUsage, zoom: Zoom, theme: Theme): StyledSpan {
  if ('stroke' in entry) {
    const arrow = routeArrowGlyphs(theme, usage.symbols.has('pointer'))[RIGHTWARDS];
    const samples = {
      ...STROKE_SAMPLES,
      ...(drawsRouteAsArrows(zoom, theme) && { route: arrow, detours: DETOUR_GLYPH }),
    };
    return [samples[entry.stroke], theme.stroke(entry.stroke, theme.text)];
  }
  if ('symbol' in entry) return [entry.symbol === 'marked' ? theme.look.marked : GLYPH[entry.symbol], theme.text];
  if ('marker' in entry) return [GLYPH[entry.marker], theme[entry.marker]];
  const { fill } = entry;
  const style = theme.fills[fill];
  if (fill === FILL.repaired) return [GLYPH.pointer.repeat(2), style];
  if (zoom < 0 && hasQuadrants(theme)) return [fill === FILL.wall ? '██' : '  ', style];
  const glyph = DEPRESSION_GLYPHS[fill] ?? (FLOOR_FILLS.includes(fill) ? theme.look.floor : theme.textures[fill]);
  return [glyph + theme.textures[fill], style];
}

/** Returns a few values of the heat scale, each on the colour or beside the glyph that it has on the map. */
function createHeatSwatches(scale: HeatScale, count: number, theme: Theme): StyledSpan[] {
  return scale.ticks(count).map((value) => {
    const fill = scale.fill(value);
    return [` ${formatNumber(value)}${theme.textures[fill]}`, theme.fills[fill]];
  });
}
