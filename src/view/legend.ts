import { formatNumber } from '../formats/numbers.js';
import type { Showing } from '../playback/scene.js';
import type { Frame, Span } from './frame.js';
import { GLYPH, SHADES } from './glyphs.js';
import type { Style } from './style.js';
import type { Theme } from './theme.js';
import type { Zoom } from './viewport.js';

const RAMP_NAMES = { delta: 'Δh', h: 'h', visits: 'visits' };

/** What the colours and glyphs mean, as far as the row has room. */
export function drawLegend(
  frame: Frame,
  y: number,
  { overlay, reveal }: Showing,
  scale: number,
  zoom: Zoom,
  theme: Theme,
): void {
  const item = (swatch: string, look: Style, meaning: string): Span[] => [
    [swatch, look],
    [` ${meaning}`, theme.dim],
  ];
  const groups: Span[][] = [];
  if (overlay === 'depressions') {
    groups.push(item(`${GLYPH.costSensitive} `, theme.costSensitive, 'cost-sensitive depression'));
    groups.push(item(`${GLYPH.ishida} `, theme.ishida, "Ishida's, inside it"));
    if (zoom > 0) groups.push([['numbers: h', theme.dim]]);
  } else if (overlay !== 'none') {
    const width = frame.width >= 120 || theme.colours !== 256 ? 2 : 1;
    const swatch = (step: number): string => (theme.colours === 0 ? SHADES[step] : ' ').repeat(width);
    const ramp = theme.heat.map((look, step): Span => [swatch(step), look]);
    groups.push([[`${RAMP_NAMES[overlay]} 0 `, theme.text], ...ramp, [` ${formatNumber(scale)}`, theme.text]]);
  }
  if (zoom > 0) groups.push(item(GLYPH.mark, theme.text, 'marked'));
  else groups.push([[`1:${-zoom}`, theme.text]]);
  groups.push(item(GLYPH.open, theme.open, 'Open'), item(GLYPH.closed, theme.closed, 'Closed'));
  groups.push(item(GLYPH.path, theme.path, 'path'), item(GLYPH.wall.repeat(2), theme.wall, 'wall'));
  groups.push(
    reveal
      ? item(GLYPH.hiddenWall.repeat(2), theme.hiddenWall, 'unsensed')
      : item(GLYPH.fog.repeat(2), theme.fog, 'fog'),
  );
  groups.push(item(`${GLYPH.floor} `, theme.floor, 'sensed floor'), item(GLYPH.selected, theme.path, 'selected'));
  frame.groups(1, y, groups, frame.width - 2);
}
