export interface Line {
  /** From 0. */
  readonly index: number;
  readonly text: string;
}

/** Without the look behind, a long run of carriage returns would take quadratic time. */
const LINE_END = /(?<!\r)\r*\n|\r/;
const [LF, CR] = [10, 13];

/** More blank lines than the tallest grid could use, even with an empty line after each row. */
const LONGEST_GAP = 10_000;

/** The lines of a text, whatever ends them, with no-break spaces as spaces. */
export function linesOf(text: string): string[] {
  return splitLines(tidied(text));
}

/** The same lines, one at a time and with their numbers. A very long run of blank ones comes as one empty line. */
export function* numberedLines(whole: string): Generator<Line, void> {
  const text = tidied(whole);
  const [mark, lineEnd] = [/\S/g, /\r*\n|\r/y];
  const [nextLf, nextCr] = [finder(text, '\n'), finder(text, '\r')];
  for (let at = 0, index = 0; ; ) {
    mark.lastIndex = at;
    const isLast = !mark.test(text);
    const [count, begin] = linesBetween(text, at, isLast ? text.length : mark.lastIndex);
    if (count > LONGEST_GAP) yield { index, text: '' };
    else if (count > 0) {
      for (const [i, blank] of splitLines(text.slice(at, begin)).slice(0, count).entries())
        yield { index: index + i, text: blank };
    }
    index += count;
    const end = Math.min(nextLf(begin), nextCr(begin));
    yield { index: index++, text: text.slice(begin, end) };
    lineEnd.lastIndex = end;
    if (!lineEnd.test(text)) return;
    at = lineEnd.lastIndex;
  }
}

/** Finds the next `character`, or the end of the text, and crosses no stretch twice. */
function finder(text: string, character: string): (from: number) => number {
  let found = -1;
  return (from) => {
    if (found < from) found = text.indexOf(character, from);
    if (found < 0) found = text.length;
    return found;
  };
}

/** How many lines end in a stretch of text, and where the next begins. */
function linesBetween(text: string, from: number, to: number): [count: number, next: number] {
  let [count, returns, next] = [0, 0, from];
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    // Carriage returns before a line feed end no line of their own.
    if (code === LF) count -= returns;
    returns = code === CR ? returns + 1 : 0;
    if (code !== LF && code !== CR) continue;
    count++;
    next = at + 1;
  }
  return [count, next];
}

function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(LINE_END) : text.split('\n');
}

function tidied(text: string): string {
  const body = text.replace(/^\ufeff+/, '').replaceAll('\u00a0', ' ');
  const last = body.trimEnd();
  // DOS ended a file with Ctrl-Z.
  return last.endsWith('\x1a') ? last.slice(0, -1) : body;
}

/** Whether a line holds more than blanks or a comment. */
export function isContent({ text }: Line): boolean {
  return /^\s*[^\s;]/.test(text);
}

export function* contentLines(text: string): Generator<Line, void> {
  for (const line of numberedLines(text)) if (isContent(line)) yield line;
}

/**
 * Someone's text with nothing left in it that a terminal would obey, or that would override the order of a line.
 * Direction marks stay: they only act as invisible letters, and Hebrew and Arabic text often has them.
 */
export function plainText(text: string): string {
  return text
    .replace(/[\t\n\r\u2028\u2029]/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, '\ufffd');
}

/** The key and value of a `key: value` line. Keys are lower case, with hyphens between words, and `k` is spelled out. */
export function keyAndValue(line: string): { key: string; value: string; column: number } | undefined {
  const match = line.includes(':') && /^(\s*)([a-z][\w -]*?)\s*:\s*/i.exec(line);
  if (!match) return undefined;
  const key = match[2].toLowerCase().replace(/[ _]+/g, '-').replace(/^k$/, 'lookahead');
  return { key, value: line.slice(match[0].length).trimEnd(), column: match[0].length + 1 };
}

export function isComment(line: string): boolean {
  return line.trimStart().startsWith(';');
}
