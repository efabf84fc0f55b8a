/** Outlines are measured in thousandths of the font size. */
export const OUTLINE_UNITS_PER_EM = 1000;

/** A rectangle in an outline. The origin is the left end of the baseline, and y grows downwards. */
export type OutlineRect = readonly [x: number, y: number, width: number, height: number];

/** One part of a typeset formula: a glyph, a rule such as a fraction bar, or text that the maths font lacks. */
export type OutlinePart =
  | {
      /** SVG path data. All uses of a glyph share this object, so that an exported page stores it once. */
      readonly glyph: { readonly path: string };
      readonly transform: readonly [x: number, y: number, scaleX: number, scaleY: number];
      readonly clip?: OutlineRect;
    }
  | { readonly rule: OutlineRect }
  | { readonly text: string; readonly x: number; readonly y: number; readonly size: number };

/** A typeset formula, as shapes that can be drawn without a TeX library. */
export interface FormulaOutline {
  readonly width: number;
  /** How far the formula reaches above and below the baseline. */
  readonly ascent: number;
  readonly descent: number;
  readonly parts: readonly OutlinePart[];
}

export interface TypesetFormula {
  readonly outline: FormulaOutline;
  /** The formula as Unicode text. Only a display formula can have more than one line. */
  readonly lines: readonly string[];
}

/** Typesets the formulas of one talk, and remembers the macros that they define. Throws an InputError for bad TeX. */
export type Typesetter = (tex: string, display: boolean) => TypesetFormula;
