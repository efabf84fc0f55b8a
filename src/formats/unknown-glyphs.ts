import { commandLine } from './command-line.js';
import { OWN, type Reading } from './dialects.js';
import { formatGlyphs, type Glyphs, type Role } from './glyph-roles.js';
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
  const flag = canGuess ? glyphsFlagFor(guess(rows, reading)) : "--glyphs 'wall=*,floor=-,start=e,goal=x'";
  const cause = `unknown glyph ${describeGlyph(strangers[0])}. The grid has ${list}.${strayLine(rows)}`;
  return errorIn(
    file,
    row,
    row.cells.indexOf(strangers[0]),
    `${cause} ${advice ?? `Say what they mean, as in ${flag}`}`,
  );
}

/** Many files have numbers above the grid, or prose below it. */
function strayLine(rows: readonly CellRow[]): string {
  const width = rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1];
  const fits = ({ cells }: CellRow): boolean => cells.length === width;
  const [top, bottom] = [rows.findIndex(fits), rows.findLastIndex(fits)];
  const stray = top > 0 ? rows[0] : rows[bottom + 1];
  if (!stray || top === bottom || !rows.slice(top, bottom).every(fits)) return '';
  return ` Line ${stray.index + 1} is not as wide as the rest: put ; before any line that is no row.`;
}

/** As a person would type it in a shell. */
export function glyphsFlagFor(glyphs: Glyphs): string {
  return commandLine(['--glyphs', formatGlyphs(glyphs)]);
}

/** Likely meanings, for a person to correct. A guess is never run unasked. */
function guess(rows: readonly CellRow[], reading: Reading): Glyphs {
  const { given, dialect } = reading;
  const counts = new Map<string, number>();
  for (const { cells } of rows) for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  // Half of a dialect's pair of letters is no sign of that dialect, and a start stands alone.
  const marks = [...reading.glyphs].filter(
    ([glyph, role]) => (role === 'start' || role === 'goal') && !given.has(glyph),
  );
  const isPair =
    dialect === OWN || ['start', 'goal'].every((role) => [...reading.glyphs.values()].some((each) => each === role));
  const unsure = marks
    .filter(([glyph, role]) => !isPair || (role === 'start' && counts.get(glyph) !== 1))
    .map(([glyph]) => glyph);
  const strangers = [...unsure, ...reading.strangers];
  const glyphs = new Map([...reading.glyphs].filter(([glyph]) => !unsure.includes(glyph)));
  const guessed = new Map(given);
  const lacks = (role: Role): boolean => ![...glyphs.values(), ...guessed.values()].includes(role);
  const likely = (glyph: string): Role => {
    const isAlone = counts.get(glyph) === 1 && !/[01]/.test(glyph);
    if (isAlone && lacks('goal') && (/[gxtfb$*]/i.test(glyph) || !lacks('start'))) return 'goal';
    if (isAlone && lacks('start')) return 'start';
    if (/[+|\u2500-\u259f]/.test(glyph) || (/[-_]/.test(glyph) && counts.has('|'))) return 'wall';
    return /^[0_o-]$/i.test(glyph) || !lacks('wall') ? 'floor' : 'wall';
  };
  for (const glyph of strangers) guessed.set(glyph, likely(glyph));
  return guessed;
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
