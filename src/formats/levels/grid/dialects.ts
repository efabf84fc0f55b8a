import { type CellGlyphRole, type GlyphRole, type GlyphRoles, glyphsWithRole } from './glyph-roles.js';
import { ASCII_CODE_COUNT, toAsciiBytes } from './split-rows.js';

/**
 * A convention for drawing a grid as text: the glyphs (characters) that stand for each kind of cell. Letters are listed
 * in upper case, but match either case in a file.
 */
export interface GridDialect extends Readonly<Record<CellGlyphRole, string>> {
  readonly name: string;
  /** Glyphs for objects that a search ignores, such as Pac-Man's ghosts. They are read as floor. */
  readonly scenery?: string;
  /** Glyphs that must all appear before a grid is assumed to be in this dialect. */
  readonly requiredGlyphs?: string;
  /** Whether the grid's width and height must be on two lines above it. */
  readonly needsSizeLines?: boolean;
  /** Whether short rows are padded with floor, as other programs that read this dialect do. */
  readonly allowsShortRows?: boolean;
  /** Whether several goals are normal. If not, they give a warning that the glyph may mean something else. */
  readonly allowsManyGoals?: boolean;
}

export const NATIVE_DIALECT: GridDialect = {
  name: 'rtsim',
  wall: '#',
  floor: '. ',
  start: 'S@',
  goal: 'G>',
  allowsManyGoals: true,
};

const MAZE_DIALECTS: readonly GridDialect[] = [
  NATIVE_DIALECT,
  { name: 'S/E', wall: '#', floor: '. ', start: 'S', goal: 'E' },
  { name: 'S/F', wall: '#', floor: '. ', start: 'S', goal: 'F' },
  { name: 'A/B', wall: '#', floor: '. ', start: 'A', goal: 'B', allowsShortRows: true },
];

/**
 * Pairs of a wall glyph and its floor glyphs. Each dialect has only one kind of block, because a second kind might mark
 * a path instead of a wall.
 */
const BLOCK_GLYPHS = [
  ['█', '. ·'],
  ['▓', '. ·'],
  ['■', '. ·□'],
  ['⬛', '⬜ .'],
];

/** The known dialects. A level is read in the first one that defines all of its glyphs. */
export const GRID_DIALECTS: readonly GridDialect[] = [
  ...MAZE_DIALECTS,
  ...BLOCK_GLYPHS.flatMap(([wall, floor]) =>
    MAZE_DIALECTS.map((maze) => ({ ...maze, name: `${maze.name} ${wall}`, wall, floor })),
  ),
  {
    name: 'Pac-Man',
    wall: '%',
    floor: ' ',
    start: 'P',
    goal: '.',
    scenery: 'GO1234',
    requiredGlyphs: '%P',
    allowsManyGoals: true,
  },
  { name: 'vacuum world', wall: '#', floor: '_ ', start: '@', goal: '*', needsSizeLines: true },
];

/** The dialect of Moving AI maps. `E` and `S` are floor, because warehouse maps use them for stations. */
export const MOVING_AI_DIALECT: GridDialect = { name: 'Moving AI', wall: '@OTW', floor: '.GSE', start: '', goal: '' };

/** The meaning that has been chosen for each glyph of a grid. */
export interface GlyphInterpretation {
  readonly dialect: GridDialect;
  /** The roles that the user specified, which override the dialect. */
  readonly userGlyphs: GlyphRoles;
  /** The role of each glyph in the grid that has one. */
  readonly glyphs: GlyphRoles;
  /** The glyphs in the grid that have no role. */
  readonly unknownGlyphs: readonly string[];
}

