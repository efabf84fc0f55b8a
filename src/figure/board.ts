import type { Picture } from '../picture/picture.js';
import type { Score } from '../picture/score.js';
import type { Sheet } from './sheet.js';
import type { Box, Extent, Type } from './surface.js';

/** A board is one line above its map, two lines above it, or three beside it. */
export type Place = 'line' | 'stack' | 'beside';

/** In units, at a scale of 1. */
const [NAME, NUMBER, WORDS] = [54, 104, 36];
const [NAME_ROW, NUMBER_ROW, WORDS_ROW] = [76, 104, 44];
const [PADDING, GAP] = [16, 22];
const MOST_NAME = 760;

function typesOf({ palette }: Sheet, unit: number): Record<'name' | 'number' | 'words', Type> {
  return {
    name: { size: NAME * unit, colour: palette.ink, bold: true },
    number: { size: NUMBER * unit, colour: palette.ink, bold: true },
    words: { size: WORDS * unit, colour: palette.quiet },
  };
}

function titleOf({ name, standing, outcome }: Score): string {
  if (standing === 'running' || standing === 'arrived') return name;
  return `${name}${standing === 'won' ? '' : ':'} ${outcome}`;
}

/** The boards of a picture. They are sized for the longest that they may come to say, so that a film is steady. */
export class Boards {
  /** In units. */
  private readonly widths: Record<'name' | 'number' | 'words', number>;

  constructor(
    private readonly sheet: Sheet,
    private readonly picture: Picture,
  ) {
    const { panes, longestNumber, yardstick } = picture;
    const types = typesOf(sheet, 1);
    const titles = panes.flatMap(({ score }) => [titleOf(score), panes.length > 1 ? `${score.name} wins` : '']);
    this.widths = {
      name: Math.min(MOST_NAME, Math.max(...titles.map((title) => sheet.measure(title, types.name)))) + 2 * PADDING,
      number: sheet.measure(longestNumber, types.number),
      words: Math.max(sheet.measure(yardstick, types.words), sheet.measure('moves', types.words)),
    };
  }

  /** In pixels, at a scale of 1. */
  extentAt(place: Place): Extent {
    const { name, number, words } = this.widths;
    const [width, height] = {
      line: [name + number + words + 3 * GAP, NUMBER_ROW],
      stack: [Math.max(name, number + GAP + words), NAME_ROW + NUMBER_ROW],
      beside: [Math.max(name, number, words), NAME_ROW + NUMBER_ROW + 2 * WORDS_ROW + GAP],
    }[place];
    return { width: width * this.sheet.unit, height: height * this.sheet.unit };
  }

  paint(score: Score, { x, y, width }: Box, place: Place, scale: number): void {
    const { sheet, widths } = this;
    const { palette } = sheet;
    const unit = sheet.unit * scale;
    const types = typesOf(sheet, unit);
    const colour = {
      won: palette.goal,
      stopped: palette.bad,
      unreachable: palette.bad,
      running: undefined,
      arrived: undefined,
    }[score.standing];

    const nameY = y + ((place === 'line' ? NUMBER_ROW : NAME_ROW) / 2) * unit;
    const room = (widths.name - 2 * PADDING) * unit * 1.001;
    if (colour === undefined) sheet.text(titleOf(score), x, nameY, types.name, room);
    else {
      const length = Math.min(room, sheet.measure(titleOf(score), types.name)) + 2 * PADDING * unit;
      sheet.fill({ x, y: nameY - (NAME_ROW / 2) * unit, width: length, height: NAME_ROW * unit }, colour, 12 * unit);
      sheet.text(titleOf(score), x + PADDING * unit, nameY, { ...types.name, colour: palette.page }, room);
    }

    const numberY =
      place === 'line' ? nameY : y + (NAME_ROW + NUMBER_ROW / 2 + (place === 'beside' ? GAP / 2 : 3)) * unit;
    const number = { ...types.number, colour: colour ?? palette.ink };
    let [wordsX, wordsY] = [x, numberY + (NUMBER_ROW / 2 + WORDS_ROW / 2) * unit];
    if (place === 'line') {
      [wordsX, wordsY] = [x + width - widths.words * unit, numberY - (WORDS_ROW / 2) * unit];
      sheet.text(score.number, wordsX - GAP * unit, numberY, { ...number, align: 'right' });
    } else {
      const length = sheet.text(score.number, x, numberY, number);
      if (place === 'stack') [wordsX, wordsY] = [x + length + GAP * unit, numberY - (WORDS_ROW / 2) * unit];
    }
    sheet.text(score.unit, wordsX, wordsY, { ...types.words, colour: palette.ink });
    sheet.text(this.picture.yardstick, wordsX, wordsY + WORDS_ROW * unit, types.words);
  }
}
