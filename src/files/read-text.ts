import { closeSync, openSync, readSync } from 'node:fs';
import { InputError, type OnNote } from '../formats/input-error.js';
import { decodeText } from './decode-text.js';
import { errorCode, tryTo } from './file-error.js';
import { recordInput } from './input-files.js';

/** The largest map in UTF-16, with room to spare. */
const MOST_BYTES = 40 * 2 ** 20;
const CHUNK = 2 ** 16;

export const STANDARD_INPUT = '-';

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? 'stdin' : path;
}

/** Opens a file for reading, or standard input for `-`, and protects it from being overwritten by this command. */
export function openInput(path: string): number {
  recordInput(path === STANDARD_INPUT ? 0 : path);
  return path === STANDARD_INPUT ? 0 : openSync(path, 'r');
}

interface Reading {
  /** Hears if the file is not the clean UTF-8 or UTF-16 that leaves no doubt. */
  readonly onNote?: OnNote;
  readonly mostBytes?: number;
  /** Sees the beginning of a long file, and may refuse it before the rest is read. */
  readonly checkStart?: (start: string) => void;
}

/** Reads a text file, or standard input for `-`. */
export function readText(path: string, { mostBytes = MOST_BYTES, checkStart, onNote }: Reading = {}): string {
  const file = displayName(path);
  return tryTo('read', file, () => {
    const descriptor = openInput(path);
    try {
      const chunks: Buffer[] = [];
      for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
        if (chunks.push(chunk) === 1 && chunk.length === CHUNK) checkStart?.(decodeText(chunk, file));
        if (chunks.length * CHUNK > mostBytes) {
          throw new InputError(`${file}: too large (over ${mostBytes / 2 ** 20} MB).`);
        }
      }
      return decodeText(Buffer.concat(chunks), file, onNote);
    } finally {
      if (descriptor !== 0) closeSync(descriptor);
    }
  });
}

/** Runs `read`, and gathers the notes that it hears. A refusal carries them, since they may be its cause. */
export function withNotes<T>(read: (onNote: OnNote) => T): [T, string[]] {
  const notes: string[] = [];
  try {
    return [read((note) => notes.push(note)), notes];
  } catch (error) {
    if (!(error instanceof InputError) || notes.length === 0) throw error;
    throw new InputError(`${error.message} (${notes.join(' ')})`);
  }
}

/** A whole chunk, or less at the end of the file. */
export function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK);
  let length = 0;
  while (length < CHUNK) {
    try {
      const count = readSync(descriptor, chunk, length, CHUNK - length, null);
      if (count === 0) break;
      length += count;
    } catch (error) {
      // A pipe may be non-blocking, and its writer slow to start.
      if (errorCode(error) !== 'EAGAIN') throw error;
      waitBriefly();
    }
  }
  return chunk.subarray(0, length);
}

/** Sleeps without the event loop, until a non-blocking descriptor may be ready. */
export function waitBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
