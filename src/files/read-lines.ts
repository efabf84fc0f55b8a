import { closeSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { InputError, type OnNote } from '../formats/input-error.js';
import { linesOf } from '../formats/text.js';
import { decodeText, encodingOf } from './decode-text.js';
import { tryTo } from './file-error.js';
import { displayName, openInput, readChunk } from './read-text.js';

const LONGEST_LINE = 2 ** 20;

export interface Reading {
  /** Hears the first doubt about the encoding. */
  readonly onNote?: OnNote;
  /** Hears of each further so many bytes. */
  readonly onBytes?: (count: number) => void;
  /** The file is taken to end here. */
  readonly length?: number;
}

/**
 * Reads a text file of any size, or standard input for `-`, a piece at a time, and lets timers run in between.
 * The last line is what follows the last line break, even if that is nothing.
 */
export async function readLines(
  path: string,
  onLine: (line: string, isLast: boolean) => void,
  { onNote, onBytes, length = Infinity }: Reading = {},
): Promise<void> {
  const file = displayName(path);
  const descriptor = tryTo('read', file, () => openInput(path));
  let [left, count, hasNoted] = [length, 0, false];
  const next = (): Buffer => {
    const whole = tryTo('read', file, () => readChunk(descriptor));
    const chunk = whole.subarray(0, Math.min(left, whole.length));
    left -= chunk.length;
    onBytes?.(chunk.length);
    return chunk;
  };
  const note = (text: string): void => {
    if (!hasNoted) onNote?.(text);
    hasNoted = true;
  };
  try {
    let bytes = next();
    const spell = spellingOf(bytes);
    const decode = (piece: Buffer): string[] =>
      linesOf(decodeText(Buffer.concat([spell.mark, piece]), file, note, count));
    for (let chunk = next(); chunk.length > 0; chunk = next()) {
      const end = endOfLines(bytes, spell.lineFeed) || endOfLines(bytes, spell.carriageReturn);
      const lines = decode(bytes.subarray(0, end || undefined));
      if (end === 0 && bytes.length > LONGEST_LINE) throw new InputError(`${file}:${count + 1}: the line is too long.`);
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

/** The bytes of line breaks in a file that begins so, and a mark by which each piece of UTF-16 is known for that. */
function spellingOf(start: Buffer): Record<'mark' | 'lineFeed' | 'carriageReturn', Buffer> {
  const encoding = encodingOf(start);
  const isWide = encoding === 'utf16le' || encoding === 'utf16be';
  const spell = (text: string): Buffer => {
    const bytes = Buffer.from(text, isWide ? 'utf16le' : 'utf8');
    return encoding === 'utf16be' ? bytes.swap16() : bytes;
  };
  return { mark: spell(isWide ? '\ufeff' : ''), lineFeed: spell('\n'), carriageReturn: spell('\r') };
}

/** The place after the last such line break, or 0. In UTF-16, halves of two other letters may look like one. */
function endOfLines(bytes: Buffer, lineBreak: Buffer): number {
  let at = bytes.lastIndexOf(lineBreak);
  while (at > 0 && at % lineBreak.length !== 0) at = bytes.lastIndexOf(lineBreak, at - 1);
  return at < 0 ? 0 : at + lineBreak.length;
}
