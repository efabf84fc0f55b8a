import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadTalk } from '../../src/terminal/talk-files/load-talk.js';
import { scratchFolder } from './process.js';

/** Wraps the lines of a scene in a Markdown code block. */
export const fenced = (lines, kind = 'rtsim') => `\`\`\`${kind}\n${lines}\n\`\`\`\n`;

/** Loads a talk from a folder that also holds the level mine.txt. */
function loadText(text, name = 'a.md', loading = {}) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'mine.txt'), 'name: Mine\nS..G');
  writeFileSync(join(folder, name), text);
  return loadTalk(join(folder, name), loading);
}

export const deckOf = async (text, name, loading) => (await loadText(text, name, loading)).deck;

/** Loads a talk with one scene, made of these lines, and returns the scene. */
export const sceneIn = async (lines, loading) => (await deckOf(fenced(lines), 'a.md', loading)).slides[0].scene;
