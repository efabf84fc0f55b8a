// Finds TeX formulas in text, and tells them apart from prices and from Markdown's escaped brackets.

export interface FormulaMatch {
  /** The TeX between the delimiters. */
  readonly tex: string;
  /** Whether the formula stands on a line of its own. */
  readonly display: boolean;
  /** The formula with its delimiters. */
  readonly source: string;
}

/** The characters directly before and after a possible formula. Each is empty at an end of the text. */
interface Neighbours {
  readonly before: string;
  readonly after: string;
}

interface FormulaForm {
  readonly pattern: RegExp;
  readonly display: boolean;
  readonly accepts?: (tex: string, neighbours: Neighbours) => boolean;
}

/** Each pattern's first group is the TeX. `accepts` rejects matches that are more likely to be ordinary text. */
const FORMS: readonly FormulaForm[] = [
  { pattern: /\$\$((?:\\.|[^\\$]|\$(?!\$))+)\$\$(?!\$)/sy, display: true },
  { pattern: /(?<!\$)\$((?:\\.|[^\\$])+)\$/sy, display: false, accepts: isDollarFormula },
  // Markdown also uses these to escape brackets, as in \[1\].
  { pattern: /\\\[(.+?)(?<!\\)\\\]/sy, display: true, accepts: isSquareBracketFormula },
  { pattern: /\\\((.+?)\\\)/sy, display: false, accepts: isRoundBracketFormula },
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

function isSquareBracketFormula(tex: string): boolean {
  // No formula ends with two plus signs, as \[C++\] does.
  return isPadded(tex) || (hasMathSigns(tex) && !tex.endsWith('++'));
}

function isRoundBracketFormula(tex: string, { before }: Neighbours): boolean {
  if (isPadded(tex) || hasMathSigns(tex)) return true;
  // A letter or two is a variable, unless it is the ending of a word, as in wall\(s\).
  return /^\p{L}/u.test(tex) && !/\p{L}{3}/u.test(tex) && !/\p{L}/u.test(before);
}

function isDollarFormula(tex: string, { before, after }: Neighbours): boolean {
  // As in pandoc, a digit after the closing sign means a price, as in "$5-$10". A TeX command, as in 8$\times$8, does not.
  if (/\d/.test(after) && !/^\\[a-z]/i.test(tex)) return false;
  if (isPadded(tex)) return /\\[a-z]|[\^_]/i.test(tex);
  // A slash or a colon at the end suggests shell variables, as in $HOME/$USER.
  if (/^\s|[\s/:]$/.test(tex)) return false;
  if (hasMathSigns(tex)) return true;
  // As in "$10, or 5$", "$5k in US$" and "5$-10$".
  const isPrice = /^\d[\d.,]*[kKM]?,?\s+\(?\p{L}{2}/u.test(tex) || (/\d/.test(before) && /^\W.*\d$/.test(tex));
  // As in $HOME,$USER and ${A}-${B}.
  const isShellVariable = /[\p{L}{]/u.test(after) && /^[\p{L}{].*[,.;}]$|^[\p{L}{].+-$/u.test(tex);
  // The sign itself is in brackets or quotation marks, as in "cost ($) and gain ($)".
  const isQuotedSign = /^(\(\)|""|''|“”|‘’)/.test(before + tex);
  return !isPrice && !isShellVariable && !isQuotedSign;
}

/** Returns the formula that begins at `offset`, if there is one. */
export function matchFormulaAt(text: string, offset: number): FormulaMatch | undefined {
  if (text[offset] !== '$' && text[offset] !== '\\') return undefined;
  const nearby = text.slice(0, offset + MAX_FORMULA_LENGTH);
  for (const { pattern, display, accepts } of FORMS) {
    pattern.lastIndex = offset;
    const [source, tex] = pattern.exec(nearby) ?? [];
    // A formula never reaches into inline code or a comment.
    if (!source || !tex?.trim() || /`|<!--/.test(tex)) continue;
    const neighbours = { before: text.charAt(offset - 1), after: text.charAt(offset + source.length) };
    if (accepts?.(tex, neighbours) ?? true) return { tex, display, source };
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
