import { InputError, quote } from './input-error.js';
import { oneOf } from './values.js';

const ROLES = ['wall', 'floor', 'start', 'goal', 'separator'] as const;

export type Role = (typeof ROLES)[number];

export type CellRole = Exclude<Role, 'separator'>;

/** What each glyph of a grid stands for. */
export type Glyphs = ReadonlyMap<string, Role>;

export const NO_GLYPHS: Glyphs = new Map();

/** Phones put this after an emoji. It is no glyph of its own. */
export const EMOJI_STYLE = '\ufe0f';

/** Glyphs that a list of values would lose or split. */
const SPELLED = new Map([
  ['space', ' '],
  ['comma', ','],
  ['tab', '\t'],
]);

/** Reads `wall=*,floor=-,start=e,goal=x`. A role may have several glyphs, and may come twice. */
export function readGlyphs(text: string): Glyphs {
  const glyphs = new Map<string, Role>();
  for (const item of text.replace(/(?<!=),$/, '').split(/(?:,\s*|\s+)(?=[a-z]{2,}\s*=)/i)) {
    const [, word, value] = /^\s*([a-z]+)\s*=(.*)$/is.exec(item) ?? [];
    if (!word) throw new InputError(`expected a list such as wall=*,floor=-,start=e,goal=x, not ${quote(text)}.`);
    const role = oneOf('role', word, ROLES);
    const named = glyphsIn(value);
    if (named.length === 0) throw new InputError(`"${role}=" has no glyph. For a blank, write ${role}=space.`);
    for (const glyph of named) {
      const earlier = glyphs.get(glyph) ?? role;
      if (earlier !== role) throw new InputError(`${quote(glyph)} cannot be both ${earlier} and ${role}.`);
      glyphs.set(glyph, role);
    }
  }
  return glyphs;
}

function glyphsIn(value: string): string[] {
  const bare = value
    .replaceAll(EMOJI_STYLE, '')
    .trim()
    .replace(/^(["'])(.+)\1$/, '$2');
  const spelled = SPELLED.get(bare.toLowerCase());
  if (spelled) return [spelled];
  return /^-\d+$/.test(bare) ? [bare] : [...(bare || value.slice(0, 1))];
}

/** The inverse of `readGlyphs`. */
export function formatGlyphs(glyphs: Glyphs): string {
  const spelling = new Map([...SPELLED].map(([word, glyph]) => [glyph, word]));
  return ROLES.flatMap((role) => {
    const all = glyphsFor(glyphs, role);
    const plain = all.filter((glyph) => !spelling.has(glyph));
    // Side by side, glyphs may spell a word or a number.
    const values = glyphsIn(plain.join('')).join() === plain.join() ? [plain.join('')] : plain;
    return [...values, ...all.map((glyph) => spelling.get(glyph))].filter(Boolean).map((value) => `${role}=${value}`);
  }).join();
}

export function glyphsFor(glyphs: Glyphs, role: Role): string[] {
  return [...glyphs.keys()].filter((glyph) => glyphs.get(glyph) === role);
}
