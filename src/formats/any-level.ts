import { describeKind, expectKind } from './file-kind.js';
import type { Glyphs } from './glyph-roles.js';
import { InputError } from './input-error.js';
import type { Level } from './level.js';
import { parseLevelText } from './level-text.js';
import { isMovingAiMap, parseMovingAiMap } from './movingai-map.js';
import { isScenario } from './scenario.js';

/** Reads a level or a Moving AI map. The content tells which, since standard input has no name. */
export function parseAnyLevel(text: string, file: string, glyphs?: Glyphs): Level {
  if (isMovingAiMap(text)) return parseMovingAiMap(text, file, glyphs);
  if (isScenario(text)) throw new InputError(`${file}: ${describeKind('scenario', file)}`);
  if (/\.talk$/i.test(file)) throw new InputError(`${file}: ${describeKind('talk', file)}`);
  return expectKind('level', text, file, () => parseLevelText(text, file, glyphs));
}
