import { closeSync, openSync, readSync } from 'node:fs';
import { InputError, type WarningHandler } from '../../formats/input-error.js';
import { decodeText } from './decode-text.js';
import { errorCode, withFileErrors } from './file-error.js';
import { recordInput } from './input-files.js';

/** Enough for the largest map in UTF-16, with room to spare. */
const DEFAULT_MAX_BYTES = 40 * 2 ** 20;
const CHUNK_BYTES = 2 ** 16;

export const STANDARD_INPUT = '-';

/** Returns the name to use for a path in messages. */
export function displayPath(path: string): string {
  return path === STANDARD_INPUT ? 'stdin' : path;
}

/** Opens a file for reading, or standard input for `-`, and protects it from being overwritten by this command. */
export function openInput(path: string): number {
  recordInput(path === STANDARD_INPUT ? 0 : path);
  return path === STANDARD_INPUT ? 0 : openSync(path, 'r');
}

interface ReadTextOptions {
  /** Called if the file is not valid UTF-8 or UTF-16, so that some characters may have been misread. */
  readonly onWarning?: WarningHandler;
  readonly mostBytes?: number;
  /** Called with the beginning of a long file. It may throw to reject the file before the rest is read. */
  readonly checkStart?: (start: string) => void;
}

/** Reads a text file, or standard input for `-`. */
export function readTextFile(
  path: string,
  { mostBytes = DEFAULT_MAX_BYTES, checkStart, onWarning }: ReadTextOptions = {},
): string {
  const file = displayPath(path);
  return withFileErrors('read', file, () => {
    const descriptor = openInput(path);
    try {
      const chunks: Buffer[] = [];
      for (let chunk = readChunk(descriptor); chunk.length > 0; chunk = readChunk(descriptor)) {
        if (chunks.push(chunk) === 1 && chunk.length === CHUNK_BYTES) checkStart?.(decodeText(chunk, file));
        if (chunks.length * CHUNK_BYTES > mostBytes) {
          throw new InputError(`${file}: too large (over ${mostBytes / 2 ** 20} MB).`);
        }
      }
      return decodeText(Buffer.concat(chunks), file, onWarning);
    } finally {
      if (descriptor !== 0) closeSync(descriptor);
    }
  });
}

/**
 * Runs `read`, and returns its result with the warnings that it reported. If it throws an InputError, the warnings are
 * added to the message, because they may explain the error.
 */
export function collectWarnings<T>(read: (onWarning: WarningHandler) => T): [T, string[]] {
  const warnings: string[] = [];
  try {
    return [read((warning) => warnings.push(warning)), warnings];
  } catch (error) {
    if (!(error instanceof InputError) || warnings.length === 0) throw error;
    throw new InputError(`${error.message} (${warnings.join(' ')})`);
  }
}

/** Reads one full chunk, or less at the end of the file. */
export function readChunk(descriptor: number): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let length = 0;
  while (length < CHUNK_BYTES) {
    try {
      const count = readSync(descriptor, chunk, length, CHUNK_BYTES - length, null);
      if (count === 0) break;
      length += count;
    } catch (error) {
      // A non-blocking pipe gives EAGAIN until its writer has written something.
      if (errorCode(error) !== 'EAGAIN') throw error;
      waitBriefly();
    }
  }
  return chunk.subarray(0, length);
}

/** Blocks the thread for 2 ms, to give a non-blocking descriptor time to become ready. */
export function waitBriefly(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
