import { Grid, MAX_SIDE, type Point } from '../world/grid.js';
import type { RunOptions } from './run-options.js';

/** A map, and what its file says about how to run on it. */
export interface Level {
  /** What messages call the file. */
  readonly file: string;
  readonly format: 'level' | 'movingai';
  readonly name: string;
  readonly about: string;
  readonly grid: Grid;
  readonly start: Point | undefined;
  readonly goals: readonly Point[];
  readonly options: RunOptions;
  /** Where the file may not have been read as its author meant. Each begins with the file's name. */
  readonly notes: readonly string[];
  /** Only a level that was read from level text has one. */
  readonly source?: LevelSource;
}

/** The lines of a level's file, so that an editor can put a new grid among the same words. */
export interface LevelSource {
  readonly lines: readonly string[];
  /** The index in `lines` of each row of the grid. */
  readonly rowLines: readonly number[];
  readonly newline: string;
}

/** Open ground, with the start at the left and the goal at the right. */
export function blankLevel(file: string, width: number, height: number): Level {
  const y = height >> 1;
  const drawing = { grid: new Grid(width, height), start: [0, y], goals: [[width - 1, y]] } as const;
  return { file, format: 'level', name: nameFromFile(file), about: '', options: {}, notes: [], ...drawing };
}

export const TOO_LARGE = `the largest map is ${MAX_SIDE} x ${MAX_SIDE}.`;

/** The name of a level whose file gives none. */
export function nameFromFile(file: string): string {
  return file.replace(/^.*[\\/]/, '').replace(/\.(txt|map)$/i, '');
}

/** A character as a message shows it: one that cannot be seen is given by its number. */
export function describeGlyph(text: string, index: number): string {
  const code = text.codePointAt(index) ?? 0;
  const glyph = String.fromCodePoint(code);
  if (glyph === '\t') return 'a tab';
  return /[\p{C}\p{Z}\p{M}]/u.test(glyph) ? `U+${code.toString(16).toUpperCase().padStart(4, '0')}` : `"${glyph}"`;
}
