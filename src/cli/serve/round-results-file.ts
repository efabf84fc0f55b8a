import { closeSync, fstatSync, openSync, readSync, truncateSync } from 'node:fs';
import { InputError } from '../../formats/input-error.js';
import { formatMissingRowEnd, formatRoundResult, ROUND_CSV_HEADER } from '../../formats/results/format-round-result.js';
import type { RoundResult } from '../../formats/results/round-result.js';
import { withFileErrors } from '../../system/files/file-error.js';
import { flushToDisk, writeAll } from '../../system/files/write-file.js';
import { OutputDestination } from '../output/output-destination.js';
import { printUnsavedText } from '../output/print.js';

/**
 * Appends the results of a room's rounds to a CSV file as they arrive. A failed write does not stop the round: the rows
 * are kept and tried again later.
 */
export class RoundResultsFile {
  /** Why the last write failed. Empty if every row has been written. */
  saveError = '';
  private readonly destination: OutputDestination;
  private readonly stream: ReturnType<OutputDestination['openStream']> | undefined;
  private pendingRows = '';

  /** An existing file of round results is appended to. Any other existing file is refused. */
  constructor(path: string) {
    this.destination = new OutputDestination(path);
    if (this.destination.kind === 'stdout') throw new InputError('standard output is the screen, so name a file.');
    this.stream = this.destination.kind === 'stream' ? this.destination.openStream() : undefined;
    this.stream?.write(ROUND_CSV_HEADER);
    this.writePending();
  }

  add(result: RoundResult): void {
    this.pendingRows += formatRoundResult(result);
    try {
      this.writePending();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.saveError = `Results are not being saved: ${error.message}`;
    }
  }

  /** Writes any pending rows, or prints them if that fails. Call it after the screen has closed. */
  close(): void {
    try {
      this.writePending(true);
      this.stream?.close();
    } catch (error) {
      if (this.pendingRows) printUnsavedText('the end of the results', ROUND_CSV_HEADER + this.pendingRows.trimEnd());
      throw error;
    }
  }

  private writePending(syncToDisk = false): void {
    const { path } = this.destination;
    if (this.stream) this.stream.write(this.pendingRows);
    else withFileErrors('write', path, () => appendRows(path, this.pendingRows, syncToDisk));
    this.pendingRows = this.saveError = '';
  }
}

/** The file is opened by path for every write, so that rows never go to a file that has been deleted or replaced. */
function appendRows(path: string, rows: string, syncToDisk: boolean): void {
  const descriptor = openSync(path, 'a+');
  try {
    const { size } = fstatSync(descriptor);
    const textAt = (position: number, length: number): string => {
      const buffer = Buffer.alloc(length);
      return buffer.toString('utf8', 0, readSync(descriptor, buffer, { position }));
    };
    const header = ROUND_CSV_HEADER.trimEnd();
    const start = textAt(0, header.length + 5).replace('\ufeff', '');
    let prefix = '';
    if (header.startsWith(start)) prefix = ROUND_CSV_HEADER.slice(start.length);
    else if (start.split(/\r?\n/)[0] !== header) {
      throw new InputError(
        `${path} exists, and does not begin with ${header} in UTF-8. It is left as it is: choose another --out.`,
      );
    } else if (textAt(size - 1, 1) !== '\n') prefix = formatMissingRowEnd(textAt(0, size));
    try {
      writeAll(descriptor, prefix + rows);
      if (syncToDisk) flushToDisk(descriptor);
    } catch (error) {
      // Remove the partial row, which could be mistaken for a complete one.
      truncateSync(path, size);
      throw error;
    }
  } finally {
    closeSync(descriptor);
  }
}
