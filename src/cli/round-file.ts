import { closeSync, fstatSync, openSync, readSync, truncateSync } from 'node:fs';
import { tryTo } from '../files/file-error.js';
import { flush, writeAll } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';
import type { RoundResult } from '../formats/round-result.js';
import { completeLastRow, ROUND_HEADER, roundRow } from '../formats/round-writer.js';
import { Destination } from './destination.js';
import { showUnsaved } from './output.js';

/** A room's results as CSV, a row as each comes. A disk that fails stops no round: the rows wait, and are tried again. */
export class RoundFile {
  /** Why rows are waiting; empty while none are. */
  trouble = '';
  private readonly destination: Destination;
  private readonly stream: ReturnType<Destination['openStream']> | undefined;
  private waiting = '';

  /** A file of earlier rounds is added to, and any other is refused. */
  constructor(path: string) {
    this.destination = new Destination(path);
    if (this.destination.kind === 'stdout') throw new InputError('standard output is the screen, so name a file.');
    this.stream = this.destination.kind === 'stream' ? this.destination.openStream() : undefined;
    this.stream?.write(ROUND_HEADER);
    this.write();
  }

  add(result: RoundResult): void {
    this.waiting += roundRow(result);
    try {
      this.write();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.trouble = `Results are not being saved: ${error.message}`;
    }
  }

  /** For when the screen has closed. */
  close(): void {
    try {
      this.write(true);
      this.stream?.close();
    } catch (error) {
      if (this.waiting) showUnsaved('the end of the results', ROUND_HEADER + this.waiting.trimEnd());
      throw error;
    }
  }

  private write(toDisk = false): void {
    const { path } = this.destination;
    if (this.stream) this.stream.write(this.waiting);
    else tryTo('write', path, () => append(path, this.waiting, toDisk));
    this.waiting = this.trouble = '';
  }
}

/** Opens the file by its name each time, so that rows do not go on into one that was deleted or replaced. */
function append(path: string, rows: string, toDisk: boolean): void {
  const descriptor = openSync(path, 'a+');
  try {
    const { size } = fstatSync(descriptor);
    const textAt = (position: number, length: number): string => {
      const buffer = Buffer.alloc(length);
      return buffer.toString('utf8', 0, readSync(descriptor, buffer, { position }));
    };
    const header = ROUND_HEADER.trimEnd();
    const start = textAt(0, header.length + 5).replace('\ufeff', '');
    let before = '';
    if (header.startsWith(start)) before = ROUND_HEADER.slice(start.length);
    else if (start.split(/\r?\n/)[0] !== header) {
      throw new InputError(
        `${path} exists, and does not begin with ${header} in UTF-8. It is left as it is: choose another --out.`,
      );
    } else if (textAt(size - 1, 1) !== '\n') before = completeLastRow(textAt(0, size));
    try {
      writeAll(descriptor, before + rows);
      if (toDisk) flush(descriptor);
    } catch (error) {
      // Half a row could be taken for a whole one.
      truncateSync(path, size);
      throw error;
    }
  } finally {
    closeSync(descriptor);
  }
}
