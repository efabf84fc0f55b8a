import { sanitizeText, splitTextLines } from '../../formats/text.js';
import { errorCode, withFileErrors } from '../../system/files/file-error.js';
import { type FileContent, writeAll } from '../../system/files/write-file.js';

/**
 * Writes to standard output synchronously. A run never yields to the event loop, so `process.stdout` would buffer all
 * of its output in memory, and would not notice that the pipe had been closed.
 */
export function writeToStdout(content: FileContent): void {
  withFileErrors('write to', 'standard output', () => {
    try {
      writeAll(1, content);
    } catch (error) {
      // The reader has closed the pipe, as `head` does. If a Node parent gave us a socket instead of a pipe, either
      // error code is possible.
      if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') process.exit();
      throw error;
    }
  });
}

/**
 * Prints lines of results to standard output. Control characters are made harmless, because the lines may contain user
 * text.
 */
export function printLines(...lines: readonly string[]): void {
  writeToStdout(lines.map((line) => `${sanitizeText(line)}\n`).join(''));
}

/** Prints text that could not be saved, so that the user can copy it from the screen. */
export function printUnsavedText(description: string, text: string): void {
  printToStderr(`rtsim: ${description} could not be written, so here it is:`);
  for (const line of splitTextLines(text)) printToStderr(line);
}

/** Prints a line that is not a result, such as an error, a warning or progress. */
export function printToStderr(line: string): void {
  process.stderr.write(`${sanitizeText(line)}\n`);
}

export function printWarning(warning: string): void {
  printToStderr(`rtsim: warning: ${warning}`);
}
