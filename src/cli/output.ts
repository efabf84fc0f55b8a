import { writeSync } from 'node:fs';
import { errorCode, tryTo } from '../files/file-error.js';
import { waitBriefly } from '../files/read-text.js';
import { plainText } from '../formats/text.js';

/**
 * Writes to standard output before returning. A run never yields to the event loop, so a stream would hold all
 * of its lines in memory, and would not notice that the reader has gone.
 */
export function write(text: string): void {
  const bytes = Buffer.from(text);
  tryTo('write to', 'standard output', () => {
    for (let done = 0; done < bytes.length; ) {
      try {
        done += writeSync(1, bytes, done);
      } catch (error) {
        if (errorCode(error) === 'EPIPE') process.exit();
        if (errorCode(error) !== 'EAGAIN') throw error;
        waitBriefly();
      }
    }
  });
}

/** Prints lines of results. They may hold people's text. */
export function print(...lines: readonly string[]): void {
  write(lines.map((line) => `${plainText(line)}\n`).join(''));
}

/** Prints a line that is no result: an error, a warning or progress. */
export function warn(line: string): void {
  process.stderr.write(`${plainText(line)}\n`);
}
