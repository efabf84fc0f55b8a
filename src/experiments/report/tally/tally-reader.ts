import { statSync } from 'node:fs';
import { formatCount } from '../../../formats/format-numbers.js';
import { InputError, type WarningHandler } from '../../../formats/input-error.js';
import type { ResultRow } from '../../../formats/results/result-row.js';
import { withFileErrors } from '../../../system/files/file-error.js';
import { readResults } from '../../../system/files/read-results.js';
import { displayPath, STANDARD_INPUT } from '../../../system/files/read-text-file.js';
import { sumBy } from '../array-helpers.js';
import { ResultsTally } from './results-tally.js';

/** Reads results files into one tally, and reports its progress. */
export class TallyReader {
  private rows = 0;
  private bytes = 0;
  /** The total size of the files in bytes, or NaN if one of them is a pipe. */
  private readonly size: number;

  constructor(
    private readonly paths: readonly string[],
    private readonly onWarning?: WarningHandler,
  ) {
    this.size = sumBy(paths, (path) => {
      const stats = path === STANDARD_INPUT ? undefined : withFileErrors('read', path, () => statSync(path));
      return stats?.isFile() ? stats.size : Number.NaN;
    });
  }

  get progress(): string {
    const percentText = this.size > 0 ? ` (${Math.min(100, Math.floor((100 * this.bytes) / this.size))}%)` : '';
    return `Reading: ${formatCount(this.rows, 'row')}${percentText}`;
  }

  async read(): Promise<ResultsTally> {
    const tally = new ResultsTally();
    const onBytes = (count: number): void => {
      this.bytes += count;
    };
    for (const path of this.paths) {
      const add = (row: ResultRow): void => {
        tally.add(row, displayPath(path));
        this.rows++;
      };
      await readResults(path, add, { onWarning: this.onWarning, onBytes });
    }
    if (this.rows === 0) throw new InputError(`there are no results in ${this.paths.join(', ')}.`);
    return tally;
  }
}
