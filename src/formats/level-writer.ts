import { tieOrder } from '../world/moves.js';
import type { LevelSource } from './level.js';
import { type Drawing, drawGrid } from './level-grid.js';
import { lookaheadValue, type RunOptions } from './run-options.js';
import { isComment, keyAndValue, plainText } from './text.js';

export interface Heading {
  readonly name: string;
  readonly about?: string;
  /** Only built-in algorithms may be among them. */
  readonly options: RunOptions;
  readonly comment?: string;
}

/** A file with this header and no grid yet. */
export function sourceWith({ name, about, options, comment }: Heading): LevelSource {
  const { algorithms, lookahead, moves = 4, ties, cutCorners, known, trials } = options;
  const values = {
    name,
    about,
    algo: algorithms?.map(({ id }) => id).join(', '),
    lookahead: lookahead && lookaheadValue(lookahead),
    moves,
    ties: ties && tieOrder({ moves, ties }).join(', '),
    'cut-corners': cutCorners && 'yes',
    known: known && 'yes',
    trials: trials !== 1 && trials,
  };
  const header = Object.entries(values).flatMap(([key, value]) => (value ? `${key}: ${value}` : []));
  const lines = [...header, ...(comment ? [`; ${comment}`] : []), '', '', ''].map(plainText);
  return { lines, rowLines: [lines.length - 2], newline: '\n' };
}

/** A level's file with a new grid in place of its own. Every other line stays where it was. */
export function formatLevel({ lines, rowLines, newline }: LevelSource, drawing: Drawing): string {
  const rows = drawGrid(drawing);
  const slots = new Map(
    rowLines.map((line, i) => [line, rows.slice(i, i === rowLines.length - 1 ? undefined : i + 1)]),
  );
  // A title right above a grid of its own width would be taken for a row.
  const above = lines[rowLines[0] - 1] ?? '';
  if (above.trim() !== '' && !isComment(above) && !keyAndValue(above)) slots.get(rowLines[0])?.unshift('');
  const written = lines.flatMap((line, i) => slots.get(i) ?? line);
  return written.join(newline) + (written.at(-1) === '' ? '' : newline);
}
