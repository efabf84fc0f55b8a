import type { ThemeName } from '../formats/play-options.js';
import type { Plot } from '../picture/plot.js';
import { Frame } from './frame.js';
import { limitGlyphs } from './glyphs.js';
import { drawPlot } from './plot.js';
import { foregroundOf, type Style } from './style.js';
import { type Capabilities, type Theme, themeFor } from './theme.js';

/** A plot as lines to print among others. They keep the terminal's own page, and its own colour for text. */
export function printedPlot(plot: Plot, width: number, capabilities: Capabilities, name: ThemeName): string {
  const theme = themeFor(capabilities, name);
  const rows = plot.kind === 'bars' ? plot.bars.length : Math.max(plot.series.length, Math.round(width / 4.5)) + 2;
  const rect = { x: 0, y: 0, width, height: rows + (plot.title ? 2 : 1) };
  const frame = new Frame(rect, theme.text);
  drawPlot(frame, rect, plot, theme);
  limitGlyphs(frame, theme.glyphs);
  return Array.from({ length: frame.height }, (_, y) => `${lineOf(frame, y, theme)}\n`).join('');
}

function lineOf(frame: Frame, y: number, theme: Theme): string {
  let [line, code] = ['', ''];
  for (let x = 0; x < frame.width; x++) {
    const glyph = frame.glyphAt(x, y);
    const wanted = glyph.trim() === '' ? code : codeOf(frame.styleAt(x, y), theme);
    if (wanted !== code) line += `\x1b[0${wanted && `;${wanted}`}m`;
    code = wanted;
    line += glyph;
  }
  return line.trimEnd() + (code && '\x1b[0m');
}

/** A series has one of the terminal's 256 colours. */
function codeOf(style: Style, theme: Theme): string {
  if (theme.colours === 0 || style === theme.text || style === theme.dim) return '';
  if (style === theme.strong) return '1';
  const ink = foregroundOf(style);
  return ink < 8 ? `3${ink}` : ink < 16 ? `9${ink - 8}` : `38;5;${ink}`;
}
