import type { FillName } from '../model/fills.js';

export type LookName = 'roguelike' | 'bold';

/**
 * The glyphs of a look, and the few choices of shape that go with them. The same code draws every look, from this table
 * and a colour scheme.
 */
export interface Look {
  readonly name: LookName;
  /** The glyphs that cover a whole cell. */
  readonly textures: Readonly<Partial<Record<FillName, string>>>;
  /** The glyphs that replace or add to `textures` on a terminal with 16 colours or none. */
  readonly fewColourTextures: Readonly<Partial<Record<FillName, string>>>;
  /** The glyph in the middle of a floor cell that has nothing else to show. */
  readonly floor: string;
  /** The symbol on a marked cell, and the one for large maps, which may have thousands of them. */
  readonly marked: string;
  readonly smallMark: string;
  /** Whether routes and scores are drawn with block glyphs where they have space, and markers fill their cells. */
  readonly usesBlocks: boolean;
}

export const LOOKS: Readonly<Record<LookName, Look>> = {
  /** For a person at a keyboard. The screen reads as a map even when it is copied as text. */
  roguelike: {
    name: 'roguelike',
    textures: { wall: '#', hiddenWall: '#' },
    fewColourTextures: { hiddenWall: '%' },
    floor: '.',
    marked: '^',
    smallMark: '^',
    usesBlocks: false,
  },
  /** For the back of a hall: solid walls, a thick route and one large number. */
  bold: {
    name: 'bold',
    textures: { wall: '█' },
    fewColourTextures: {
      ...{ fog: '░', hiddenWall: '▒', solidWall: '░' },
      ...{ visited: '·', inView: '·', edgeOfView: '·', dropped: '⊘' },
    },
    floor: '·',
    marked: '▲',
    smallMark: '▴',
    usesBlocks: true,
  },
};
