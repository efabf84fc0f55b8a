import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { InputError, type WarningHandler } from '../../formats/input-error.js';
import { numberedLines } from '../../formats/text.js';

type TextEncoding = 'utf8' | 'utf16le' | 'utf16be' | 'windows1252';

const REPLACEMENT_CHARACTER = '\ufffd';

/**
 * Decodes text as editors and spreadsheets save it: UTF-8, UTF-16 or Windows-1252, with or without a byte order mark.
 * If the bytes are a later part of a file, `linesBefore` corrects the line numbers in warnings.
 */
export function decodeText(bytes: Uint8Array, file: string, onWarning?: WarningHandler, linesBefore = 0): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = detectEncoding(buffer);
  const text = decodeAs(buffer, encoding);
  if (text.includes('\0')) throw new InputError(`${file}: this is not a text file.`);
  if (encoding === 'windows1252') {
    const cause = 'this is not UTF-8, so it was read as Windows-1252';
    const location = formatLocation(text, text.search(/\P{ASCII}/u), linesBefore);
    onWarning?.(`${file}:${location}: ${cause}. If letters look wrong, save it as UTF-8.`);
  } else if (encoding === 'utf8' ? !isUtf8(buffer) : buffer.length % 2 === 1) {
    const location = formatLocation(
      text,
      encoding === 'utf8' ? text.indexOf(REPLACEMENT_CHARACTER) : text.length,
      linesBefore,
    );
    const name = encoding === 'utf8' ? 'UTF-8' : 'UTF-16';
    onWarning?.(
      `${file}:${location}: a byte that is not valid ${name} was lost. Fix that character, and save the file as UTF-8.`,
    );
  }
  return text;
}

function decodeAs(buffer: Buffer, encoding: TextEncoding): string {
  if (encoding === 'utf8') return buffer.toString().replace(/^\ufeff/, '');
  // iconv-lite is loaded only here, because it is slow to load and few files need it.
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  return iconv.decode(buffer, encoding);
}

export function detectEncoding(bytes: Uint8Array): TextEncoding {
  const [first, second, third] = bytes;
  // Without a byte order mark, UTF-16 is recognized by the zero byte in its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf8';
  return isUtf8(bytes) || isMostlyUtf8(bytes) ? 'utf8' : 'windows1252';
}

/**
 * Whether most of the non-ASCII characters are valid UTF-8. Windows-1252 text almost never is, and one bad byte should
 * not garble every other accent in a UTF-8 file.
 */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  // The pattern has no u flag, because with it a long run of ASCII would overflow the stack.
  const nonAscii = new TextDecoder().decode(bytes).replace(/[^\x80-\uffff]+/g, '');
  return nonAscii.replaceAll(REPLACEMENT_CHARACTER, '').length * 2 > nonAscii.length;
}

/** Returns the `line:column` of an index in the text. Both count from 1. */
function formatLocation(text: string, index: number, linesBefore: number): string {
  let location = '';
  for (const line of numberedLines(`${text.slice(0, index)}.`)) {
    location = `${linesBefore + line.index + 1}:${line.text.length}`;
  }
  return location;
}
