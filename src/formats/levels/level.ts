import { Grid, MAX_MAP_SIDE, type Point } from '../../engine/world/grid.js';
import type { RunOptions } from '../options/run-options.js';
import type { CellGlyphRole, GlyphRoles } from './grid/glyph-roles.js';
import type { GlyphRow } from './grid/split-rows.js';

/** A loaded map, with the start, goals and run options that its file specifies. */
export interface Level {
  /** The file name to use in messages. */
  readonly file: string;
  readonly format: 'level' | 'movingai';
  readonly name: string;
  readonly about: string;
  readonly grid: Grid;
  readonly start: Point | undefined;
  readonly goals: readonly Point[];
  readonly options: RunOptions;
  /**
   * Warnings about parts of the file that may not have been read as its author intended. Each begins with the file's
   * name.
   */
  readonly warnings: readonly string[];
  /** The original text. Present only if the level was parsed from rtsim's level format. */
  readonly source?: LevelSource;
}

/** The original text of a level file, kept so that the editor can replace the grid and leave the rest unchanged. */
export interface LevelSource {
  readonly text: string;
  /** The line index of each row of the grid, from 0. */
  readonly rowLines: readonly number[];
  /** How the grid was written. Absent if it uses only the native glyphs, with no separators, brackets or size lines. */
  readonly style?: GridStyle;
}

/** The details needed to write a grid back in the style that its author used. */
export interface GridStyle {
  /** The role of every glyph in `rows` and in `defaultGlyphs`. */
  readonly glyphs: GlyphRoles;
  /** The glyph to write for each kind of cell, where a cell has changed. */
  readonly defaultGlyphs: Readonly<Record<CellGlyphRole, string>>;
  readonly rows: readonly GlyphRow[];
  /** The text between two cells. It may be empty. */
  readonly separator: string;
  /** The index of each line that states the grid's size. */
  readonly sizeLines: readonly number[];
  /** The index of each line of the grid that has only brackets or separators. */
  readonly punctuationLines: readonly number[];
  /** The index of the header's `glyphs:` line, if there is one. */
  readonly glyphsLine?: number;
}

/** Creates a level without walls, with the start at the left and the goal at the right. */
export function createBlankLevel(file: string, width: number, height: number): Level {
  const y = height >> 1;
  const geometry = { grid: new Grid(width, height), start: [0, y], goals: [[width - 1, y]] } as const;
  return { file, format: 'level', name: levelNameFromPath(file), about: '', options: {}, warnings: [], ...geometry };
}

export const MAP_TOO_LARGE_MESSAGE = `the largest map is ${MAX_MAP_SIDE} x ${MAX_MAP_SIDE}.`;

/** Returns the default name of a level: its file name, without the folder or a known extension. */
export function levelNameFromPath(file: string): string {
  return file.replace(/^.*[\\/]/, '').replace(/\.(txt|map|lay|vw|csv)$/i, '');
}
