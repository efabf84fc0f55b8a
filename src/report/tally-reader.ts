import { statSync } from 'node:fs';
import { tryTo } from '../files/file-error.js';
import { displayName, STANDARD_INPUT } from '../files/read-text.js';
import { readResults } from '../files/results.js';
import { InputError, type OnNote } from '../formats/input-error.js';
import { counted } from '../formats/numbers.js';
import type { ResultRow } from '../formats/results.js';
import { sumOf } from './lists.js';
import { Tally } from './tally.js';

/** Reads results files into one tally, and can say how far it has come. */
export class TallyReader {
  private rows = 0;
  private bytes = 0;
  /** NaN if there is a pipe among them. */
  private readonly size: number;

  constructor(
    private readonly paths: readonly string[],
    private readonly onNote?: OnNote,
  ) {
    this.size = sumOf(paths, (path) => {
      const found = path === STANDARD_INPUT ? undefined : tryTo('read', path, () => statSync(path));
      return found?.isFile() ? found.size : Number.NaN;
    });
  }

  get progress(): string {
    const share = this.size > 0 ? ` (${Math.min(100, Math.floor((100 * this.bytes) / this.size))}%)` : '';
    return `Reading: ${counted(this.rows, 'row')}${share}`;
  }

  async read(): Promise<Tally> {
    const tally = new Tally();
    const onBytes = (count: number): void => {
      this.bytes += count;
    };
    for (const path of this.paths) {
      const add = (row: ResultRow): void => {
        tally.add(row, displayName(path));
        this.rows++;
      };
      await readResults(path, add, { onNote: this.onNote, onBytes });
    }
    if (this.rows === 0) throw new InputError(`there are no results in ${this.paths.join(', ')}.`);
    return tally;
  }
}
