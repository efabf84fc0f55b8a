import { type CellRole, type Glyphs, glyphsFor, type Role } from './glyph-roles.js';
import { ASCII_GLYPHS, asciiOf } from './grid-cells.js';

/** One way in which people draw a grid. Letters are in upper case here, and in either case in a file. */
export interface Dialect extends Readonly<Record<CellRole, string>> {
  readonly name: string;
  /** Things that stand on floor, and mean nothing to a search. */
  readonly scenery?: string;
  /** Glyphs without which a grid is not plainly in this dialect. */
  readonly needs?: string;
  /** Whether it needs its width and height on two lines above it. */
  readonly sized?: boolean;
  /** Whether its own readers fill a short row with floor. */
  readonly ragged?: boolean;
  /** Whether many goals are usual, and no sign that the glyph means something else. */
  readonly manyGoals?: boolean;
}

export const OWN: Dialect = { name: 'rtsim', wall: '#', floor: '. ', start: 'S@', goal: 'G>', manyGoals: true };

const MAZES: readonly Dialect[] = [
  OWN,
  { name: 'S/E', wall: '#', floor: '. ', start: 'S', goal: 'E' },
  { name: 'S/F', wall: '#', floor: '. ', start: 'S', goal: 'F' },
  { name: 'A/B', wall: '#', floor: '. ', start: 'A', goal: 'B', ragged: true },
];

/** A maze has one kind of block, since a second may as well mark a path. */
const BLOCKS = [
  ['█', '. ·'],
  ['▓', '. ·'],
  ['■', '. ·□'],
  ['⬛', '⬜ .'],
];

/** A level is read in the first of these that knows all of its glyphs. */
export const DIALECTS: readonly Dialect[] = [
  ...MAZES,
  ...BLOCKS.flatMap(([wall, floor]) => MAZES.map((maze) => ({ ...maze, name: `${maze.name} ${wall}`, wall, floor }))),
  { name: 'Pac-Man', wall: '%', floor: ' ', start: 'P', goal: '.', scenery: 'GO1234', needs: '%P', manyGoals: true },
  { name: 'vacuum world', wall: '#', floor: '_ ', start: '@', goal: '*', sized: true },
];

/** `E` and `S` are the stations of warehouse maps. */
export const MOVING_AI: Dialect = { name: 'Moving AI', wall: '@OTW', floor: '.GSE', start: '', goal: '' };

/** What a grid's glyphs are taken to mean. */
export interface Reading {
  readonly dialect: Dialect;
  /** What the person said, which beats the dialect. */
  readonly given: Glyphs;
  /** The glyphs of the grid that have a meaning. */
  readonly glyphs: Glyphs;
  /** Those that have none. */
  readonly strangers: readonly string[];
}

/** The reading that leaves the fewest of the glyphs `found` without a meaning. */
export function chooseReading(found: ReadonlySet<string>, given: Glyphs, dialects: readonly Dialect[]): Reading {
  const letters = new Set([...found].map((glyph) => glyph.toUpperCase()));
  let best = readingIn(dialects[0], found, given);
  for (const dialect of dialects.slice(1)) {
    if (best.strangers.length === 0) break;
    if (![...(dialect.needs ?? '')].every((glyph) => letters.has(glyph))) continue;
    const next = readingIn(dialect, found, given);
    if (next.strangers.length < best.strangers.length) best = next;
  }
  return best;
}

function readingIn(dialect: Dialect, found: ReadonlySet<string>, given: Glyphs): Reading {
  // Where the person has named the goal, a G is something else.
  const named = new Set(
    [...found].map((glyph) => given.get(glyph)).filter((role) => role === 'start' || role === 'goal'),
  );
  const glyphs = new Map<string, Role>();
  for (const glyph of found) {
    const usual = roleIn(dialect, glyph);
    const role = given.get(glyph) ?? ((usual === 'start' || usual === 'goal') && named.has(usual) ? undefined : usual);
    if (role && role !== 'separator') glyphs.set(glyph, role);
    else if (glyph === ' ' && usual) glyphs.set(glyph, usual);
  }
  return { dialect, given, glyphs, strangers: [...found].filter((glyph) => !glyphs.has(glyph)) };
}

export function roleIn(dialect: Dialect, glyph: string): CellRole | undefined {
  const isIn = (list = ''): boolean => [...list].some((each) => each === glyph || each.toLowerCase() === glyph);
  return isIn(dialect.scenery)
    ? 'floor'
    : (['wall', 'floor', 'start', 'goal'] as const).find((role) => isIn(dialect[role]));
}

/** The glyph with which to draw each kind of cell: for choice, one that the grid has already. */
export function pensOf({ dialect, given, glyphs }: Reading): Record<CellRole, string> {
  const taken = new Map([...given, ...glyphs]);
  const pen = (role: CellRole): string => {
    const inUse = glyphsFor(glyphs, role).filter((glyph) => !dialect.scenery?.includes(glyph.toUpperCase()));
    // Spare letters come last, for when the person has given the usual ones to other roles.
    const choices = [...inUse, ...glyphsFor(given, role), ...dialect[role], ...'abcdefghijklmnopqrstuvwxyz'];
    const glyph = choices.find((each) => (taken.get(each) ?? role) === role) ?? OWN[role][0];
    taken.set(glyph, role);
    return glyph;
  };
  return { wall: pen('wall'), floor: pen('floor'), start: pen('start'), goal: pen('goal') };
}

/** No grid has more kinds of glyph than this, and prose need not be counted to the end. */
const MOST_KINDS = 200;

/** The kinds of glyph in some rows, in the order of reading. */
export function glyphsOf(rows: readonly (string | readonly string[])[]): Set<string> {
  const found = new Set<string>();
  const seen = new Uint8Array(ASCII_GLYPHS);
  for (const row of rows) {
    const bytes = asciiOf(row);
    if (bytes && areSeen(bytes, seen)) continue;
    for (const cell of row) found.add(cell);
    for (const byte of bytes ?? []) seen[byte] = 1;
    if (found.size >= MOST_KINDS) break;
  }
  return found;
}

function areSeen(bytes: Uint8Array, seen: Uint8Array): boolean {
  for (let x = 0; x < bytes.length; x++) if (seen[bytes[x]] === 0) return false;
  return true;
}
