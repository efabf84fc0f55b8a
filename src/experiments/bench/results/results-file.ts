import { closeSync, existsSync, fstatSync, openSync, readSync, truncateSync } from 'node:fs';
import { formatCount, formatNumber } from '../../../formats/format-numbers.js';
import { InputError } from '../../../formats/input-error.js';
import { formatResultsHeader, REQUIRED_COLUMNS, type ResultRow } from '../../../formats/results/result-row.js';
import { withFileErrors } from '../../../system/files/file-error.js';
import { readResults } from '../../../system/files/read-results.js';
import { flushToDisk, writeAll } from '../../../system/files/write-file.js';
import type { BenchPlan } from '../plan/bench-plan.js';
import type { Shard } from '../run-queue.js';
import { FileLock } from './file-lock.js';
import { type ResultsFormat, resultsFormatsFor } from './results-format.js';

/** A file or stream that takes the rows of an experiment, as text in the given format. */
export interface ResultsOutput {
  readonly format: ResultsFormat;
  write(text: string): void;
  close(): void;
}

/** A results file that is only ever appended to, so that an experiment can resume from wherever it stopped. */
export class ResultsFile implements ResultsOutput {
  /**
   * Locks and opens the file, passes its existing rows to `onRow`, and removes any incomplete last row. Throws if the
   * file belongs to another experiment or shard.
   */
  static async open(
    path: string,
    plan: BenchPlan,
    shard: Shard,
    onRow: (row: ResultRow) => void,
  ): Promise<ResultsFile> {
    const formats = resultsFormatsFor(plan);
    const lock = new FileLock(path);
    try {
      const { head, completeSize, size } = withFileErrors('read', path, () => inspectFile(path));
      const refuse = (reason: string): never => {
        throw new InputError(`${path} ${reason}. It is left as it is: choose another --out.`);
      };
      const isNew = formats.some(({ columns }) => formatResultsHeader(columns).startsWith(head));
      const format = isNew ? formats[0] : formats.find(({ columns }) => head.startsWith(formatResultsHeader(columns)));
      if (!format) {
        const isResultsFile = head.startsWith(`${REQUIRED_COLUMNS.join()},case,`) && head.includes(',experiment\n');
        return refuse(
          isResultsFile ? 'was made with other settings' : 'exists, and is not in the format that rtsim bench writes',
        );
      }
      const checkRow = (row: ResultRow): void => {
        if (row.experiment !== format.digest) refuse(`was made with ${describeMismatch(row, plan)}`);
        if (row.shard !== shard.index || row.shards !== shard.count) {
          refuse(`was made with other settings: it holds shard ${row.shard}/${row.shards}`);
        }
        onRow(row);
      };
      const keptSize = isNew ? 0 : completeSize;
      if (keptSize > 0) await readResults(path, checkRow, { length: keptSize });
      // Truncate by path, because Windows cannot truncate a descriptor that is open for appending.
      if (keptSize < size) withFileErrors('write', path, () => truncateSync(path, keptSize));
      const descriptor = withFileErrors('write', path, () => openSync(path, 'a'));
      const file = new ResultsFile(path, format, lock, descriptor, keptSize);
      if (isNew) file.write(formatResultsHeader(format.columns));
      return file;
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  private constructor(
    private readonly path: string,
    readonly format: ResultsFormat,
    private readonly lock: FileLock,
    private readonly descriptor: number,
    /** The file's size in bytes after this process last wrote to it. It is used to detect changes by other programs. */
    private size: number,
  ) {}

  close(): void {
    try {
      withFileErrors('write', this.path, () => {
        flushToDisk(this.descriptor);
        closeSync(this.descriptor);
      });
    } finally {
      this.lock.release();
    }
  }

  write(text: string): void {
    const { path, descriptor } = this;
    withFileErrors('write', path, () => {
      // While this process is suspended, another machine may see its lock expire and take the file over.
      if (this.lock.isTakenOver) throw new InputError(`another rtsim bench has taken over ${path}.`);
      const { size, nlink } = fstatSync(descriptor);
      if (size !== this.size || nlink === 0) throw new InputError(`something else has changed or deleted ${path}.`);
      try {
        writeAll(descriptor, text);
      } catch (error) {
        // Remove the partial row, which another program could mistake for a complete one.
        truncateSync(path, this.size);
        throw error;
      }
      this.size += Buffer.byteLength(text);
    });
  }
}

/**
 * Returns the first few kilobytes of a file, its size, and its size up to the last newline. A row is complete only once
 * its newline is written.
 */
function inspectFile(path: string): { head: string; completeSize: number; size: number } {
  if (!existsSync(path)) return { head: '', completeSize: 0, size: 0 };
  const descriptor = openSync(path, 'r');
  try {
    const buffer = Buffer.alloc(4096);
    const readAt = (position: number): Buffer => buffer.subarray(0, readSync(descriptor, buffer, { position }));
    const { size } = fstatSync(descriptor);
    let completeSize = 0;
    for (let position = size; completeSize === 0 && position > 0; ) {
      position = Math.max(0, position - buffer.length);
      const newlineIndex = readAt(position).lastIndexOf('\n');
      if (newlineIndex >= 0) completeSize = position + newlineIndex + 1;
    }
    return { head: readAt(0).toString(), completeSize, size };
  } finally {
    closeSync(descriptor);
  }
}

/** Explains how the experiment that wrote a row differs from this plan, as far as the row shows. */
function describeMismatch(row: ResultRow, { configs, runs }: BenchPlan): string {
  if (row.runs !== undefined && row.runs !== runs) {
    return `other settings or maps: they make ${formatCount(row.runs, 'run')}, and these ${formatNumber(runs)}`;
  }
  const currentModuleId = configs.find(({ algorithm }) => algorithm === row.algorithm)?.module_id;
  if (currentModuleId && row.module_id && currentModuleId !== row.module_id) {
    return `another version of ${row.algorithm}, or of a file that it imports`;
  }
  const hasModules = configs.some(({ module_id }) => module_id);
  return `other settings or maps${hasModules ? ', or another version of a module or of a file that it imports' : ''}`;
}
