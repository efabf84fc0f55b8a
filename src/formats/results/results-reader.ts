import { SAMPLE_LENGTH, wrongKindError } from '../file-kind.js';
import { InputError, prefixError } from '../input-error.js';
import {
  createFieldParser,
  DECIMAL_COLUMNS,
  detectDecimalSign,
  type FieldParser,
  splitCsvLine,
} from './parse-fields.js';
import {
  ALL_COLUMNS,
  EXPERIMENT_DIGEST_LENGTH,
  REQUIRED_COLUMNS,
  type ResultColumn,
  type ResultRow,
} from './result-row.js';

/**
 * Give up if there is no header within this many lines. The input is then not a results file, and might be an endless
 * stream.
 */
const MAX_LINES_BEFORE_HEADER = 100_000;

/**
 * Parses a results file a line at a time, either as `bench` wrote it or as a spreadsheet saved it. It does not
 * accumulate rows, so the file can be any size. The same object is passed to `onRow` for every row, so copy any values
 * that you need to keep.
 */
export class ResultsReader {
  private lineNumber = 0;
  /** The text before any header, to tell what the file is if no header comes. */
  private start = '';
  private table: TableParser | undefined;
  /** Rows that cannot be parsed yet, because no number has shown which decimal sign the file uses. */
  private pendingRows: { fields: readonly string[]; lineNumber: number }[] = [];

  constructor(
    private readonly file: string,
    private readonly onRow: (row: ResultRow) => void,
    private readonly onWarning: (problem: string) => void,
  ) {}

  /** Parses the next line. The last line is whatever follows the last line break, even if it is empty. */
  add(line: string, isLast: boolean): void {
    this.lineNumber++;
    if (!this.table && this.start.length < SAMPLE_LENGTH) this.start += `${line}\n`;
    const fields = this.withLineNumber(this.lineNumber, () => this.table?.split(line, isLast));
    // A header may appear on any line, because files that were joined with `cat` each have their own.
    if (!(fields && this.table?.isDataRow(fields)) && isHeader(line)) {
      this.flushPendingRows();
      this.table = this.withLineNumber(this.lineNumber, () => new TableParser(line.replace('\ufeff', '')));
    } else if (this.table && fields) {
      if (fields.some((field) => field !== '')) this.addRow(this.table, fields, isLast);
    } else if (isLast || this.lineNumber > MAX_LINES_BEFORE_HEADER) {
      throw (
        wrongKindError('bench results', this.start, this.file) ??
        new InputError(
          `${this.file}: this is not a results file from rtsim bench: no row names the columns "algorithm" and "cost".`,
        )
      );
    }
    if (isLast) this.flushPendingRows();
  }

  private addRow(table: TableParser, fields: readonly string[], isLast: boolean): void {
    const { file, lineNumber } = this;
    if (isLast && table.isTruncated(fields)) {
      this.onWarning(`${file}:${lineNumber}: the last row was cut short, and is left out.`);
    } else if (!table.hasValidFieldCount(fields)) {
      throw new InputError(`${file}:${lineNumber}: expected ${table.names.length} fields, not ${fields.length}.`);
    } else {
      this.pendingRows.push({ fields, lineNumber });
      if (table.learnDecimalSign(fields)) this.flushPendingRows();
    }
  }

  private flushPendingRows(): void {
    const { table, pendingRows } = this;
    this.pendingRows = [];
    if (table)
      for (const { fields, lineNumber } of pendingRows)
        this.onRow(this.withLineNumber(lineNumber, () => table.parseRow(fields)));
  }

  private withLineNumber<T>(lineNumber: number, read: () => T): T {
    try {
      return read();
    } catch (error) {
      // Build the location only after an error. Doing it for every line would take a tenth of the reading time.
      throw prefixError(`${this.file}:${lineNumber}`, error);
    }
  }
}

function isHeader(line: string): boolean {
  // A line of JSON from `run` has the same words.
  return !line.startsWith('{') && /\balgorithm\b/i.test(line) && /[,;\t|]/.test(line) && /\b(map|cost)\b/i.test(line);
}

/** Parses the rows below one header line, using that header's delimiter and column order. */
class TableParser {
  readonly names: readonly string[];
  private readonly delimiter: string;
  private readonly columns: readonly { name: ResultColumn; index: number }[];
  private readonly minFieldCount: number;
  private readonly sxIndex: number;
  private decimalSign: string | undefined;
  private parsers: readonly FieldParser[] | undefined;
  private lastFields: readonly string[] = [];
  private readonly row: Partial<Record<ResultColumn, unknown>>;

  constructor(header: string) {
    this.delimiter = ['\t', ';', '|', ','].find((each) => header.includes(each)) ?? ',';
    const names = splitCsvLine(header, this.delimiter).map((name) => name.toLowerCase().replace(/[ -]/g, '_'));
    const missing = REQUIRED_COLUMNS.filter((name) => !names.includes(name));
    if (missing.length > 0) throw new InputError(`these columns are missing: ${missing.join(', ')}.`);
    this.names = names;
    this.columns = ALL_COLUMNS.map((name) => ({ name, index: names.indexOf(name) })).filter(({ index }) => index >= 0);
    this.minFieldCount = Math.max(...this.columns.map(({ index }) => index)) + 1;
    this.sxIndex = names.indexOf('sx');
    this.row = Object.fromEntries(this.columns.map(({ name }) => [name, undefined]));
  }

  split(line: string, isLast: boolean): string[] {
    try {
      return splitCsvLine(line, this.delimiter);
    } catch (error) {
      // The last line may be truncated inside quotes, and the header of a joined file may use another delimiter.
      if (isLast || isHeader(line)) return [line];
      throw error;
    }
  }

  isDataRow(fields: readonly string[]): boolean {
    return /^\d/.test(fields[this.sxIndex] ?? '');
  }

  hasValidFieldCount(fields: readonly string[]): boolean {
    const { length } = this.names;
    return fields.length >= this.minFieldCount && (fields.length <= length || fields.slice(length).join('') === '');
  }

  isTruncated(fields: readonly string[]): boolean {
    const digest = fields[this.names.indexOf('experiment')];
    return fields.length < this.minFieldCount || (digest !== undefined && digest.length < EXPERIMENT_DIGEST_LENGTH);
  }

  /** Tries to detect the decimal sign from a row. Returns whether the sign is now known. */
  learnDecimalSign(fields: readonly string[]): boolean {
    this.decimalSign ??= DECIMAL_COLUMNS.map((name) => detectDecimalSign(fields[this.names.indexOf(name)] ?? '')).find(
      Boolean,
    );
    return this.decimalSign !== undefined;
  }

  /** Parses a row. Most fields are the same as in the previous row, and those are not parsed again. */
  parseRow(fields: readonly string[]): ResultRow {
    const { columns, lastFields, row } = this;
    this.parsers ??= columns.map(({ name }) =>
      createFieldParser(name, this.decimalSign ?? (this.delimiter === ';' ? ',' : '.')),
    );
    for (let i = 0; i < columns.length; i++) {
      const { name, index } = columns[i];
      if (fields[index] !== lastFields[index]) row[name] = this.parsers[i](fields[index]);
    }
    this.lastFields = fields;
    return row as ResultRow;
  }
}
