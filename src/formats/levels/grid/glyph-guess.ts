import { type GlyphInterpretation, NATIVE_DIALECT } from './dialects.js';
import { type GlyphRole, type GlyphRoles, glyphsWithRole } from './glyph-roles.js';
import type { GlyphRow } from './split-rows.js';

/** A larger grid is not searched for a route, so that its error message still comes at once. */
const MOST_SEARCHED_CELLS = 512 * 512;

/** Guesses the roles of a grid's unknown glyphs. The guess is only suggested in an error message, never applied. */
export function guessGlyphs(rows: readonly GlyphRow[], reading: GlyphInterpretation): GlyphRoles {
  const guess = guessByShape(rows, reading);
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  if (width * rows.length > MOST_SEARCHED_CELLS) return guess;
  const withKnown = (glyphs: GlyphRoles): GlyphRoles => new Map([...reading.glyphs, ...glyphs]);
  const isSolvable = (glyphs: GlyphRoles): boolean => hasRoute(rows, width, withKnown(glyphs));
  if (isSolvable(guess)) return guess;

  const guessedAs = (role: GlyphRole): string[] =>
    glyphsWithRole(guess, role).filter((glyph) => !reading.userGlyphs.has(glyph));
  const [walls, floors] = [guessedAs('wall'), guessedAs('floor')];
  // Some of the supposed walls may be passages. Open them all, then close each one that the route does not need.
  let opened = withRole(guess, walls, 'floor');
  for (const glyph of walls) {
    const closed = withRole(opened, [glyph], 'wall');
    if (isSolvable(closed)) opened = closed;
  }
  // Or wall and floor may be the other way round, as with 0 and 1.
  const swapped = withRole(withRole(guess, walls, 'floor'), floors, 'wall');
  const hasWalls = (glyphs: GlyphRoles): boolean => glyphsWithRole(withKnown(glyphs), 'wall').length > 0;
  return [opened, swapped].find((glyphs) => hasWalls(glyphs) && isSolvable(glyphs)) ?? guess;
}

/** Returns a copy in which the `changed` glyphs have this role, and come last. */
function withRole(glyphs: GlyphRoles, changed: readonly string[], role: GlyphRole): GlyphRoles {
  const result = new Map([...glyphs].filter(([glyph]) => !changed.includes(glyph)));
  for (const glyph of changed) result.set(glyph, role);
  return result;
}

/** Whether straight moves lead from the start to a goal. */
function hasRoute(rows: readonly GlyphRow[], width: number, glyphs: GlyphRoles): boolean {
  // A column of wall ends each row, so that no move wraps round to the next.
  const stride = width + 1;
  const roles = rows.flatMap(({ cells }) =>
    Array.from({ length: stride }, (_, x): GlyphRole => (x === width ? 'wall' : (glyphs.get(cells[x]) ?? 'floor'))),
  );
  const pending = roles.includes('start') ? [roles.indexOf('start')] : [];
  for (let cell = pending.pop(); cell !== undefined; cell = pending.pop()) {
    if (roles[cell] === 'goal') return true;
    if ((roles[cell] ?? 'wall') === 'wall') continue;
    roles[cell] = 'wall';
    pending.push(cell - 1, cell + 1, cell - stride, cell + stride);
  }
  return false;
}

/** A first guess, from what each glyph looks like and how often it occurs. */
function guessByShape(rows: readonly GlyphRow[], reading: GlyphInterpretation): GlyphRoles {
  const { userGlyphs, dialect } = reading;
  const counts = new Map<string, number>();
  for (const { cells } of rows) for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  // A dialect's letters count only if both of them occur, and a glyph is a start only if it occurs once.
  const marks = [...reading.glyphs].filter(
    ([glyph, role]) => (role === 'start' || role === 'goal') && !userGlyphs.has(glyph),
  );
  const isPair =
    dialect === NATIVE_DIALECT ||
    ['start', 'goal'].every((role) => [...reading.glyphs.values()].some((each) => each === role));
  const unsure = marks
    .filter(([glyph, role]) => !isPair || (role === 'start' && counts.get(glyph) !== 1))
    .map(([glyph]) => glyph);
  const strangers = [...unsure, ...reading.unknownGlyphs];
  const glyphs = new Map([...reading.glyphs].filter(([glyph]) => !unsure.includes(glyph)));
  const guessed = new Map(userGlyphs);
  const lacks = (role: GlyphRole): boolean => ![...glyphs.values(), ...guessed.values()].includes(role);
  const likely = (glyph: string): GlyphRole => {
    const isAlone = counts.get(glyph) === 1 && !/[01]/.test(glyph);
    if (isAlone && lacks('goal') && (/[gxtfb$*]/i.test(glyph) || !lacks('start'))) return 'goal';
    if (isAlone && lacks('start')) return 'start';
    if (/[+|\u2500-\u259f]/.test(glyph) || (/[-_]/.test(glyph) && counts.has('|'))) return 'wall';
    return /^[0_o-]$/i.test(glyph) || !lacks('wall') ? 'floor' : 'wall';
  };
  for (const glyph of strangers) guessed.set(glyph, likely(glyph));
  return guessed;
}
