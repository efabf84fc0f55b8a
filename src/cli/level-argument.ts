import { loadLevel } from '../files/levels.js';
import { type Glyphs, readGlyphs } from '../formats/glyph-roles.js';
import type { Level } from '../formats/level.js';
import { warn } from './output.js';
import { type Flags, flag } from './run-flags.js';

/** Loads a LEVEL argument as `--glyphs` says, and prints its notes. */
export function loadLevelArgument(source: string, flags: Flags): Level {
  const level = loadLevel(source, { glyphs: glyphsFlag(flags) });
  printNotes([level]);
  return level;
}

export function glyphsFlag(flags: Flags): Glyphs | undefined {
  return flag(flags, 'glyphs', readGlyphs);
}

/** Prints each note once. Call it before a screen opens, and the notes are there again when it closes. */
function printNotes(levels: readonly Level[]): void {
  for (const note of new Set(levels.flatMap(({ notes }) => notes))) printNote(note);
}

export function printNote(note: string): void {
  warn(`rtsim: note: ${note}`);
}
