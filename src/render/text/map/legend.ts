import { formatNumber } from '../../../formats/format-numbers.js';
import { FILL, FIRST_HEAT_FILL, HEAT_STEPS } from '../../model/fills.js';
import type { LegendEntry, LegendUsage } from '../../model/legend-usage.js';
import type { HeatScale } from '../../model/map/heat-scale.js';
import type { Frame, StyledSpan } from '../frame.js';
import { DEPRESSION_GLYPHS, GLYPH } from '../glyphs.js';
import type { Theme } from '../theme.js';
import type { Zoom } from './viewport.js';

const STROKE_SAMPLES = { detours: '──', route: '━━', recent: '━━', optimal: '══' };

/** Draws one row that explains the colours and glyphs on the maps. Entries that do not fit are left out. */
export function drawLegend(
  frame: Frame,
  y: number,
  usage: LegendUsage,
  scale: HeatScale,
  zoom: Zoom,
  theme: Theme,
): void {
  const groups = usage.entries.map((entry): StyledSpan[] => [
    createSwatch(entry, theme),
    [` ${entry.label}`, theme.dim],
  ]);
  if (zoom < 0) groups.unshift([[`1:${-zoom}`, theme.text]]);
  else if (scale.overlay.numbersLegend && usage.hasNumbers)
    groups.splice(2, 0, [[scale.overlay.numbersLegend, theme.dim]]);
  if (scale.name)
    groups.unshift([[`${scale.name} `, theme.text], ...createHeatRamp(scale, frame.width >= 120 ? 32 : 16, theme)]);
  frame.drawGroups(1, y, groups, frame.width - 2);
}

function createSwatch(entry: LegendEntry, theme: Theme): StyledSpan {
  if ('stroke' in entry) return [STROKE_SAMPLES[entry.stroke], theme.stroke(entry.stroke, theme.text)];
  if ('symbol' in entry) return [GLYPH[entry.symbol], theme.text];
  if ('marker' in entry) return [GLYPH[entry.marker], theme[entry.marker]];
  const { fill } = entry;
  if (fill === FILL.repaired) return [GLYPH.pointer.repeat(2), theme.fills[fill]];
  return [(DEPRESSION_GLYPHS[fill] ?? theme.textures[fill]) + theme.textures[fill], theme.fills[fill]];
}

/** Returns the heat map's colour ramp, with each tick value written on its own colour. */
function createHeatRamp(scale: HeatScale, width: number, theme: Theme): StyledSpan[] {
  const fills = Array.from({ length: width }, (_, i) => FIRST_HEAT_FILL + Math.floor((i * HEAT_STEPS) / width));
  const glyphs = fills.map((fill) => theme.textures[fill]);
  let freeWidth = width;
  for (const tick of scale.ticks(width > 16 ? 6 : 4).reverse()) {
    const label = formatNumber(tick);
    const middle = Math.floor(scale.position(tick) * width) - (label.length >> 1);
    const start = Math.max(0, Math.min(width - label.length, middle));
    if (start + label.length > freeWidth) continue;
    glyphs.splice(start, label.length, ...label);
    freeWidth = start - 1;
  }
  return glyphs.map((glyph, i) => [glyph, theme.fills[fills[i]]]);
}
