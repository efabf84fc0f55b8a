import { closeSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { InputError, type WarningHandler } from '../../formats/input-error.js';
import { splitTextLines } from '../../formats/text.js';
import { decodeText, detectEncoding } from './decode-text.js';
import { withFileErrors } from './file-error.js';
import { displayPath, openInput, readChunk } from './read-text-file.js';

const MAX_LINE_BYTES = 2 ** 20;

export interface ReadLinesOptions {
  /** Called with the first warning about the file's encoding. */
  readonly onWarning?: WarningHandler;
  /** Called with the number of bytes in each chunk that is read. */
  readonly onBytes?: (count: number) => void;
  /** The number of bytes to read. Anything after them is ignored. */
  readonly length?: number;
}

/**
 * Reads a text file of any size, or standard input for `-`, and calls `onLine` for each line. It reads a chunk at a
 * time, and lets timers run in between. The last line is whatever follows the last line break, even if it is empty.
 */
export async function readLines(
  path: string,
  onLine: (line: string, isLast: boolean) => void,
  { onWarning, onBytes, length = Infinity }: ReadLinesOptions = {},
): Promise<void> {
  const file = displayPath(path);
  const descriptor = withFileErrors('read', file, () => openInput(path));
  let [bytesLeft, count, hasWarned] = [length, 0, false];
  const nextChunk = (): Buffer => {
    const whole = withFileErrors('read', file, () => readChunk(descriptor));
    const chunk = whole.subarray(0, Math.min(bytesLeft, whole.length));
    bytesLeft -= chunk.length;
    onBytes?.(chunk.length);
    return chunk;
  };
  const warnOnce = (text: string): void => {
    if (!hasWarned) onWarning?.(text);
    hasWarned = true;
  };
  try {
    let bytes = nextChunk();
    const markers = detectMarkerBytes(bytes);
    const decode = (piece: Buffer): string[] =>
      splitTextLines(decodeText(Buffer.concat([markers.mark, piece]), file, warnOnce, count));
    for (let chunk = nextChunk(); chunk.length > 0; chunk = nextChunk()) {
      const end = endOfLastLine(bytes, markers.lineFeed) || endOfLastLine(bytes, markers.carriageReturn);
      const lines = decode(bytes.subarray(0, end || undefined));
      if (end === 0 && bytes.length > MAX_LINE_BYTES)
        throw new InputError(`${file}:${count + 1}: the line is too long.`);
      for (let i = 0; i < lines.length - 1; i++) onLine(lines[i], false);
      count += lines.length - 1;
      bytes = Buffer.concat([bytes.subarray(end), chunk]);
      await setImmediate();
    }
    const lines = decode(bytes);
    for (const [i, line] of lines.entries()) onLine(line, i === lines.length - 1);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/**
 * Detects the encoding from a file's first bytes, and returns how that encoding writes each line break. For UTF-16 it
 * also returns a byte order mark to put before each chunk, so that the chunk is decoded as UTF-16 too.
 */
function detectMarkerBytes(start: Buffer): Record<'mark' | 'lineFeed' | 'carriageReturn', Buffer> {
  const encoding = detectEncoding(start);
  const isUtf16 = encoding === 'utf16le' || encoding === 'utf16be';
  const encode = (text: string): Buffer => {
    const bytes = Buffer.from(text, isUtf16 ? 'utf16le' : 'utf8');
    return encoding === 'utf16be' ? bytes.swap16() : bytes;
  };
  return { mark: encode(isUtf16 ? '\ufeff' : ''), lineFeed: encode('\n'), carriageReturn: encode('\r') };
}

/**
 * Returns the offset just after the last `lineBreak`, or 0 if there is none. In UTF-16, a match at an odd offset is
 * only the halves of two other characters, and is skipped.
 */
function endOfLastLine(bytes: Buffer, lineBreak: Buffer): number {
  let at = bytes.lastIndexOf(lineBreak);
  while (at > 0 && at % lineBreak.length !== 0) at = bytes.lastIndexOf(lineBreak, at - 1);
  return at < 0 ? 0 : at + lineBreak.length;
}
