import { type GlyphRoles, parseGlyphRoles } from '../../formats/levels/grid/glyph-roles.js';
import type { Level } from '../../formats/levels/level.js';
import { loadLevel } from '../../system/files/load-level.js';
import { type CliFlags, readFlag } from '../flags/flags.js';
import { printWarning } from '../output/print.js';

export const LEVEL_HELP = 'a level or Moving AI map: a path, a bundled name, or - for standard input';

/**
 * Loads the LEVEL argument, applying `--glyphs`. Its warnings are printed before any screen opens, so they are still
 * visible after it closes.
 */
export function loadLevelArgument(source: string, flags: CliFlags): Level {
  const level = loadLevel(source, { glyphs: readGlyphsFlag(flags) });
  for (const warning of new Set(level.warnings)) printWarning(warning);
  return level;
}

export function readGlyphsFlag(flags: CliFlags): GlyphRoles | undefined {
  return readFlag(flags, 'glyphs', parseGlyphRoles);
}
