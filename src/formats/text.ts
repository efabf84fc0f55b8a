import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from './input-error.js';

/** Text from bytes as editors and spreadsheets save them: UTF-8, UTF-16 or Windows-1252, with or without a mark. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = iconv.decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), encodingOf(bytes));
  if (text.includes('\0')) throw new InputError(`${file}: this is not a text file.`);
  return text;
}

function encodingOf(bytes: Uint8Array): 'utf8' | 'utf16le' | 'utf16be' | 'windows1252' {
  const [first, second] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first letter.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf16be';
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf8' : 'windows1252';
}

/** Windows-1252 hardly ever spells valid UTF-8, and one stray byte should not spoil every other accent. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const beyondAscii = new TextDecoder().decode(bytes).replace(/\p{ASCII}+/gu, '');
  return beyondAscii.replaceAll('\ufffd', '').length * 2 > beyondAscii.length;
}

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
