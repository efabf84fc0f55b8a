// Finds TeX formulas in text, and tells them apart from prices and from Markdown's escaped brackets.

export interface FormulaMatch {
  /** The TeX between the delimiters. */
  readonly tex: string;
  /** Whether the formula stands on a line of its own. */
  readonly display: boolean;
  /** The formula with its delimiters. */
  readonly source: string;
}

/** Each pattern's first group is the TeX. `accepts` rejects matches that are more likely to be ordinary text. */
const FORMS: readonly { pattern: RegExp; display: boolean; accepts?: (tex: string) => boolean }[] = [
  { pattern: /\$\$((?:\\.|[^\\$]|\$(?!\$))+)\$\$(?!\$)/sy, display: true },
  // As in pandoc, "$5 or $10" is text because of the space before the second dollar sign, and the digit after it.
  { pattern: /(?<!\$)\$((?:\\.|[^\\$])+)\$(?!\d)/sy, display: false, accepts: isDollarFormula },
  // Markdown also uses these to escape brackets, as in \[1\].
  { pattern: /\\\[(.+?)(?<!\\)\\\]/sy, display: true, accepts: (tex) => isPadded(tex) || hasMathSigns(tex) },
  {
    pattern: /\\\((.+?)\\\)/sy,
    display: false,
    accepts: (tex) => isPadded(tex) || hasMathSigns(tex) || (/^\p{L}/u.test(tex) && !/\p{L}{3}/u.test(tex)),
  },
  { pattern: /(\\begin\{((?:equation|align|gather)\*?)\}.+?\\end\{\2\})/sy, display: true },
];
/** A longer formula would not fit on a slide. The limit keeps the search for a closing delimiter fast. */
const MAX_FORMULA_LENGTH = 4000;

function isPadded(tex: string): boolean {
  return /^\s/.test(tex) && /\s$/.test(tex);
}

function hasMathSigns(tex: string): boolean {
  return /\\[a-z]|(?<!\\)[\^_=<>+]/i.test(tex);
}

function isDollarFormula(tex: string): boolean {
  if (isPadded(tex)) return /\\[a-z]|[\^_]/i.test(tex);
  // A number and then a word is a price, as in "$10, or 5$".
  if (/^\d[\d.,]*\s+\p{L}{2}/u.test(tex) && !hasMathSigns(tex)) return false;
  // A slash or a colon at the end suggests shell variables, as in $HOME/$USER.
  return !/^\s|[\s/:]$/.test(tex);
}

/** Returns the formula that begins at `offset`, if there is one. */
export function matchFormulaAt(text: string, offset: number): FormulaMatch | undefined {
  if (text[offset] !== '$' && text[offset] !== '\\') return undefined;
  const nearby = text.slice(0, offset + MAX_FORMULA_LENGTH);
  for (const { pattern, display, accepts } of FORMS) {
    pattern.lastIndex = offset;
    const [source, tex] = pattern.exec(nearby) ?? [];
    // A formula never reaches into inline code or a comment.
    if (source && tex?.trim() && !/`|<!--/.test(tex) && (accepts?.(tex) ?? true)) return { tex, display, source };
  }
  return undefined;
}

/** Splits plain text, such as a caption, into formulas and the text between them. There, `\$` gives a dollar sign. */
export function splitAtFormulas(text: string): (string | FormulaMatch)[] {
  const parts: (string | FormulaMatch)[] = [];
  let words = '';
  for (let offset = 0; offset < text.length; ) {
    const formula = matchFormulaAt(text, offset);
    if (formula) {
      parts.push(words, formula);
      words = '';
      offset += formula.source.length;
    } else {
      if (text.startsWith('\\$', offset)) offset++;
      words += text[offset++];
    }
  }
  return [...parts, words].filter((part) => part !== '');
}
