import { formatCommandLine } from '../../command-line.js';
import { type InputError, quote } from '../../input-error.js';
import type { GlyphInterpretation } from './dialects.js';
import { guessGlyphs } from './glyph-guess.js';
import { formatGlyphRoles, type GlyphRoles } from './glyph-roles.js';
import { errorAtCell, type GlyphRow } from './split-rows.js';

const MAX_LISTED_GLYPHS = 12;

/**
 * Creates the error for a grid with unknown glyphs. It points at the first one, lists the grid's glyphs, and suggests a
 * `--glyphs` flag.
 */
export function unknownGlyphError(
  file: string,
  rows: readonly GlyphRow[],
  interpretation: GlyphInterpretation,
  advice?: string,
): InputError {
  const { glyphs, unknownGlyphs } = interpretation;
  const row = rows.find(({ cells }) => cells.includes(unknownGlyphs[0])) ?? rows[0];
  const all = [...glyphs.keys(), ...unknownGlyphs].map(describeGlyph);
  const list = all.slice(0, MAX_LISTED_GLYPHS).join(' ') + (all.length > MAX_LISTED_GLYPHS ? ' and more' : '');
  const canGuess =
    all.length <= MAX_LISTED_GLYPHS && unknownGlyphs.every((glyph) => isVisible(glyph) && /^(.|-\d+)$/u.test(glyph));
  const flag = canGuess
    ? formatGlyphsFlag(guessGlyphs(rows, interpretation))
    : "--glyphs 'wall=*,floor=-,start=e,goal=x'";
  const cause = `unknown glyph ${describeGlyph(unknownGlyphs[0])}. The grid has ${list}.`;
  return errorAtCell(
    file,
    row,
    row.cells.indexOf(unknownGlyphs[0]),
    `${cause} ${advice ?? strayLineHint(rows) ?? `Say what they mean, as in ${flag}`}`,
  );
}

/** Many files have numbers above the grid, or prose below it. No list of glyphs would make those load. */
function strayLineHint(rows: readonly GlyphRow[]): string | undefined {
  const width = rows.map(({ cells }) => cells.length).sort((a, b) => a - b)[rows.length >> 1];
  const hasUsualWidth = ({ cells }: GlyphRow): boolean => cells.length === width;
  const [top, bottom] = [rows.findIndex(hasUsualWidth), rows.findLastIndex(hasUsualWidth)];
  const stray = top > 0 ? rows[0] : rows[bottom + 1];
  if (!stray || top === bottom || !rows.slice(top, bottom).every(hasUsualWidth)) return undefined;
  return `Line ${stray.index + 1} is not as wide as the rest: put ; before any line that is not a row of the grid.`;
}

/** Formats a `--glyphs` flag as a user would type it in a shell. */
export function formatGlyphsFlag(glyphs: GlyphRoles): string {
  return formatCommandLine(['--glyphs', formatGlyphRoles(glyphs)]);
}

function isVisible(glyph: string): boolean {
  return !/[\p{C}\p{Z}\p{M}]/u.test(glyph);
}

/** Describes a glyph for a message. An invisible one is shown as its Unicode code point. */
function describeGlyph(glyph: string): string {
  if (glyph === '\t') return 'a tab';
  if (glyph === '"') return `'"'`;
  if (glyph === ' ' || isVisible(glyph)) return quote(glyph);
  return `U+${glyph.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}
