import { tieOrder } from '../world/moves.js';
import { type CellRole, formatGlyphs } from './glyph-roles.js';
import { restateSize } from './grid-size.js';
import { InputError } from './input-error.js';
import type { GridStyle, LevelSource } from './level.js';
import { type Drawing, drawGrid } from './level-grid.js';
import { parseLevelText } from './level-text.js';
import { lookaheadValue, type RunOptions } from './run-options.js';
import { isComment, keyAndValue, linesOf, plainText } from './text.js';

const OWN_ROLES: Readonly<Record<string, CellRole>> = { '#': 'wall', '.': 'floor', S: 'start', G: 'goal' };

export interface Heading {
  readonly name: string;
  readonly about?: string;
  /** Only built-in algorithms may be among them. */
  readonly options: RunOptions;
  readonly comment?: string;
}

/** A file with this header and no grid yet. */
export function sourceWith({ name, about, options, comment }: Heading): LevelSource {
  const { algorithms, lookahead, heuristic, moves = 4, ties, cutCorners, known, sight, trials } = options;
  const values = {
    name,
    about,
    algo: algorithms?.map(({ id }) => id).join(', '),
    lookahead: lookahead && lookaheadValue(lookahead),
    heuristic: heuristic !== 'grid' && heuristic,
    moves,
    ties: ties && tieOrder({ moves, ties }).join(', '),
    'cut-corners': cutCorners && 'yes',
    known: known && 'yes',
    sight,
    trials: trials !== 1 && trials,
  };
  const header = Object.entries(values).flatMap(([key, value]) => (value ? `${key}: ${value}` : []));
  const lines = [...header, ...(comment ? [`; ${comment}`] : []), '', '', ''].map(plainText);
  return { text: lines.join('\n'), rowLines: [lines.length - 2] };
}

/**
 * A level's file with a new grid in place of its own. Every other line stays where it was. The grid keeps its dialect,
 * under a `glyphs:` line if it would not read back the same without one.
 */
export function formatLevel(source: LevelSource, drawing: Drawing): string {
  const { text, rowLines, style } = source;
  if (!style) return withRows(source, drawGrid(drawing));
  const { glyphs, gap, sizeLines, spareLines, keyLine } = style;
  const cells = cellsInStyle(style, drawing);
  const sizes = restateSize(
    linesOf(text),
    sizeLines,
    { width: style.rows[0].cells.length, height: rowLines.length },
    drawing.grid,
  );
  const framed = cells.map((row, y) => {
    // A list opens in its first row and closes in its last, so any new row is framed like one between them.
    const last = rowLines.length - 1;
    const { before = '' } = style.rows[Math.min(y, last)];
    const { after = '' } = style.rows[y === cells.length - 1 ? last : Math.max(0, Math.min(y, last - 1))];
    return before + row.join(gap) + after;
  });
  const asItWas = withRows(source, framed, sizes);
  if (readsAs(asItWas, drawing)) return asItWas;

  const rows = cells.map((row) => row.join(gap));
  const stated = new Map(glyphs);
  if (gap !== '') stated.set(gap[0], 'separator');
  const key = `glyphs: ${formatGlyphs(stated)}`;
  const [top] = sizeLines;
  const bare = new Map<number, string[]>([...sizes, ...spareLines.map((index): [number, string[]] => [index, []])]);
  const keyed = new Map(bare);
  if (keyLine !== undefined) keyed.set(keyLine, [key]);
  else if (top !== undefined) keyed.set(top, [key, ...(sizes.get(top) ?? [])]);
  else rows[0] = key + newlineOf(text) + rows[0];
  const explained = withRows(source, rows, keyed);
  if (readsAs(explained, drawing)) return explained;

  // Some glyphs can spell a comment or a key. rtsim's own never do.
  return withRows(source, drawGrid(drawing), new Map([...bare, [keyLine ?? -1, []]]));
}

/** A cell that is what it was keeps its glyph, so a Pac-Man layout keeps its ghosts. */
function cellsInStyle({ glyphs, pens, rows }: GridStyle, drawing: Drawing): string[][] {
  return drawGrid(drawing).map((row, y) =>
    Array.from(row, (own, x) => {
      const [role, old] = [OWN_ROLES[own], rows[y]?.cells[x]];
      return glyphs.get(old) === role ? old : pens[role];
    }),
  );
}

function readsAs(text: string, drawing: Drawing): boolean {
  try {
    return drawGrid(parseLevelText(text, '')).join() === drawGrid(drawing).join();
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** `changes` gives what stands in place of other lines, by index. */
function withRows(
  { text, rowLines, style }: LevelSource,
  rows: readonly string[],
  changes: ReadonlyMap<number, readonly string[]> = new Map(),
): string {
  const [lines, newline] = [linesOf(text), newlineOf(text)];
  const slots = new Map(
    rowLines.map((line, i) => [line, rows.slice(i, i === rowLines.length - 1 ? undefined : i + 1)]),
  );
  // A title right above a grid of its own width would be taken for a row.
  const above = style?.sizeLines.length ? '' : (lines[rowLines[0] - 1] ?? '');
  if (/[^\s[{]/.test(above) && !isComment(above) && !keyAndValue(above)) slots.get(rowLines[0])?.unshift('');
  // Where floor is drawn with blanks, a stray line of them would become a row.
  const between = (line: string): string => (style && line.trim() === '' ? '' : line);
  const written = lines.flatMap((line, i) => slots.get(i) ?? changes.get(i) ?? between(line));
  return written.join(newline) + (written.at(-1) === '' ? '' : newline);
}

function newlineOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}
