import { SAMPLE_LENGTH, wrongKindError } from './file-kind.js';
import { InputError, placed } from './input-error.js';
import { ALL_COLUMNS, type Column, EXPERIMENT_LENGTH, REQUIRED_COLUMNS, type ResultRow } from './results.js';
import { decimalSignOf, type FieldReader, FRACTION_COLUMNS, fieldReader, fieldsOf } from './results-fields.js';

/** A file with no header by then is something else, and may have no end. */
const MOST_LINES_OF_TITLE = 100_000;

/**
 * Reads a results file as `bench` wrote it, or as a spreadsheet saved it again, a line at a time. It keeps no rows,
 * so a file may be of any size. One object is filled again for each row, so copy what is to be kept.
 */
export class ResultsReader {
  private number = 0;
  /** The text before any header, to tell what the file is if no header comes. */
  private start = '';
  private table: Table | undefined;
  /** Rows that wait for a number that shows the decimal sign. */
  private held: { fields: readonly string[]; number: number }[] = [];

  constructor(
    private readonly file: string,
    private readonly onRow: (row: ResultRow) => void,
    private readonly report: (problem: string) => void,
  ) {}

  /** Takes the next line. The last is what follows the last line break, even if that is nothing. */
  add(line: string, isLast: boolean): void {
    this.number++;
    if (!this.table && this.start.length < SAMPLE_LENGTH) this.start += `${line}\n`;
    const fields = this.at(this.number, () => this.table?.split(line, isLast));
    // Files joined with `cat` have a header each.
    if (!(fields && this.table?.isData(fields)) && isHeader(line)) {
      this.release();
      this.table = this.at(this.number, () => new Table(line.replace('\ufeff', '')));
    } else if (this.table && fields) {
      if (fields.some((field) => field !== '')) this.take(this.table, fields, isLast);
    } else if (isLast || this.number > MOST_LINES_OF_TITLE) {
      throw (
        wrongKindError('bench results', this.start, this.file) ??
        new InputError(
          `${this.file}: this is not a results file from rtsim bench: no row names the columns "algorithm" and "cost".`,
        )
      );
    }
    if (isLast) this.release();
  }

  private take(table: Table, fields: readonly string[], isLast: boolean): void {
    const { file, number } = this;
    if (isLast && table.isCutShort(fields)) {
      this.report(`${file}:${number}: the last row was cut short, and is left out.`);
    } else if (!table.fits(fields)) {
      throw new InputError(`${file}:${number}: expected ${table.names.length} fields, not ${fields.length}.`);
    } else {
      this.held.push({ fields, number });
      if (table.learnDecimalSign(fields)) this.release();
    }
  }

  private release(): void {
    const { table, held } = this;
    this.held = [];
    if (table) for (const { fields, number } of held) this.onRow(this.at(number, () => table.rowOf(fields)));
  }

  private at<T>(number: number, read: () => T): T {
    try {
      return read();
    } catch (error) {
      // Only now, since spelling out the place of every line would take a tenth of the time.
      throw placed(`${this.file}:${number}`, error);
    }
  }
}

function isHeader(line: string): boolean {
  // A line of JSON from `run` has the same words.
  return !line.startsWith('{') && /\balgorithm\b/i.test(line) && /[,;\t|]/.test(line) && /\b(map|cost)\b/i.test(line);
}

/** What a header says of the lines below it. */
class Table {
  readonly names: readonly string[];
  private readonly delimiter: string;
  private readonly columns: readonly { name: Column; at: number }[];
  private readonly width: number;
  private readonly sx: number;
  private decimal: string | undefined;
  private readers: readonly FieldReader[] | undefined;
  private lastFields: readonly string[] = [];
  private readonly row: Partial<Record<Column, unknown>>;

  constructor(header: string) {
    this.delimiter = ['\t', ';', '|', ','].find((each) => header.includes(each)) ?? ',';
    const names = fieldsOf(header, this.delimiter).map((name) => name.toLowerCase().replace(/[ -]/g, '_'));
    const missing = REQUIRED_COLUMNS.filter((name) => !names.includes(name));
    if (missing.length > 0) throw new InputError(`these columns are missing: ${missing.join(', ')}.`);
    this.names = names;
    this.columns = ALL_COLUMNS.map((name) => ({ name, at: names.indexOf(name) })).filter(({ at }) => at >= 0);
    this.width = Math.max(...this.columns.map(({ at }) => at)) + 1;
    this.sx = names.indexOf('sx');
    this.row = Object.fromEntries(this.columns.map(({ name }) => [name, undefined]));
  }

  split(line: string, isLast: boolean): string[] {
    try {
      return fieldsOf(line, this.delimiter);
    } catch (error) {
      // It may end inside quotes, or be another file's header with another delimiter.
      if (isLast || isHeader(line)) return [line];
      throw error;
    }
  }

  isData(fields: readonly string[]): boolean {
    return /^\d/.test(fields[this.sx] ?? '');
  }

  fits(fields: readonly string[]): boolean {
    const { length } = this.names;
    return fields.length >= this.width && (fields.length <= length || fields.slice(length).join('') === '');
  }

  isCutShort(fields: readonly string[]): boolean {
    const digest = fields[this.names.indexOf('experiment')];
    return fields.length < this.width || (digest !== undefined && digest.length < EXPERIMENT_LENGTH);
  }

  /** Returns whether the sign is known now. */
  learnDecimalSign(fields: readonly string[]): boolean {
    this.decimal ??= FRACTION_COLUMNS.map((name) => decimalSignOf(fields[this.names.indexOf(name)] ?? '')).find(
      Boolean,
    );
    return this.decimal !== undefined;
  }

  /** Most fields are as in the row before, and are not read again. */
  rowOf(fields: readonly string[]): ResultRow {
    const { columns, lastFields, row } = this;
    this.readers ??= columns.map(({ name }) => fieldReader(name, this.decimal ?? (this.delimiter === ';' ? ',' : '.')));
    for (let i = 0; i < columns.length; i++) {
      const { name, at } = columns[i];
      if (fields[at] !== lastFields[at]) row[name] = this.readers[i](fields[at]);
    }
    this.lastFields = fields;
    return row as ResultRow;
  }
}
