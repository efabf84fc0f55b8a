import type { BarPlot, Plot } from '../../../formats/results/plot-data.js';
import { hasPartialValues, maxBarValue } from '../../model/plots/plot.js';
import { layOutText, stackLayouts, type TextLayout, type TextLayoutOptions } from '../fonts/text-layout.js';
import type { Size, StyledSpan } from '../frame.js';
import { drawPlot, drawWhisker, seriesStyle } from '../plots/plot.js';

const GUTTER = 2;

/**
 * Lays out a plot to fill the available space. If the slide uses a large font, the names of the bars or lines use it
 * too, provided that they fit.
 */
export function layOutSlidePlot(plot: Plot, available: Size, options: TextLayoutOptions): TextLayout {
  const { font, theme } = options;
  const layOutPlain = (height: number): TextLayout => {
    const size = { width: available.width, height };
    return { ...size, draw: (frame, x, y) => drawPlot(frame, { x, y, ...size }, plot, theme) };
  };
  if (!font.large) return layOutPlain(available.height);
  if (plot.kind === 'bars')
    return (!hasPartialValues(plot) && layOutLargeBars(plot, available, options)) || layOutPlain(available.height);
  const names = plot.series.map(({ name, styleIndex }): StyledSpan => [`• ${name} `, seriesStyle(styleIndex, theme)]);
  const legend = layOutText(names, options);
  if (theme.colours === 0 || legend.height > font.rows) return layOutPlain(available.height);
  return stackLayouts([layOutPlain(available.height - legend.height), legend], 0, true);
}

function layOutLargeBars(plot: BarPlot, available: Size, { font, theme }: TextLayoutOptions): TextLayout | undefined {
  const { bars, title, details, label } = plot;
  const [nameWidth, valueWidth] = (['name', 'text'] as const).map((part) =>
    Math.ceil(bars.reduce((max, bar) => Math.max(max, font.measure(bar[part])), 0)),
  );
  const length = available.width - nameWidth - valueWidth - 2 * GUTTER;
  const pitch = Math.min(font.rows + 1, Math.floor((available.height - 1) / bars.length));
  if (length < available.width / 4 || pitch < font.rows) return undefined;
  return {
    ...available,
    draw(frame, x, above) {
      const top = above + ((available.height - 1 - bars.length * pitch) >> 1);
      frame.drawText(x, top, `${[title, ...details].filter(Boolean).join(', ')}: ${label}`, theme.dim, available.width);
      const left = x + nameWidth + GUTTER;
      const columnOf = (value: number): number => left + Math.round((value / maxBarValue(plot)) * length);
      for (const [i, { name, text, value, range, styleIndex }] of bars.entries()) {
        const y = top + 1 + i * pitch;
        const end = Math.max(left + 1, columnOf(value));
        const whiskerEnd = Math.max(end, columnOf(range?.[1] ?? 0));
        font.draw(frame, left - GUTTER - font.measure(name), y, name, theme.text, theme);
        frame.fill(
          { x: left, y: y + 1, width: end - left, height: font.rows - 1 },
          '█',
          seriesStyle(styleIndex, theme),
        );
        drawWhisker(frame, end, whiskerEnd, y + (font.rows >> 1), theme);
        font.draw(frame, whiskerEnd + GUTTER, y, text, theme.strong, theme);
      }
    },
  };
}
