import { InputError, quote } from '../../input-error.js';
import { parseChoice } from '../../parse-values.js';

const GLYPH_ROLES = ['wall', 'floor', 'start', 'goal', 'separator'] as const;

export type GlyphRole = (typeof GLYPH_ROLES)[number];

export type CellGlyphRole = Exclude<GlyphRole, 'separator'>;

/** Maps each glyph (character) of a grid to what it stands for. */
export type GlyphRoles = ReadonlyMap<string, GlyphRole>;

export const NO_GLYPH_ROLES: GlyphRoles = new Map();

/** An invisible character that phones add after an emoji. It does not count as a glyph. */
export const EMOJI_VARIATION_SELECTOR = '\ufe0f';

/** Glyphs that are written as words, because in a list they would be trimmed or taken as separators. */
const GLYPHS_BY_NAME = new Map([
  ['space', ' '],
  ['comma', ','],
  ['tab', '\t'],
]);

/**
 * Parses a list such as `wall=*,floor=-,start=e,goal=x`. A role may have several glyphs, and may be listed more than
 * once.
 */
export function parseGlyphRoles(text: string): GlyphRoles {
  const glyphs = new Map<string, GlyphRole>();
  for (const item of text.replace(/(?<!=),$/, '').split(/(?:,\s*|\s+)(?=[a-z]{2,}\s*=)/i)) {
    const [, word, value] = /^\s*([a-z]+)\s*=(.*)$/is.exec(item) ?? [];
    if (!word) throw new InputError(`expected a list such as wall=*,floor=-,start=e,goal=x, not ${quote(text)}.`);
    const role = parseChoice('role', word, GLYPH_ROLES);
    const roleGlyphs = parseGlyphList(value);
    if (roleGlyphs.length === 0) throw new InputError(`"${role}=" has no glyph. For a blank, write ${role}=space.`);
    for (const glyph of roleGlyphs) {
      const earlier = glyphs.get(glyph) ?? role;
      if (earlier !== role) throw new InputError(`${quote(glyph)} cannot be both ${earlier} and ${role}.`);
      glyphs.set(glyph, role);
    }
  }
  return glyphs;
}

function parseGlyphList(value: string): string[] {
  const bare = value
    .replaceAll(EMOJI_VARIATION_SELECTOR, '')
    .trim()
    .replace(/^(["'])(.+)\1$/, '$2');
  const namedGlyph = GLYPHS_BY_NAME.get(bare.toLowerCase());
  if (namedGlyph) return [namedGlyph];
  return /^-\d+$/.test(bare) ? [bare] : [...(bare || value.slice(0, 1))];
}

/** The inverse of `parseGlyphRoles`. */
export function formatGlyphRoles(glyphs: GlyphRoles): string {
  const namesByGlyph = new Map([...GLYPHS_BY_NAME].map(([word, glyph]) => [glyph, word]));
  return GLYPH_ROLES.flatMap((role) => {
    const all = glyphsWithRole(glyphs, role);
    const plain = all.filter((glyph) => !namesByGlyph.has(glyph));
    // List the glyphs separately if, joined together, they would be read back as a word or a number.
    const values = parseGlyphList(plain.join('')).join() === plain.join() ? [plain.join('')] : plain;
    return [...values, ...all.map((glyph) => namesByGlyph.get(glyph))]
      .filter(Boolean)
      .map((value) => `${role}=${value}`);
  }).join();
}

export function glyphsWithRole(glyphs: GlyphRoles, role: GlyphRole): string[] {
  return [...glyphs.keys()].filter((glyph) => glyphs.get(glyph) === role);
}
