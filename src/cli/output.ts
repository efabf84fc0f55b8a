import { errorCode, tryTo } from '../files/file-error.js';
import { type Content, writeAll } from '../files/write-file.js';
import { linesOf, plainText } from '../formats/text.js';

/**
 * Writes to standard output before returning. A run never yields to the event loop, so a stream would hold all
 * of its lines in memory, and would not notice that the reader has gone.
 */
export function write(content: Content): void {
  tryTo('write to', 'standard output', () => {
    try {
      writeAll(1, content);
    } catch (error) {
      // The reader has had enough, as `head` does. A socket, which is what Node gives a child, may say it either way.
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') process.exit();
      throw error;
    }
  });
}

/** Prints lines of results. They may hold people's text. */
export function print(...lines: readonly string[]): void {
  write(lines.map((line) => `${plainText(line)}\n`).join(''));
}

/** Shows work that could not be written, so that it can be copied from the screen. */
export function showUnsaved(what: string, text: string): void {
  warn(`rtsim: ${what} could not be written, so here it is:`);
  for (const line of linesOf(text)) warn(line);
}

/** Prints a line that is no result: an error, a warning or progress. */
export function warn(line: string): void {
  process.stderr.write(`${plainText(line)}\n`);
}

export function printNote(note: string): void {
  warn(`rtsim: note: ${note}`);
}
