import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseAnyLevel } from '../formats/any-level.js';
import { describeKind } from '../formats/file-kind.js';
import type { Glyphs } from '../formats/glyph-roles.js';
import { InputError, nearest, type OnNote } from '../formats/input-error.js';
import { type Level, nameFromFile } from '../formats/level.js';
import { isMovingAiMap, readMapHeader } from '../formats/movingai-map.js';
import { displayName, readText, STANDARD_INPUT, withNotes } from './read-text.js';

export const BUNDLED_FOLDER = fileURLToPath(new URL('../../levels', import.meta.url));

/** The first is the default. */
export const BUNDLED_TALKS = ['paper.talk', 'lecture.md'];

/** The paper's figures first, in the paper's order. */
export function bundledNames(): string[] {
  const padded = (name: string): string => name.replace(/\d+/g, (number) => number.padStart(4, '0'));
  const names = readdirSync(BUNDLED_FOLDER)
    .filter((file) => file.endsWith('.txt'))
    .map(nameFromFile)
    .sort((a, b) => (padded(a) < padded(b) ? -1 : 1));
  return [...names.filter((name) => name.startsWith('fig')), ...names.filter((name) => !name.startsWith('fig'))];
}

export function bundledLevels(): Map<string, Level> {
  return new Map(bundledNames().map((name) => [name, loadLevel(bundledPath(name))]));
}

function bundledPath(name: string): string {
  return join(BUNDLED_FOLDER, `${name}.txt`);
}

/** The path of the bundled level called `fig12`, `fig12.txt` or `levels/fig12.txt`, if there is one. */
export function findBundled(source: string): string | undefined {
  const wanted = source.toLowerCase().replace(/^(\.[\\/])?levels[\\/]|\.txt$/g, '');
  return bundledNames().includes(wanted) ? bundledPath(wanted) : undefined;
}

/** The path of the bundled talk called `lecture`, `lecture.md` or `levels/lecture.md`, if there is one. */
export function findBundledTalk(source: string): string | undefined {
  const wanted = source.toLowerCase().replace(/^(\.[\\/])?levels[\\/]/, '');
  const found = BUNDLED_TALKS.find((file) => [file, file.replace(/\..*/, '')].includes(wanted));
  return found && join(BUNDLED_FOLDER, found);
}

/** Where a LEVEL argument leads. A file of that name, looked for from `folder`, beats a bundled level. */
export function findLevel(source: string, folder = '.'): string {
  if (source === STANDARD_INPUT) return source;
  const path = folder === '.' || isAbsolute(source) ? source : join(folder, source);
  const bundled = findBundled(source);
  if (existsSync(path) && !(bundled && statSync(path).isDirectory())) return path;
  if (bundled) return bundled;
  if (findBundledTalk(source)) throw new InputError(`${source}: ${describeKind('talk', source)}`);
  const guess = existsSync(`${path}.txt`) ? `${source}.txt` : nearest(nameFromFile(basename(source)), bundledNames());
  const hint = guess ? `Did you mean "${guess}"?` : '"rtsim levels" lists the bundled ones.';
  throw new InputError(`no file or bundled level is called "${source}". ${hint}`);
}

/** The text of a file that may be a map. One that is too large is refused from its header. */
export function readLevelText(path: string, onNote?: OnNote): { text: string; file: string } {
  const file = displayName(path);
  const checkStart = (start: string): void => {
    if (isMovingAiMap(start)) readMapHeader(start, file);
  };
  return { text: readText(path, { checkStart, onNote }), file };
}

interface Loading {
  /** Where a relative path begins. */
  readonly folder?: string;
  readonly glyphs?: Glyphs;
}

/** Loads a level or map from a path, from `-`, or by a bundled level's name. */
export function loadLevel(source: string, { folder, glyphs }: Loading = {}): Level {
  const [level, notes] = withNotes((onNote) => {
    const { text, file } = readLevelText(findLevel(source, folder), onNote);
    return parseAnyLevel(text, file, glyphs);
  });
  return { ...level, notes: [...notes, ...level.notes] };
}
