import type { ThemeName } from '../../../formats/options/play-options.js';
import type { Plot } from '../../../formats/results/plot-data.js';
import { Frame } from '../frame.js';
import { replaceUnsupportedGlyphs } from '../glyphs.js';
import { type Style, styleForeground } from '../style.js';
import { createTheme, type TerminalCapabilities, type Theme } from '../theme.js';
import { drawPlot } from './plot.js';

/** Formats a plot as lines to print in a command's output. They keep the terminal's own background and text colours. */
export function formatPlot(plot: Plot, width: number, capabilities: TerminalCapabilities, name: ThemeName): string {
  const theme = createTheme(capabilities, name);
  const rows = plot.kind === 'bars' ? plot.bars.length : Math.max(plot.series.length, Math.round(width / 4.5)) + 2;
  const rect = { x: 0, y: 0, width, height: rows + (plot.title ? 2 : 1) };
  const frame = new Frame(rect, theme.text);
  drawPlot(frame, rect, plot, theme);
  replaceUnsupportedGlyphs(frame, theme.glyphs);
  return Array.from({ length: frame.height }, (_, y) => `${formatRow(frame, y, theme)}\n`).join('');
}

function formatRow(frame: Frame, y: number, theme: Theme): string {
  let [line, code] = ['', ''];
  for (let x = 0; x < frame.width; x++) {
    const glyph = frame.glyphAt(x, y);
    const wanted = glyph.trim() === '' ? code : sgrCode(frame.styleAt(x, y), theme);
    if (wanted !== code) line += `\x1b[0${wanted && `;${wanted}`}m`;
    code = wanted;
    line += glyph;
  }
  return line.trimEnd() + (code && '\x1b[0m');
}

/**
 * Returns the SGR parameters for a style, or an empty string for default text. Series use only the 256 indexed colours.
 */
function sgrCode(style: Style, theme: Theme): string {
  if (theme.colours === 0 || style === theme.text || style === theme.dim) return '';
  if (style === theme.strong) return '1';
  const colour = styleForeground(style);
  return colour < 8 ? `3${colour}` : colour < 16 ? `9${colour - 8}` : `38;5;${colour}`;
}
