import { loadLevel } from '../files/levels.js';
import { type Glyphs, readGlyphs } from '../formats/glyph-roles.js';
import type { Level } from '../formats/level.js';
import { type Flags, flag } from './flags.js';
import { printNote } from './output.js';

export const LEVEL_HELP = 'a level or Moving AI map: a path, a bundled name, or - for standard input';

/** Loads a LEVEL as `--glyphs` says. Its notes are printed before a screen opens, so they are there when it closes. */
export function loadLevelArgument(source: string, flags: Flags): Level {
  const level = loadLevel(source, { glyphs: glyphsFlag(flags) });
  for (const note of new Set(level.notes)) printNote(note);
  return level;
}

export function glyphsFlag(flags: Flags): Glyphs | undefined {
  return flag(flags, 'glyphs', readGlyphs);
}
