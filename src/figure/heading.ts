import type { Heading } from '../picture/scene-picture.js';
import { directionOf } from './bidi.js';
import type { Sheet } from './sheet.js';
import { type Box, below } from './surface.js';

/** In units. */
const [MARGIN_ACROSS, MARGIN_DOWN] = [56, 36];
const CAPTION_SIZES = [56, 50, 44, 40];

/** The sheet less its margins. */
export function pageOf({ width, height, unit }: Pick<Sheet, 'width' | 'height' | 'unit'>): Box {
  const [x, y] = [MARGIN_ACROSS * unit, MARGIN_DOWN * unit];
  return { x, y, width: width - 2 * x, height: height - 2 * y };
}

/** Paints a heading at the top of a box, and returns the rest of the box. */
export function paintHeading(sheet: Sheet, box: Box, { caption, title, details = [] }: Heading): Box {
  const { unit, palette } = sheet;
  if (caption) {
    const direction = directionOf(caption);
    const settings = CAPTION_SIZES.map((size, i) => {
      const type = { size: size * unit, colour: palette.ink, align: 'centre', direction } as const;
      return { type, most: i < 2 ? 2 : 3, lines: sheet.wrap(caption, type, box.width) };
    });
    const { type, lines } = settings.find((each) => each.lines.length <= each.most) ?? settings[settings.length - 1];
    for (const [i, line] of lines.entries())
      sheet.text(line, box.x + box.width / 2, box.y + (i + 0.5) * 1.25 * type.size, type);
    return below(box, lines.length * 1.25 * type.size + 22 * unit);
  }
  if (!title) return box;
  const y = box.y + 26 * unit;
  const quiet = { size: 38 * unit, colour: palette.quiet, align: 'right' } as const;
  const used = sheet.text(details.join(' · '), box.x + box.width, y, quiet, box.width / 2);
  sheet.text(title, box.x, y, { size: 46 * unit, colour: palette.quiet }, box.width - used - 40 * unit);
  return below(box, 74 * unit);
}
