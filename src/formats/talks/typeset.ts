import { errorMessage, InputError, quote, type WarningHandler } from '../input-error.js';
import { sanitizeText } from '../text.js';
import type { TypesetFormula, Typesetter } from './formula.js';
import { type FormulaMatch, splitAtFormulas } from './formula-syntax.js';
import { type RichText, type RichTextSpan, richTextToString, type SourceLocation } from './talk-script.js';

/** Typesets a formula. For bad TeX, it reports a warning and returns undefined. */
export function typesetOrWarn(
  { tex, display, source }: FormulaMatch,
  place: SourceLocation,
  typeset: Typesetter,
  onWarning: WarningHandler,
): TypesetFormula | undefined {
  try {
    return typeset(tex, display);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const formula = quote(source.replace(/\s+/g, ' '));
    onWarning(`${place}: the formula ${formula} is shown as typed: ${sanitizeText(errorMessage(error))}.`);
    return undefined;
  }
}

/**
 * Typesets the formulas in a title or a caption. `plain` has them as Unicode text. `rich` is for the renderers that can
 * draw outlines, and is absent if there is no formula.
 */
export function typesetPlainText(
  text: string,
  place: SourceLocation,
  typeset: Typesetter | undefined,
  onWarning: WarningHandler,
): { plain: string; rich?: RichText } {
  const rich = splitAtFormulas(text).map((part): RichTextSpan => {
    if (typeof part === 'string') return { text: sanitizeText(part) };
    const formula = typeset && typesetOrWarn({ ...part, display: false }, place, typeset, onWarning);
    return formula ? { text: formula.lines[0], outline: formula.outline } : { text: sanitizeText(part.source) };
  });
  return { plain: richTextToString(rich), ...(rich.some(({ outline }) => outline) && { rich }) };
}
