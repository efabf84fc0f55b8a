import { paintPlot } from '../figure/plot.js';
import { Sheet, SLIDE } from '../figure/sheet.js';
import type { Extent } from '../figure/surface.js';
import type { ThemeName } from '../formats/play-options.js';
import type { Plot } from '../picture/plot.js';
import type { Page } from './stills.js';

export function plotPage(plot: Plot, theme: ThemeName, extent: Extent = SLIDE): Page {
  return {
    ...extent,
    paint: (surface) => {
      const sheet = new Sheet(surface, theme);
      sheet.clear();
      paintPlot(sheet, plot);
    },
  };
}
