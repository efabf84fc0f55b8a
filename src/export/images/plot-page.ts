import type { ThemeName } from '../../formats/options/play-options.js';
import type { Plot } from '../../formats/results/plot-data.js';
import { FigureCanvas, SLIDE_SIZE } from '../../render/canvas/figure-canvas.js';
import { drawCanvasPlot } from '../../render/canvas/plots/plot.js';
import type { PixelSize } from '../../render/canvas/surface.js';
import type { DrawablePage } from './encode-image.js';

export function buildPlotPage(plot: Plot, theme: ThemeName, size: PixelSize = SLIDE_SIZE): DrawablePage {
  return {
    ...size,
    draw: (surface) => {
      const canvas = new FigureCanvas(surface, theme);
      canvas.clear();
      drawCanvasPlot(canvas, plot);
    },
  };
}
