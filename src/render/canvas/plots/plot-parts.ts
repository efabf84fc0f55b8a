// Helpers that line plots and bar plots share.

import type { Plot } from '../../../formats/results/plot-data.js';
import type { Colour } from '../../model/palette.js';
import { hasPartialValues, OVERALL_STYLE_INDEX, PARTIAL_VALUE_LABEL, plotValues } from '../../model/plots/plot.js';
import type { FigureCanvas, Pen } from '../figure-canvas.js';
import type { PixelBox, TextStyle } from '../surface.js';

/** Font sizes in slide units (see `FigureCanvas`). */
export const [PLOT_FONT_SIZE, MIN_PLOT_FONT_SIZE] = [42, 26];

export function seriesColour({ palette }: FigureCanvas, styleIndex: number): Colour {
  return styleIndex === OVERALL_STYLE_INDEX ? palette.foreground : palette.series[styleIndex % palette.series.length];
}

export function axisPen({ palette, unit }: FigureCanvas): Pen {
  return { colour: palette.muted, width: 3 * unit };
}

export function referenceLinePen(canvas: FigureCanvas): Pen {
  return { ...axisPen(canvas), dash: [12 * canvas.unit, 12 * canvas.unit] };
}

export function maxTextWidth(canvas: FigureCanvas, texts: readonly string[], textStyle: TextStyle): number {
  return texts.reduce((max, text) => Math.max(max, canvas.measure(text, textStyle)), 0);
}

/**
 * Draws the label of the x axis, centred under it. To its right is a line that explains the intervals and hollow
 * markers, if there are any.
 */
export function drawPlotFooter(
  canvas: FigureCanvas,
  plot: Plot,
  box: PixelBox,
  [x, y]: readonly [number, number],
  label: string,
): void {
  const { unit, palette } = canvas;
  const legendParts = [
    plotValues(plot).some(({ range }) => range) && '95% intervals',
    hasPartialValues(plot) && `hollow: ${PARTIAL_VALUE_LABEL}`,
  ];
  const legend = legendParts.filter(Boolean).join(' · ');
  const legendStyle = { size: 0.8 * PLOT_FONT_SIZE * unit, colour: palette.muted, align: 'right' } as const;
  const textStyle = { size: PLOT_FONT_SIZE * unit, colour: palette.foreground, align: 'centre' } as const;
  const right = box.x + box.width;
  const end = right - canvas.drawText(legend, right, y, legendStyle, box.width / 2) - textStyle.size;
  const width = Math.min(canvas.measure(label, textStyle), end - box.x);
  canvas.drawText(label, Math.min(x, end - width / 2), y, textStyle, end - box.x);
}
