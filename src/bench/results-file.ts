import { closeSync, existsSync, fstatSync, openSync, readSync, truncateSync } from 'node:fs';
import { tryTo } from '../files/file-error.js';
import { readResults } from '../files/results.js';
import { flush, writeAll } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';
import { counted, formatNumber } from '../formats/numbers.js';
import { headerOf, REQUIRED_COLUMNS, type ResultRow } from '../formats/results.js';
import { type Form, formsOf } from './forms.js';
import { Lock } from './lock.js';
import type { Plan } from './plan.js';
import type { Shard } from './run-queue.js';

/** Where rows go, as text in this form. */
export interface Output {
  readonly form: Form;
  write(text: string): void;
  close(): void;
}

/** A results file that is only ever appended to, so that a batch can go on from wherever it was stopped. */
export class ResultsFile implements Output {
  /** Hands over the rows that the file holds, or refuses it if they are another experiment's. */
  static async open(path: string, plan: Plan, shard: Shard, onRow: (row: ResultRow) => void): Promise<ResultsFile> {
    const forms = formsOf(plan);
    const lock = new Lock(path);
    try {
      const { start, whole, size } = tryTo('read', path, () => survey(path));
      const refuse = (why: string): never => {
        throw new InputError(`${path} ${why}. It is left as it is: choose another --out.`);
      };
      const isNew = forms.some(({ columns }) => headerOf(columns).startsWith(start));
      const form = isNew ? forms[0] : forms.find(({ columns }) => start.startsWith(headerOf(columns)));
      if (!form) {
        const isOurs = start.startsWith(`${REQUIRED_COLUMNS.join()},case,`) && start.includes(',experiment\n');
        return refuse(isOurs ? 'was made with other settings' : 'exists, and is not as rtsim bench writes it');
      }
      const check = (row: ResultRow): void => {
        if (row.experiment !== form.digest) refuse(`was made with ${otherness(row, plan)}`);
        if (row.shard !== shard.index || row.shards !== shard.count) {
          refuse(`was made with other settings: it holds shard ${row.shard}/${row.shards}`);
        }
        onRow(row);
      };
      const kept = isNew ? 0 : whole;
      if (kept > 0) await readResults(path, check, { length: kept });
      // By its name, because Windows will not truncate a descriptor that is open for appending.
      if (kept < size) tryTo('write', path, () => truncateSync(path, kept));
      const descriptor = tryTo('write', path, () => openSync(path, 'a'));
      const file = new ResultsFile(path, form, lock, descriptor, kept);
      if (isNew) file.write(headerOf(form.columns));
      return file;
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  private constructor(
    private readonly path: string,
    readonly form: Form,
    private readonly lock: Lock,
    private readonly descriptor: number,
    /** In bytes, as this process left it. */
    private size: number,
  ) {}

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

  write(text: string): void {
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
}

/** How a file begins, its size, and how much of it is whole lines: a row counts once its newline is written. */
function survey(path: string): { start: string; whole: number; size: number } {
  if (!existsSync(path)) return { start: '', whole: 0, size: 0 };
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.alloc(4096);
    const from = (position: number): Buffer => buffer.subarray(0, readSync(descriptor, buffer, { position }));
    const { size } = fstatSync(descriptor);
    let whole = 0;
    for (let position = size; whole === 0 && position > 0; ) {
      position = Math.max(0, position - buffer.length);
      const at = from(position).lastIndexOf('\n');
      if (at >= 0) whole = position + at + 1;
    }
    return { start: from(0).toString(), whole, size };
  } finally {
    closeSync(descriptor);
  }
}

/** What sets another experiment's row apart, as far as the row tells. */
function otherness(row: ResultRow, { variants, runs }: Plan): string {
  if (row.runs !== undefined && row.runs !== runs) {
    return `other settings or maps: they make ${counted(row.runs, 'run')}, and these ${formatNumber(runs)}`;
  }
  const now = variants.find(({ algorithm }) => algorithm === row.algorithm)?.module_id;
  if (now && row.module_id && now !== row.module_id) {
    return `another version of ${row.algorithm}, or of a file that it imports`;
  }
  const hasModules = variants.some(({ module_id }) => module_id);
  return `other settings or maps${hasModules ? ', or another version of a module or of a file that it imports' : ''}`;
}
