import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeKind } from '../../formats/file-kind.js';
import { closestMatch, InputError, type WarningHandler } from '../../formats/input-error.js';
import type { GlyphRoles } from '../../formats/levels/grid/glyph-roles.js';
import { type Level, levelNameFromPath } from '../../formats/levels/level.js';
import { isMovingAiMap, parseMovingAiHeader } from '../../formats/levels/moving-ai-map.js';
import { parseAnyLevel } from '../../formats/levels/parse-any-level.js';
import { collectWarnings, displayPath, readTextFile, STANDARD_INPUT } from './read-text-file.js';

export const BUNDLED_LEVELS_FOLDER = fileURLToPath(new URL('../../../levels', import.meta.url));

/** The first is the default. */
export const BUNDLED_TALKS = ['paper.talk', 'lecture.md'];

/** Returns the names of the bundled levels. The paper's figures come first, in the paper's order. */
export function listBundledLevels(): string[] {
  const sortKey = (name: string): string => name.replace(/\d+/g, (number) => number.padStart(4, '0'));
  const names = readdirSync(BUNDLED_LEVELS_FOLDER)
    .filter((file) => file.endsWith('.txt'))
    .map(levelNameFromPath)
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1));
  return [...names.filter((name) => name.startsWith('fig')), ...names.filter((name) => !name.startsWith('fig'))];
}

export function loadBundledLevels(): Map<string, Level> {
  return new Map(listBundledLevels().map((name) => [name, loadLevel(bundledLevelPath(name))]));
}

function bundledLevelPath(name: string): string {
  return join(BUNDLED_LEVELS_FOLDER, `${name}.txt`);
}

/**
 * Returns the path of a bundled level, given a name such as `fig12`, `fig12.txt` or `levels/fig12.txt`. Returns
 * undefined if there is none.
 */
export function findBundledLevel(source: string): string | undefined {
  const wanted = source.toLowerCase().replace(/^(\.[\\/])?levels[\\/]|\.txt$/g, '');
  return listBundledLevels().includes(wanted) ? bundledLevelPath(wanted) : undefined;
}

/** The path of the bundled talk called `lecture`, `lecture.md` or `levels/lecture.md`, if there is one. */
export function findBundledTalk(source: string): string | undefined {
  const wanted = source.toLowerCase().replace(/^(\.[\\/])?levels[\\/]/, '');
  const found = BUNDLED_TALKS.find((file) => [file, file.replace(/\..*/, '')].includes(wanted));
  return found && join(BUNDLED_LEVELS_FOLDER, found);
}

/**
 * Resolves a LEVEL argument to a path. An existing file, relative to `folder`, takes priority over a bundled level of
 * the same name.
 */
export function resolveLevelPath(source: string, folder = '.'): string {
  if (source === STANDARD_INPUT) return source;
  const path = folder === '.' || isAbsolute(source) ? source : join(folder, source);
  const bundled = findBundledLevel(source);
  if (existsSync(path) && !(bundled && statSync(path).isDirectory())) return path;
  if (bundled) return bundled;
  if (findBundledTalk(source)) throw new InputError(`${source}: ${describeKind('talk', source)}`);
  const guess = existsSync(`${path}.txt`)
    ? `${source}.txt`
    : closestMatch(levelNameFromPath(basename(source)), listBundledLevels());
  const hint = guess ? `Did you mean "${guess}"?` : '"rtsim levels" lists the bundled ones.';
  throw new InputError(`no file or bundled level is called "${source}". ${hint}`);
}

/**
 * Reads the text of a level or map file. A Moving AI map that is too large is rejected from its header, before the rest
 * is read.
 */
export function readLevelText(path: string, onWarning?: WarningHandler): { text: string; file: string } {
  const file = displayPath(path);
  const checkStart = (start: string): void => {
    if (isMovingAiMap(start)) parseMovingAiHeader(start, file);
  };
  return { text: readTextFile(path, { checkStart, onWarning }), file };
}

interface LoadLevelOptions {
  /** The folder against which a relative path is resolved. */
  readonly folder?: string;
  readonly glyphs?: GlyphRoles;
}

/** Loads a level or Moving AI map from a path, from standard input (`-`), or by the name of a bundled level. */
export function loadLevel(source: string, { folder, glyphs }: LoadLevelOptions = {}): Level {
  const [level, notes] = collectWarnings((onWarning) => {
    const { text, file } = readLevelText(resolveLevelPath(source, folder), onWarning);
    return parseAnyLevel(text, file, glyphs);
  });
  return { ...level, warnings: [...notes, ...level.warnings] };
}
