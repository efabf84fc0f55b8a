import { type BarPlot, hasPartial, longestOf, type Plot } from '../picture/plot.js';
import type { Size, Span } from './frame.js';
import { drawPlot, drawWhisker, seriesStyle } from './plot.js';
import { type Piece, type Setting, setText, stack } from './typesetting.js';

const GUTTER = 2;

/** A plot that fills its room. Where the slide's letters are large, so are the names of a few bars or lines. */
export function setPlot(plot: Plot, room: Size, setting: Setting): Piece {
  const { face, theme } = setting;
  const plain = (height: number): Piece => {
    const size = { width: room.width, height };
    return { ...size, draw: (frame, x, y) => drawPlot(frame, { x, y, ...size }, plot, theme) };
  };
  if (!face.large) return plain(room.height);
  if (plot.kind === 'bars') return (!hasPartial(plot) && setLargeBars(plot, room, setting)) || plain(room.height);
  const names = plot.series.map(({ name, look }): Span => [`• ${name} `, seriesStyle(look, theme)]);
  const key = setText(names, setting);
  if (theme.colours === 0 || key.height > face.rows) return plain(room.height);
  return stack([plain(room.height - key.height), key], 0, true);
}

function setLargeBars(plot: BarPlot, room: Size, { face, theme }: Setting): Piece | undefined {
  const { bars, title, details, label } = plot;
  const [names, values] = (['name', 'text'] as const).map((part) =>
    Math.ceil(bars.reduce((most, bar) => Math.max(most, face.measure(bar[part])), 0)),
  );
  const length = room.width - names - values - 2 * GUTTER;
  const pitch = Math.min(face.rows + 1, Math.floor((room.height - 1) / bars.length));
  if (length < room.width / 4 || pitch < face.rows) return undefined;
  return {
    ...room,
    draw(frame, x, above) {
      const top = above + ((room.height - 1 - bars.length * pitch) >> 1);
      frame.text(x, top, `${[title, ...details].filter(Boolean).join(', ')}: ${label}`, theme.dim, room.width);
      const left = x + names + GUTTER;
      const columnOf = (value: number): number => left + Math.round((value / longestOf(plot)) * length);
      for (const [i, { name, text, value, range, look }] of bars.entries()) {
        const y = top + 1 + i * pitch;
        const end = Math.max(left + 1, columnOf(value));
        const reach = Math.max(end, columnOf(range?.[1] ?? 0));
        face.draw(frame, left - GUTTER - face.measure(name), y, name, theme.text, theme);
        frame.fill({ x: left, y: y + 1, width: end - left, height: face.rows - 1 }, '█', seriesStyle(look, theme));
        drawWhisker(frame, end, reach, y + (face.rows >> 1), theme);
        face.draw(frame, reach + GUTTER, y, text, theme.strong, theme);
      }
    },
  };
}
