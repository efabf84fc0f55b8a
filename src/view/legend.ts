import { formatNumber } from '../formats/numbers.js';
import { FILL, FIRST_HEAT, HEAT_STEPS } from '../picture/fills.js';
import type { HeatScale } from '../picture/heat.js';
import type { Entry, Shown } from '../picture/legend.js';
import type { Frame, Span } from './frame.js';
import { DEPRESSIONS, GLYPH } from './glyphs.js';
import type { Theme } from './theme.js';
import type { Zoom } from './viewport.js';

const STROKES = { walked: '──', route: '━━', recent: '━━', optimal: '══' };

/** What the colours and glyphs on the maps mean, as far as the row has room. */
export function drawLegend(frame: Frame, y: number, shown: Shown, scale: HeatScale, zoom: Zoom, theme: Theme): void {
  const groups = shown.entries.map((entry): Span[] => [swatchOf(entry, theme), [` ${entry.meaning}`, theme.dim]]);
  if (zoom < 0) groups.unshift([[`1:${-zoom}`, theme.text]]);
  else if (scale.overlay === 'depressions' && shown.numbers) groups.splice(2, 0, [['numbers: h', theme.dim]]);
  if (scale.name)
    groups.unshift([[`${scale.name} `, theme.text], ...rampOf(scale, frame.width >= 120 ? 32 : 16, theme)]);
  frame.groups(1, y, groups, frame.width - 2);
}

function swatchOf(entry: Entry, theme: Theme): Span {
  if ('stroke' in entry) return [STROKES[entry.stroke], theme.stroke(entry.stroke, theme.text)];
  if ('mark' in entry) return [GLYPH[entry.mark], theme.text];
  if ('sign' in entry) return [GLYPH[entry.sign], theme[entry.sign]];
  const { fill } = entry;
  if (fill === FILL.mended) return [GLYPH.pointer.repeat(2), theme.fills[fill]];
  return [(DEPRESSIONS[fill] ?? theme.textures[fill]) + theme.textures[fill], theme.fills[fill]];
}

/** The ramp, with each marked value written on its own colour. */
function rampOf(scale: HeatScale, width: number, theme: Theme): Span[] {
  const fills = Array.from({ length: width }, (_, i) => FIRST_HEAT + Math.floor((i * HEAT_STEPS) / width));
  const glyphs = fills.map((fill) => theme.textures[fill]);
  let free = width;
  for (const tick of scale.ticks(width > 16 ? 6 : 4).reverse()) {
    const label = formatNumber(tick);
    const middle = Math.floor(scale.share(tick) * width) - (label.length >> 1);
    const start = Math.max(0, Math.min(width - label.length, middle));
    if (start + label.length > free) continue;
    glyphs.splice(start, label.length, ...label);
    free = start - 1;
  }
  return glyphs.map((glyph, i) => [glyph, theme.fills[fills[i]]]);
}
