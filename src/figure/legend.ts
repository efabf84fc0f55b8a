import { formatNumber } from '../formats/numbers.js';
import { HEAT_STEPS, heatAt } from '../picture/fills.js';
import type { HeatScale } from '../picture/heat.js';
import type { Entry, Shown } from '../picture/legend.js';
import { inkOn } from '../picture/palette.js';
import { paintMark } from './marks.js';
import type { Sheet } from './sheet.js';
import { paintSign } from './signs.js';
import type { Box, Type } from './surface.js';
import { penOf } from './trail.js';

/** In units. */
export const LEGEND_ROW = 56;
const SIZES = [40, 36, 32, 28];

/** Something to be set in a legend's row, at any size of type. */
export interface Key {
  widthAt(type: Type): number;
  paint(x: number, middle: number, type: Type): void;
}

/** What the colours and signs mean, in the largest type that the box has room for. The least wanted give way. */
export function paintLegend(sheet: Sheet, box: Box, shown: Shown, scale: HeatScale, more: readonly Key[] = []): void {
  const { unit, palette } = sheet;
  const keys = [
    ...more,
    ...(scale.overlay === 'depressions' && shown.numbers ? [remark(sheet, 'numbers: h')] : []),
    ...(shown.heat ? [rampKey(sheet, scale)] : []),
    ...shown.entries.map((entry) => keyOf(sheet, entry)),
  ];
  const most = Math.max(1, Math.round(box.height / (LEGEND_ROW * unit)));
  const settings = SIZES.map((size) => {
    const type = { size: size * unit, colour: palette.ink };
    return { type, rows: rowsOf(keys, type, box.width) };
  });
  const { type, rows } = settings.find((each) => each.rows.length <= most) ?? settings[settings.length - 1];
  for (const [i, row] of rows.slice(0, most).entries()) {
    let x = box.x + (box.width - widthOf(row, type)) / 2;
    for (const key of row) {
      key.paint(x, box.y + ((i + 0.5) * box.height) / Math.min(most, rows.length), type);
      x += key.widthAt(type) + type.size;
    }
  }
}

function widthOf(row: readonly Key[], type: Type): number {
  return row.reduce((sum, key) => sum + key.widthAt(type) + type.size, -type.size);
}

function rowsOf(keys: readonly Key[], type: Type, width: number): Key[][] {
  const rows: Key[][] = [[]];
  for (const key of keys) {
    const row = rows[rows.length - 1];
    if (row.length === 0 || widthOf([...row, key], type) <= width) row.push(key);
    else rows.push([key]);
  }
  return rows;
}

/** A swatch that is `wide` sizes of type across, and its meaning. */
export function labelled(sheet: Sheet, meaning: string, wide: number, swatch: (box: Box) => void): Key {
  return {
    widthAt: (type) => (wide + 0.3) * type.size + sheet.measure(meaning, type),
    paint: (x, middle, type) => {
      swatch({ x, y: middle - type.size / 2, width: wide * type.size, height: type.size });
      sheet.text(meaning, x + (wide + 0.3) * type.size, middle, type);
    },
  };
}

export function remark(sheet: Sheet, words: string): Key {
  return {
    widthAt: (type) => sheet.measure(words, type),
    paint: (x, middle, type) => sheet.text(words, x, middle, type),
  };
}

function keyOf(sheet: Sheet, entry: Entry): Key {
  const { palette, unit } = sheet;
  return labelled(sheet, entry.meaning, 'stroke' in entry ? 1.4 : 'mark' in entry ? 0.7 : 1, (box) => {
    const { x, y, width, height } = box;
    const centre = [x + width / 2, y + height / 2] as const;
    if ('fill' in entry) {
      sheet.fill(box, palette.fills[entry.fill]);
      sheet.outline({ colour: palette.quiet, width: 1.5 * unit }, (path) => path.rect(x, y, width, height));
    } else if ('stroke' in entry) {
      sheet.lines(
        [
          [
            [x + 4 * unit, centre[1]],
            [x + width - 4 * unit, centre[1]],
          ],
        ],
        penOf(sheet, entry.stroke, 1.5 * height),
      );
    } else if ('sign' in entry) paintSign(sheet, entry.sign, centre, height * 0.52);
    else paintMark(sheet, entry.mark, centre, height * 0.32, palette.ink);
  });
}

/** The ramp, with each marked value written on its own colour. */
function rampKey(sheet: Sheet, scale: HeatScale): Key {
  const name = scale.name ?? '';
  const wide = scale.top >= 1000 ? 10 : 8;
  const colourAt = (share: number): number => sheet.palette.fills[heatAt(share)];
  return {
    widthAt: (type) => sheet.measure(name, type) + (wide + 0.3) * type.size,
    paint: (start, middle, type) => {
      const x = start + sheet.text(name, start, middle, type) + 0.3 * type.size;
      const [width, height] = [wide * type.size, 1.2 * type.size];
      for (let share = 0; share < 1; share += 1 / HEAT_STEPS) {
        sheet.fill(
          { x: x + share * width, y: middle - height / 2, width: (1 - share) * width, height },
          colourAt(share),
        );
      }
      let free = width;
      for (const tick of scale.ticks(4).reverse()) {
        const [label, share] = [formatNumber(tick), scale.share(tick)];
        const digits = { size: type.size * 0.85, colour: inkOn(colourAt(share)), bold: true };
        const length = sheet.measure(label, digits);
        const at = Math.max(0.15 * type.size, Math.min(share * width - length / 2, width - length - 0.15 * type.size));
        if (at + length > free) continue;
        sheet.text(label, x + at, middle, digits);
        free = at - 0.4 * type.size;
      }
    },
  };
}
