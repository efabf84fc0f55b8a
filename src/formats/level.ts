import { type Grid, MAX_SIDE, type Point } from '../world/grid.js';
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
