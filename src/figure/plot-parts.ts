// What plots of lines and of bars have in common.
import type { Colour } from '../picture/palette.js';
import { hasPartial, OVERALL, PARTIAL, type Plot, readingsOf } from '../picture/plot.js';
import type { Pen, Sheet } from './sheet.js';
import type { Box, Type } from './surface.js';

/** In units. */
export const [TYPE, LEAST_TYPE] = [42, 26];

export function colourOf({ palette }: Sheet, look: number): Colour {
  return look === OVERALL ? palette.ink : palette.series[look % palette.series.length];
}

export function axisPen({ palette, unit }: Sheet): Pen {
  return { colour: palette.quiet, width: 3 * unit };
}

export function levelPen(sheet: Sheet): Pen {
  return { ...axisPen(sheet), dash: [12 * sheet.unit, 12 * sheet.unit] };
}

export function widest(sheet: Sheet, texts: readonly string[], type: Type): number {
  return texts.reduce((most, text) => Math.max(most, sheet.measure(text, type)), 0);
}

/** The name of the lower axis, centred under it, and at the right of the box what the ranges and hollow marks are. */
export function paintFoot(sheet: Sheet, plot: Plot, box: Box, [x, y]: readonly [number, number], label: string): void {
  const { unit, palette } = sheet;
  const keys = [
    readingsOf(plot).some(({ range }) => range) && '95% intervals',
    hasPartial(plot) && `hollow: ${PARTIAL}`,
  ];
  const key = keys.filter(Boolean).join(' · ');
  const quiet = { size: 0.8 * TYPE * unit, colour: palette.quiet, align: 'right' } as const;
  const type = { size: TYPE * unit, colour: palette.ink, align: 'centre' } as const;
  const right = box.x + box.width;
  const end = right - sheet.text(key, right, y, quiet, box.width / 2) - type.size;
  const width = Math.min(sheet.measure(label, type), end - box.x);
  sheet.text(label, Math.min(x, end - width / 2), y, type, end - box.x);
}
