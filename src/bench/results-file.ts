import { closeSync, existsSync, fstatSync, openSync, readFileSync, truncateSync } from 'node:fs';
import { tryTo } from '../files/file-error.js';
import { flush, writeAll } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';
import { ALL_COLUMNS, COLUMNS, type Column, formatRows, headerOf, type ResultRow } from '../formats/results.js';
import { parseResults } from '../formats/results-reader.js';
import { Lock } from './lock.js';
import type { Shard } from './runner.js';

/** A results file that is only ever appended to, so that a batch can go on from wherever it was stopped. */
export class ResultsFile {
  /** Those that it held when it was opened. */
  readonly rows: readonly ResultRow[];
  private readonly descriptor: number;
  private readonly lock: Lock;
  /** In bytes, as this process left it. */
  private size: number;

  constructor(
    private readonly path: string,
    private readonly columns: readonly Column[],
    digest: string,
    shard: Shard,
  ) {
    this.lock = new Lock(path);
    try {
      const header = headerOf(columns);
      const bytes = tryTo('read', path, () => (existsSync(path) ? readFileSync(path) : Buffer.alloc(0)));
      // A row counts once its newline is written.
      this.size = bytes.lastIndexOf('\n') + 1;
      this.rows = header.startsWith(bytes.toString())
        ? []
        : this.check(bytes.toString('utf8', 0, this.size), digest, shard);
      // By its name, because Windows will not truncate a descriptor that is open for appending.
      if (this.size < bytes.length) tryTo('write', path, () => truncateSync(path, this.size));
      this.descriptor = tryTo('write', path, () => openSync(path, 'a'));
      if (this.size === 0) this.write(header);
    } catch (error) {
      this.lock.release();
      throw error;
    }
  }

  append(rows: readonly ResultRow[]): void {
    this.write(formatRows(rows, this.columns));
  }

  close(): void {
    try {
      tryTo('write', this.path, () => {
        flush(this.descriptor);
        closeSync(this.descriptor);
      });
    } finally {
      this.lock.release();
    }
  }

  private write(text: string): void {
    const { path, descriptor } = this;
    tryTo('write', path, () => {
      // A lock lapses while its process is suspended, as another machine sees it.
      if (this.lock.isTaken) throw new InputError(`another rtsim bench has taken over ${path}.`);
      const { size, nlink } = fstatSync(descriptor);
      if (size !== this.size || nlink === 0) throw new InputError(`something else has changed or deleted ${path}.`);
      try {
        writeAll(descriptor, text);
      } catch (error) {
        // Another program could take half a row for a whole one.
        truncateSync(path, this.size);
        throw error;
      }
      this.size += Buffer.byteLength(text);
    });
  }

  private check(text: string, digest: string, { index, count }: Shard): ResultRow[] {
    const refuse = (why: string): InputError =>
      new InputError(`${this.path} ${why}. It is left as it is: choose another --out.`);
    if (!text.startsWith(headerOf(this.columns))) {
      const isOurs = [COLUMNS, ALL_COLUMNS].some((columns) => text.startsWith(headerOf(columns)));
      throw refuse(isOurs ? 'was made with other settings' : 'exists, and is not as rtsim bench writes it');
    }
    const rows = parseResults(text, this.path, () => {});
    if (rows.some(({ experiment }) => experiment !== digest)) throw refuse('was made with other settings or maps');
    const other = rows.find(({ shard, shards }) => shard !== index || shards !== count);
    if (other) throw refuse(`was made with other settings: it holds shard ${other.shard}/${other.shards}`);
    return rows;
  }
}
