import bidiModule, { type Bidi } from 'bidi-js';
import type { TextDirection } from './surface.js';

// Orders text that mixes left-to-right and right-to-left scripts, by the Unicode Bidirectional Algorithm.

/** A stretch of a line that is written in one direction. `start` and `end` are offsets into the line. */
export interface DirectionalRun {
  readonly start: number;
  readonly end: number;
  readonly direction: TextDirection;
}

/** The Unicode blocks from Hebrew to Arabic Extended-A, their presentation forms, and the right-to-left mark. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u200f]/;
/** A word of a sentence, as opposed to a name or a symbol such as LRTA*, C4 or h. */
const ORDINARY_WORD = /^\P{L}*\p{L}[\p{Ll}\p{Lo}\p{M}'’-]+\P{L}*$/u;

/** The star of LRTA* and the prime of h′. They belong to the name, and must stay on its right. */
export const NAME_SUFFIX = /(?<=[a-z])[*′]+/gi;

/** Made on first use, as most text never needs it. */
let bidi: Bidi | undefined;

/**
 * The direction of a paragraph: that of a leading direction mark, or else that of most of its words.
 * Unicode's default, the first letter, would be wrong for a Hebrew sentence that begins with "LRTA*".
 */
export function detectTextDirection(text: string): TextDirection {
  if (!RIGHT_TO_LEFT.test(text) || text.startsWith('\u200e')) return 'ltr';
  if (/^[\u200f\u061c]/.test(text)) return 'rtl';
  const words = text.split(/\s+/).filter((word) => RIGHT_TO_LEFT.test(word) || ORDINARY_WORD.test(word));
  const lead = 2 * words.filter((word) => RIGHT_TO_LEFT.test(word)).length - words.length;
  return lead > 0 || (lead === 0 && RIGHT_TO_LEFT.test(words[0])) ? 'rtl' : 'ltr';
}

/** The side on which a paragraph's lines begin. */
export function detectStartSide(text: string): 'left' | 'right' {
  return detectTextDirection(text) === 'rtl' ? 'right' : 'left';
}

/** Splits one line of a paragraph into runs, in the order that they are seen from left to right. */
export function splitIntoVisualRuns(line: string, paragraph: TextDirection): DirectionalRun[] {
  if (paragraph === 'ltr' && !RIGHT_TO_LEFT.test(line)) return [{ start: 0, end: line.length, direction: 'ltr' }];
  // The package is CommonJS, but its types describe an ES module.
  bidi ??= (bidiModule as unknown as () => Bidi)();
  const text = line
    // The library classifies UTF-16 units, so it would take an emoji for two Latin letters.
    .replace(/[\u{10000}-\u{10ffff}]/gu, (symbol) => (/\p{L}/u.test(symbol) ? 'aa' : '!!'))
    .replace(NAME_SUFFIX, (signs) => 'a'.repeat(signs.length));
  const embedding = bidi.getEmbeddingLevels(text, paragraph);
  const runs: { start: number; end: number; direction: TextDirection }[] = [];
  for (const index of bidi.getReorderedIndices(text, embedding)) {
    const direction = embedding.levels[index] % 2 === 1 ? 'rtl' : 'ltr';
    const last = runs.at(-1);
    if (last?.direction === direction && direction === 'ltr' && index === last.end) last.end++;
    else if (last?.direction === direction && direction === 'rtl' && index === last.start - 1) last.start--;
    else runs.push({ start: index, end: index + 1, direction });
  }
  return runs;
}
