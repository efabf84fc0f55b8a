import { stringify } from 'csv-stringify/sync';
import { lookaheadValue } from './run-options.js';
import { plainText } from './text.js';

/** One run of a batch: a row of a results file. docs/formats.md describes the columns. */
export interface ResultRow {
  readonly map: string;
  readonly sx: number;
  readonly sy: number;
  readonly gx: number;
  readonly gy: number;
  readonly algorithm: string;
  readonly lookahead: number;
  readonly status: 'solved' | 'unreachable' | 'limit';
  readonly cost: number;
  /** Infinite where no goal can be reached. */
  readonly optimal: number;
  readonly moves: number;
  readonly episodes: number;
  readonly expansions: number;
  readonly seconds: number;
  // A spreadsheet's user may have deleted any of the rest.
  /** 0 for a level's own start and goals; else the number of the pair, or the scenario's line. */
  readonly case?: number;
  readonly stated_optimal?: number;
  readonly path?: string;
  /** A digest of the walls, which tells apart two maps of one name. */
  readonly map_id?: string;
  readonly moves_allowed?: number;
  readonly cut_corners?: number;
  readonly known?: number;
  readonly ties?: string;
  readonly max_moves?: number;
  readonly glyphs?: string;
  /** Its number in the whole experiment, from 0, and how many that has. */
  readonly run?: number;
  readonly runs?: number;
  readonly shard?: number;
  readonly shards?: number;
  /** A digest of all that decides the rows. It comes last, so a row that was cut short cannot pass for whole. */
  readonly experiment?: string;
}

export const REQUIRED_COLUMNS = [
  'map',
  'sx',
  'sy',
  'gx',
  'gy',
  'algorithm',
  'lookahead',
  'status',
  'cost',
  'optimal',
  'moves',
  'episodes',
  'expansions',
  'seconds',
] as const;

export type Column = keyof ResultRow;

export const ALL_COLUMNS: readonly Column[] = [
  ...REQUIRED_COLUMNS,
  'case',
  'stated_optimal',
  'path',
  'map_id',
  'moves_allowed',
  'cut_corners',
  'known',
  'ties',
  'max_moves',
  'glyphs',
  'run',
  'runs',
  'shard',
  'shards',
  'experiment',
];

/** Those of a file that was made without `--glyphs`. */
export const COLUMNS = ALL_COLUMNS.filter((column) => column !== 'glyphs');

export function headerOf(columns: readonly Column[]): string {
  return `${columns.join(',')}\n`;
}

export const EXPERIMENT_LENGTH = 13;

/** A spreadsheet would run text that begins like this as a formula; an apostrophe before it keeps it text. */
export const FORMULA = /^'*[=+\-@]/;

export function formatRows(rows: readonly ResultRow[], columns: readonly Column[] = COLUMNS): string {
  const field = (row: ResultRow, column: Column): string | number => {
    const value = row[column];
    if (typeof value === 'string') return FORMULA.test(value) ? `'${plainText(value)}` : plainText(value);
    if (column === 'lookahead') return lookaheadValue(row.lookahead);
    if (value === undefined || value === Infinity) return '';
    return column === 'seconds' ? value.toFixed(9) : Number(value.toFixed(6));
  };
  // Quotes keep a name whole where a spreadsheet splits on semicolons too.
  return stringify(
    rows.map((row) => columns.map((column) => field(row, column))),
    { quoted_match: /[;\s]/ },
  );
}
