/** The lines of a text, whatever ends them, with no-break spaces as spaces. */
export function linesOf(text: string): string[] {
  return text
    .replace(/^\ufeff+/, '')
    .replace(/\cZ\s*$/, '')
    .replaceAll('\u00a0', ' ')
    .split(/\r*\n|\r/);
}

/** Someone's text with nothing left in it that a terminal would obey, or that would reorder a line. */
export function plainText(text: string): string {
  return text.replace(/[\t\n\r\u2028\u2029]/g, ' ').replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, '\ufffd');
}

/** The key and value of a `key: value` line. Keys are lower case, with hyphens between words, and `k` is spelled out. */
export function keyAndValue(line: string): { key: string; value: string; column: number } | undefined {
  const match = /^(\s*)([a-z][\w -]*?)\s*:\s*/i.exec(line);
  if (!match) return undefined;
  const key = match[2].toLowerCase().replace(/[ _]+/g, '-').replace(/^k$/, 'lookahead');
  return { key, value: line.slice(match[0].length).trimEnd(), column: match[0].length + 1 };
}

export function isComment(line: string): boolean {
  return line.trimStart().startsWith(';');
}
