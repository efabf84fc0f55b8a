import { commandLine } from './command-line.js';
import type { Reading } from './dialects.js';
import { guessGlyphs } from './glyph-guess.js';
import { formatGlyphs, type Glyphs } from './glyph-roles.js';
import { type CellRow, errorIn } from './grid-cells.js';
import { type InputError, quote } from './input-error.js';

const MOST_LISTED = 12;

/** Refuses a grid at its first glyph that has no meaning. The message lists them all, and gives a flag to try. */
export function refusal(file: string, rows: readonly CellRow[], reading: Reading, advice?: string): InputError {
  const { glyphs, strangers } = reading;
  const row = rows.find(({ cells }) => cells.includes(strangers[0])) ?? rows[0];
  const all = [...glyphs.keys(), ...strangers].map(describeGlyph);
  const list = all.slice(0, MOST_LISTED).join(' ') + (all.length > MOST_LISTED ? ' and more' : '');
  const canGuess =
    all.length <= MOST_LISTED && strangers.every((glyph) => isVisible(glyph) && /^(.|-\d+)$/u.test(glyph));
  const flag = canGuess ? glyphsFlagFor(guessGlyphs(rows, reading)) : "--glyphs 'wall=*,floor=-,start=e,goal=x'";
  const cause = `unknown glyph ${describeGlyph(strangers[0])}. The grid has ${list}.`;
  return errorIn(
    file,
    row,
    row.cells.indexOf(strangers[0]),
    `${cause} ${advice ?? strayLine(rows) ?? `Say what they mean, as in ${flag}`}`,
  );
}

/** Many files have numbers above the grid, or prose below it. No list of glyphs would make those load. */
function strayLine(rows: readonly CellRow[]): string | undefined {
  const width = rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1];
  const fits = ({ cells }: CellRow): boolean => cells.length === width;
  const [top, bottom] = [rows.findIndex(fits), rows.findLastIndex(fits)];
  const stray = top > 0 ? rows[0] : rows[bottom + 1];
  if (!stray || top === bottom || !rows.slice(top, bottom).every(fits)) return undefined;
  return `Line ${stray.index + 1} is not as wide as the rest: put ; before any line that is no row.`;
}

/** As a person would type it in a shell. */
export function glyphsFlagFor(glyphs: Glyphs): string {
  return commandLine(['--glyphs', formatGlyphs(glyphs)]);
}

function isVisible(glyph: string): boolean {
  return !/[\p{C}\p{Z}\p{M}]/u.test(glyph);
}

/** A glyph as a message shows it: one that cannot be seen is given by its number. */
function describeGlyph(glyph: string): string {
  if (glyph === '\t') return 'a tab';
  if (glyph === '"') return `'"'`;
  if (glyph === ' ' || isVisible(glyph)) return quote(glyph);
  return `U+${glyph.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}