/** Interprets the glyphs `found` in a grid, using the first dialect that leaves the fewest of them unknown. */
export function interpretGlyphs(
  found: ReadonlySet<string>,
  userGlyphs: GlyphRoles,
  dialects: readonly GridDialect[],
): GlyphInterpretation {
  const letters = new Set([...found].map((glyph) => glyph.toUpperCase()));
  let best = interpretInDialect(dialects[0], found, userGlyphs);
  for (const dialect of dialects.slice(1)) {
    if (best.unknownGlyphs.length === 0) break;
    if (![...(dialect.requiredGlyphs ?? '')].every((glyph) => letters.has(glyph))) continue;
    const next = interpretInDialect(dialect, found, userGlyphs);
    if (next.unknownGlyphs.length < best.unknownGlyphs.length) best = next;
  }
  return best;
}

function interpretInDialect(
  dialect: GridDialect,
  found: ReadonlySet<string>,
  userGlyphs: GlyphRoles,
): GlyphInterpretation {
  // If the user has chosen a glyph for the start or the goal, the dialect's glyph for that role no longer applies.
  const userRoles = new Set(
    [...found].map((glyph) => userGlyphs.get(glyph)).filter((role) => role === 'start' || role === 'goal'),
  );
  const glyphs = new Map<string, GlyphRole>();
  for (const glyph of found) {
    const dialectRole = roleInDialect(dialect, glyph);
    const role =
      userGlyphs.get(glyph) ??
      ((dialectRole === 'start' || dialectRole === 'goal') && userRoles.has(dialectRole) ? undefined : dialectRole);
    if (role && role !== 'separator') glyphs.set(glyph, role);
    else if (glyph === ' ' && dialectRole) glyphs.set(glyph, dialectRole);
  }
  return { dialect, userGlyphs, glyphs, unknownGlyphs: [...found].filter((glyph) => !glyphs.has(glyph)) };
}

export function roleInDialect(dialect: GridDialect, glyph: string): CellGlyphRole | undefined {
  const isIn = (list = ''): boolean => [...list].some((each) => each === glyph || each.toLowerCase() === glyph);
  return isIn(dialect.scenery)
    ? 'floor'
    : (['wall', 'floor', 'start', 'goal'] as const).find((role) => isIn(dialect[role]));
}

/** Chooses the glyph with which to write each kind of cell, preferring one that the grid already uses. */
export function chooseDefaultGlyphs({
  dialect,
  userGlyphs,
  glyphs,
}: GlyphInterpretation): Record<CellGlyphRole, string> {
  const taken = new Map([...userGlyphs, ...glyphs]);
  const chooseGlyph = (role: CellGlyphRole): string => {
    const inUse = glyphsWithRole(glyphs, role).filter((glyph) => !dialect.scenery?.includes(glyph.toUpperCase()));
    // The alphabet is a fallback, in case the user has given the usual glyphs to other roles.
    const choices = [...inUse, ...glyphsWithRole(userGlyphs, role), ...dialect[role], ...'abcdefghijklmnopqrstuvwxyz'];
    const glyph = choices.find((each) => (taken.get(each) ?? role) === role) ?? NATIVE_DIALECT[role][0];
    taken.set(glyph, role);
    return glyph;
  };
  return {
    wall: chooseGlyph('wall'),
    floor: chooseGlyph('floor'),
    start: chooseGlyph('start'),
    goal: chooseGlyph('goal'),
  };
}

/** No real grid has this many different glyphs, so the scan of a file that is not a grid can stop early. */
const MAX_DISTINCT_GLYPHS = 200;

/** Returns the distinct glyphs in some rows, in order of first appearance. */
export function findDistinctGlyphs(rows: readonly (string | readonly string[])[]): Set<string> {
  const found = new Set<string>();
  const seen = new Uint8Array(ASCII_CODE_COUNT);
  for (const row of rows) {
    const bytes = toAsciiBytes(row);
    if (bytes && areAllSeen(bytes, seen)) continue;
    for (const cell of row) found.add(cell);
    for (const byte of bytes ?? []) seen[byte] = 1;
    if (found.size >= MAX_DISTINCT_GLYPHS) break;
  }
  return found;
}

function areAllSeen(bytes: Uint8Array, seen: Uint8Array): boolean {
  for (let x = 0; x < bytes.length; x++) if (seen[bytes[x]] === 0) return false;
  return true;
}
