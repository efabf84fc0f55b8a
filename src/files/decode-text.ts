import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { InputError, type OnNote } from '../formats/input-error.js';
import { numberedLines } from '../formats/text.js';

type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows1252';

const REPLACEMENT = '\ufffd';

/**
 * Text from bytes as editors and spreadsheets save them: UTF-8, UTF-16 or Windows-1252, with or without a mark.
 * `linesBefore` places the notes on a later piece of a file.
 */
export function decodeText(bytes: Uint8Array, file: string, onNote?: OnNote, linesBefore = 0): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = encodingOf(buffer);
  const text = decoded(buffer, encoding);
  if (text.includes('\0')) throw new InputError(`${file}: this is not a text file.`);
  if (encoding === 'windows1252') {
    const cause = 'this is not UTF-8, so it was read as Windows-1252';
    const place = placeOf(text, text.search(/\P{ASCII}/u), linesBefore);
    onNote?.(`${file}:${place}: ${cause}. If letters look wrong, save it as UTF-8.`);
  } else if (encoding === 'utf8' ? !isUtf8(buffer) : buffer.length % 2 === 1) {
    const place = placeOf(text, encoding === 'utf8' ? text.indexOf(REPLACEMENT) : text.length, linesBefore);
    const name = encoding === 'utf8' ? 'UTF-8' : 'UTF-16';
    onNote?.(
      `${file}:${place}: a stray byte that is not ${name} was lost. Mend that place, and save the file as UTF-8.`,
    );
  }
  return text;
}

function decoded(buffer: Buffer, encoding: Encoding): string {
  if (encoding === 'utf8') return buffer.toString().replace(/^\ufeff/, '');
  // Few files need it, and it is slow to load.
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  return iconv.decode(buffer, encoding);
}

export function encodingOf(bytes: Uint8Array): Encoding {
  const [first, second, third] = bytes;
  // Without a mark, UTF-16 shows in the zero half of its first letter.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf8';
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf8' : 'windows1252';
}

/** Windows-1252 hardly ever spells valid UTF-8, and one stray byte should not spoil every other accent. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  // With the u flag, a long run would overflow the stack.
  const beyondAscii = new TextDecoder().decode(bytes).replace(/[^\x80-\uffff]+/g, '');
  return beyondAscii.replaceAll(REPLACEMENT, '').length * 2 > beyondAscii.length;
}

/** `line:column`, from 1. */
function placeOf(text: string, index: number, linesBefore: number): string {
  let place = '';
  for (const line of numberedLines(`${text.slice(0, index)}.`)) {
    place = `${linesBefore + line.index + 1}:${line.text.length}`;
  }
  return place;
}
