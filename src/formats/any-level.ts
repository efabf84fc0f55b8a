import type { Glyphs } from './glyph-roles.js';
import { InputError } from './input-error.js';
import type { Level } from './level.js';
import { parseLevelText } from './level-text.js';
import { isMovingAiMap, parseMovingAiMap } from './movingai-map.js';
import { isScenario } from './scenario.js';

/** Reads a level or a Moving AI map. The content tells which, since standard input has no name. */
export function parseAnyLevel(text: string, file: string, glyphs?: Glyphs): Level {
  if (isMovingAiMap(text)) return parseMovingAiMap(text, file, glyphs);
  if (isScenario(text)) {
    throw new InputError(`${file}: this is a scenario. Give its map here, or give the scenario to rtsim bench.`);
  }
  if (/\.talk$/i.test(file)) throw new InputError(`${file}: this is a talk. Give it to rtsim demo.`);
  return parseLevelText(text, file, glyphs);
}
