/** One line of an input file. */
export interface SourceLine {
  /** The line's index in the file, from 0. */
  readonly index: number;
  readonly text: string;
}

/** Matches any line ending. Without the lookbehind, a long run of carriage returns would take quadratic time. */
const LINE_END = /(?<!\r)\r*\n|\r/;
const [LF, CR] = [10, 13];

/** A longer run of blank lines is collapsed. The tallest grid needs fewer, even with an empty line after each row. */
const MAX_BLANK_LINES = 10_000;

/** Splits text into lines, with any kind of line ending. No-break spaces become ordinary spaces. */
export function splitTextLines(text: string): string[] {
  return splitAtLineEnds(normalizeText(text));
}

/**
 * Yields the same lines as `splitTextLines`, one at a time and with their indexes. A very long run of blank lines is
 * yielded as one empty line.
 */
export function* numberedLines(rawText: string): Generator<SourceLine, void> {
  const text = normalizeText(rawText);
  const [nonBlank, lineEnd] = [/\S/g, /\r*\n|\r/y];
  const [nextLf, nextCr] = [createCharacterFinder(text, '\n'), createCharacterFinder(text, '\r')];
  for (let at = 0, index = 0; ; ) {
    nonBlank.lastIndex = at;
    const isLast = !nonBlank.test(text);
    const [count, lineStart] = countLineEnds(text, at, isLast ? text.length : nonBlank.lastIndex);
    if (count > MAX_BLANK_LINES) yield { index, text: '' };
    else if (count > 0) {
      for (const [i, blank] of splitAtLineEnds(text.slice(at, lineStart)).slice(0, count).entries())
        yield { index: index + i, text: blank };
    }
    index += count;
    const end = Math.min(nextLf(lineStart), nextCr(lineStart));
    yield { index: index++, text: text.slice(lineStart, end) };
    lineEnd.lastIndex = end;
    if (!lineEnd.test(text)) return;
    at = lineEnd.lastIndex;
  }
}

/**
 * Returns a function that finds the next `character`, or else the end of the text. It remembers its last result, so no
 * part of the text is scanned twice.
 */
function createCharacterFinder(text: string, character: string): (from: number) => number {
  let found = -1;
  return (from) => {
    if (found < from) found = text.indexOf(character, from);
    if (found < 0) found = text.length;
    return found;
  };
}

/** Counts the line endings between two offsets, and returns the count with the offset at which the next line begins. */
function countLineEnds(text: string, from: number, to: number): [count: number, next: number] {
  let [count, carriageReturns, next] = [0, 0, from];
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    // Carriage returns directly before a line feed are part of the same line ending.
    if (code === LF) count -= carriageReturns;
    carriageReturns = code === CR ? carriageReturns + 1 : 0;
    if (code !== LF && code !== CR) continue;
    count++;
    next = at + 1;
  }
  return [count, next];
}

function splitAtLineEnds(text: string): string[] {
  return text.includes('\r') ? text.split(LINE_END) : text.split('\n');
}

/** Removes a byte order mark and a final Ctrl-Z, and replaces no-break spaces with ordinary spaces. */
function normalizeText(text: string): string {
  const body = text.replace(/^\ufeff+/, '').replaceAll('\u00a0', ' ');
  const last = body.trimEnd();
  // DOS marked the end of a file with Ctrl-Z.
  return last.endsWith('\x1a') ? last.slice(0, -1) : body;
}

/** Whether a line is neither blank nor a comment. */
export function isContentLine({ text }: SourceLine): boolean {
  return /^\s*[^\s;]/.test(text);
}

export function* contentLines(text: string): Generator<SourceLine, void> {
  for (const line of numberedLines(text)) if (isContentLine(line)) yield line;
}

/**
 * Someone's text with nothing left in it that a terminal would obey, or that would override the order of a line.
 * Direction marks stay: they only act as invisible letters, and Hebrew and Arabic text often has them.
 */
export function sanitizeText(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}

/**
 * Parses a `key: value` line, or returns undefined for any other line. The key is converted to lower case with hyphens
 * between its words, and `k` becomes `lookahead`. `column` is where the value starts, from 1.
 */
export function parseKeyValue(line: string): { key: string; value: string; column: number } | undefined {
  const match = line.includes(':') && /^(\s*)([a-z][\w -]*?)\s*:\s*/i.exec(line);
  if (!match) return undefined;
  const key = match[2].toLowerCase().replace(/[ _]+/g, '-').replace(/^k$/, 'lookahead');
  return { key, value: line.slice(match[0].length).trimEnd(), column: match[0].length + 1 };
}

export function isCommentLine(line: string): boolean {
  return line.trimStart().startsWith(';');
}
