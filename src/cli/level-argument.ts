import { loadLevel } from '../files/levels.js';
import { type Glyphs, readGlyphs } from '../formats/glyph-roles.js';
import type { Level } from '../formats/level.js';
import type { Scene } from '../playback/scene.js';
import { warn } from './output.js';
import { type Flags, flag } from './run-flags.js';

/** Loads a LEVEL argument as `--glyphs` says, and prints its notes. */
export function loadLevelArgument(source: string, flags: Flags): Level {
  const level = loadLevel(source, { glyphs: glyphsFlag(flags) });
  printNotes([level]);
  return level;
}

/** The same for the levels of a talk. */
export async function loadTalkArgument(path: string | undefined, flags: Flags): Promise<Scene[]> {
  const { loadTalk } = await import('../files/talks.js');
  const scenes = loadTalk(path, glyphsFlag(flags));
  printNotes(scenes.map(({ setup }) => setup.level));
  return scenes;
}

function glyphsFlag(flags: Flags): Glyphs | undefined {
  return flag(flags, 'glyphs', readGlyphs);
}

/** Prints each note once. Call it before a screen opens, and the notes are there again when it closes. */
function printNotes(levels: readonly Level[]): void {
  for (const note of new Set(levels.flatMap(({ notes }) => notes))) printNote(note);
}

export function printNote(note: string): void {
  warn(`rtsim: note: ${note}`);
}
