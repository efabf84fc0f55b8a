import { startSideOf } from './bidi.js';
import { LEADING, largestFitting, setWords } from './rich-text.js';
import type { Sheet } from './sheet.js';
import { type Box, below } from './surface.js';

// What all slides have in common. Lengths are in units.

const [MARGIN_ACROSS, MARGIN_TOP, MARGIN_BOTTOM] = [84, 34, 52];
const [TITLE, LEAST_SINGLE_TITLE, TITLE_GAP] = [80, 62, 14];
const NUMBER = 26;

/** A slide less its margins. A narrow one can spare less. */
export function insideOf({ unit }: Sheet, { x, y, width, height }: Box): Box {
  const across = Math.min(MARGIN_ACROSS * unit, 0.045 * width);
  const top = MARGIN_TOP * unit;
  return { x: x + across, y: y + top, width: width - 2 * across, height: height - top - MARGIN_BOTTOM * unit };
}

/** Paints a title at the top of a box, on one line if a little less size will do it, and returns the rest. */
export function paintTitle(sheet: Sheet, box: Box, title: string): Box {
  if (!title) return box;
  const { unit, palette } = sheet;
  const type = { size: TITLE * unit, colour: palette.ink, bold: true, align: startSideOf(title) };
  const single = (0.995 * type.size * box.width) / sheet.measure(title, type);
  const size = Math.min(type.size, single >= LEAST_SINGLE_TITLE * unit ? single : type.size * 0.9);
  const setting = largestFitting(size, box.height / 4, (at) =>
    setWords(sheet, title, { ...type, size: at }, box.width),
  );
  const height = Math.max(setting.height, LEADING * type.size);
  setting.paint(box.x, box.y + (height - setting.height) / 2);
  return below(box, height + TITLE_GAP * unit);
}

/** In the bottom margin, so that a question can name its slide. `index` is from 0. */
export function paintNumber(sheet: Sheet, frame: Box, index: number, count: number): void {
  const { unit, palette } = sheet;
  const type = { size: NUMBER * unit, colour: palette.quiet, align: 'right' } as const;
  const [x, y] = [frame.x + frame.width - 30 * unit, frame.y + frame.height - 28 * unit];
  sheet.text(`${index + 1} / ${count}`, x, y, type);
}
