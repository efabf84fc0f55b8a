import { type Bar, type BarPlot, longestOf, OVERALL, rowsOf } from '../picture/plot.js';
import type { Point } from '../world/grid.js';
import { axisPen, colourOf, LEAST_TYPE, levelPen, paintFoot, TYPE, widest } from './plot-parts.js';
import type { Sheet } from './sheet.js';
import type { Box } from './surface.js';

/** In units. */
const MOST_PITCH = 140;

export function paintBars(sheet: Sheet, box: Box, plot: BarPlot): void {
  const { unit, palette } = sheet;
  const foot = 1.7 * TYPE * unit;
  const room = box.height - foot;
  if (room <= 0) return;
  const rows = rowsOf(plot, Math.max(1, Math.floor(room / (1.2 * LEAST_TYPE * unit))));
  const pitch = Math.min(MOST_PITCH * unit, room / rows.length);
  const top = box.y + (room - pitch * rows.length) / 2;
  const bottom = top + pitch * rows.length;
  const type = { size: Math.min(1.15 * TYPE * unit, pitch / 1.2), colour: palette.ink };
  const bold = { ...type, bold: true };
  const gap = type.size / 2;
  const [allNames, allValues] = [plot.bars.map(({ name }) => name), plot.bars.map(({ text }) => text)];
  const names = Math.min(widest(sheet, allNames, type), 0.4 * box.width);
  const left = box.x + names + gap;
  const length = Math.max(0, box.x + box.width - left - gap - widest(sheet, allValues, bold));
  const across = (value: number): number => left + (value * length) / longestOf(plot);
  const upright = (x: number, from: number, to: number): Point[] => [
    [x, from],
    [x, to],
  ];

  const paintBar = ({ name, look, value, range, text, isPartial }: Bar, y: number): void => {
    const colour = look === OVERALL ? palette.quiet : colourOf(sheet, look);
    const bar = { x: left, y: y - 0.34 * pitch, width: Math.max(5 * unit, across(value) - left), height: 0.68 * pitch };
    if (isPartial) sheet.outline({ colour, width: 5 * unit }, (path) => path.rect(bar.x, bar.y, bar.width, bar.height));
    else sheet.fill(bar, colour);
    const [low, high] = (range ?? [value, value]).map(across);
    if (high - low > 8 * unit) {
      const ends = [low, high].map((x) => upright(x, y - 0.14 * pitch, y + 0.14 * pitch));
      sheet.lines(
        [
          [
            [low, y],
            [high, y],
          ],
          ...ends,
        ],
        { colour: palette.ink, width: 3.5 * unit },
      );
    }
    sheet.text(name, left - gap, y, { ...type, align: 'right' }, names);
    // The level's line must not run through the digits.
    const behind = {
      x: high + gap / 2,
      y: y - 0.55 * type.size,
      width: sheet.measure(text, bold) + gap,
      height: 1.1 * type.size,
    };
    if (plot.level) sheet.fill(behind, palette.page);
    sheet.text(text, high + gap, y, bold);
  };
  if (plot.level) sheet.lines([upright(across(plot.level), top, bottom)], levelPen(sheet));
  sheet.lines([upright(left, top, bottom)], axisPen(sheet));
  for (const [i, row] of rows.entries()) {
    const y = top + (i + 0.5) * pitch;
    if (typeof row === 'string') sheet.text(row, left + gap, y, { ...type, colour: palette.quiet });
    else paintBar(row, y);
  }
  const label = plot.level ? `${plot.label} (dashed: ${plot.level})` : plot.label;
  paintFoot(sheet, plot, box, [left + length / 2, bottom + 0.65 * foot], label);
}
