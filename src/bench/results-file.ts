import { appendFileSync, closeSync, existsSync, ftruncateSync, openSync, readFileSync } from 'node:fs';
import { tryTo } from '../files/file-error.js';
import { checkWritable } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';
import { formatRows, HEADER, type ResultRow } from '../formats/results.js';
import { parseResults } from '../formats/results-reader.js';
import { lockFile } from './lock.js';
import type { Shard } from './runner.js';

/** A results file that is only ever appended to, so that a batch can go on from wherever it was stopped. */
export class ResultsFile {
  /** Those that it held, and those added since. */
  readonly rows: ResultRow[];
  private readonly descriptor: number;
  private readonly unlock: () => void;

  constructor(
    private readonly path: string,
    digest: string,
    shard: Shard,
  ) {
    checkWritable(path);
    this.unlock = lockFile(path);
    try {
      const bytes = tryTo('read', path, () => (existsSync(path) ? readFileSync(path) : Buffer.alloc(0)));
      // A row counts once its newline is written.
      const whole = bytes.lastIndexOf('\n') + 1;
      this.rows = HEADER.startsWith(bytes.toString())
        ? []
        : this.check(bytes.toString('utf8', 0, whole), digest, shard);
      this.descriptor = tryTo('write', path, () => openSync(path, 'a'));
      tryTo('write', path, () => ftruncateSync(this.descriptor, whole));
      if (whole === 0) this.write(HEADER);
    } catch (error) {
      this.unlock();
      throw error;
    }
  }

  append(rows: readonly ResultRow[]): void {
    this.write(formatRows(rows));
    this.rows.push(...rows);
  }

  close(): void {
    closeSync(this.descriptor);
    this.unlock();
  }

  private write(text: string): void {
    tryTo('write', this.path, () => appendFileSync(this.descriptor, text));
  }

  private check(text: string, digest: string, { index, count }: Shard): ResultRow[] {
    const refuse = (why: string): InputError =>
      new InputError(`${this.path} ${why}. It is left as it is: choose another --out.`);
    if (!text.startsWith(HEADER)) throw refuse('exists, and is not as rtsim bench writes it');
    const rows = parseResults(text, this.path, () => {});
    if (rows.some(({ experiment }) => experiment !== digest)) throw refuse('was made with other settings or maps');
    const other = rows.find(({ shard, shards }) => shard !== index || shards !== count);
    if (other) throw refuse(`was made with other settings: it holds shard ${other.shard}/${other.shards}`);
    return rows;
  }
}
