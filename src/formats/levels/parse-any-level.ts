import { describeKind, expectKind } from '../file-kind.js';
import { InputError } from '../input-error.js';
import type { GlyphRoles } from './grid/glyph-roles.js';
import type { Level } from './level.js';
import { isMovingAiMap, parseMovingAiMap } from './moving-ai-map.js';
import { parseLevelText } from './parse-level-text.js';
import { isScenario } from './scenario.js';

/**
 * Parses a level or a Moving AI map. The format is detected from the content, because standard input has no file name.
 */
export function parseAnyLevel(text: string, file: string, glyphs?: GlyphRoles): Level {
  if (isMovingAiMap(text)) return parseMovingAiMap(text, file, glyphs);
  if (isScenario(text)) throw new InputError(`${file}: ${describeKind('scenario', file)}`);
  if (/\.talk$/i.test(file)) throw new InputError(`${file}: ${describeKind('talk', file)}`);
  return expectKind('level', text, file, () => parseLevelText(text, file, glyphs));
}
