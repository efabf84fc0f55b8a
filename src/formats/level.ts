import { Grid, MAX_SIDE, type Point } from '../world/grid.js';
import type { CellRole, Glyphs } from './glyph-roles.js';
import type { CellRow } from './grid-cells.js';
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

/** A level's file, so that an editor can put a new grid among the same words. */
export interface LevelSource {
  readonly text: string;
  /** The line of each row of the grid, from 0. */
  readonly rowLines: readonly number[];
  /** How the grid was drawn, unless it is in rtsim's own glyphs and nothing more. */
  readonly style?: GridStyle;
}

/** What it takes to draw a grid again as its author did. */
export interface GridStyle {
  /** Holds every glyph of `rows`, and of `pens`. */
  readonly glyphs: Glyphs;
  /** The glyph for a cell that has changed. */
  readonly pens: Readonly<Record<CellRole, string>>;
  readonly rows: readonly CellRow[];
  /** What stands between two cells. */
  readonly gap: string;
  /** The index of each line that states the grid's size. */
  readonly sizeLines: readonly number[];
  /** The index of each line of the grid that has only brackets or separators. */
  readonly spareLines: readonly number[];
  /** The index of the `glyphs:` line. */
  readonly keyLine?: number;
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
  return file.replace(/^.*[\\/]/, '').replace(/\.(txt|map|lay|vw|csv)$/i, '');
}
