import { parse } from 'csv-parse/sync';
import { findBuiltInAlgorithm } from '../../engine/search/algorithms.js';
import { errorMessage, InputError, quote } from '../input-error.js';
import { parseChoice } from '../parse-values.js';
import { FORMULA_PATTERN, REQUIRED_COLUMNS, RESULT_STATUSES, type ResultColumn } from './result-row.js';
import { OPTIONAL_RULES, RECORDED_RULES } from './rule-columns.js';

const TEXT_COLUMNS: readonly ResultColumn[] = [
  'map',
  'path',
  'map_id',
  'glyphs',
  'heuristic',
  'parameters',
  'algorithm_name',
  'module_id',
  'bundled_levels',
  'experiment',
  ...RECORDED_RULES.filter((rule) => !['number', 'boolean'].includes(typeof rule.default)).map(({ column }) => column),
];

export const DECIMAL_COLUMNS: readonly ResultColumn[] = [
  'seconds',
  'cost',
  'optimal',
  'stated_optimal',
  'last_cost',
  'total_cost',
  'total_seconds',
  ...OPTIONAL_RULES.filter((rule) => typeof rule.default === 'number').map(({ column }) => column),
];

export type FieldParser = (text: string) => string | number | undefined;

/**
 * Splits a CSV line into trimmed fields. csv-parse is slow to set up, so it is used only for lines with complicated
 * quoting.
 */
export function splitCsvLine(line: string, delimiter: string): string[] {
  const fields: string[] = [];
  let nextQuote = line.indexOf('"');
  for (let from = 0, to = 0; from <= line.length; from = to + 1) {
    if (nextQuote === from) {
      to = line.indexOf('"', from + 1) + 1;
      if (to === 0 || (to < line.length && line[to] !== delimiter)) return splitWithCsvParse(line, delimiter);
      fields.push(line.slice(from + 1, to - 1).trim());
      nextQuote = line.indexOf('"', to);
    } else {
      to = line.indexOf(delimiter, from);
      if (to < 0) to = line.length;
      if (nextQuote >= 0 && nextQuote < to) return splitWithCsvParse(line, delimiter);
      fields.push(line.slice(from, to).trim());
    }
  }
  return fields;
}

function splitWithCsvParse(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, trim: true, relax_quotes: true })[0].map((field: string) => field.trim());
  } catch (error) {
    throw new InputError(errorMessage(error).replace(/ at line \d+/, ''));
  }
}

/**
 * Returns the decimal sign that a number uses. Returns undefined if it has none, or if it is ambiguous, as in 1,234.
 */
export function detectDecimalSign(field: string): string | undefined {
  const sign = /([.,])\d+(e[+-]?\d+)?$/i.exec(field)?.[1];
  return sign && !/^[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(field) ? sign : undefined;
}

/** Creates the function that parses the fields of one column of a results file. */
export function createFieldParser(column: ResultColumn, decimalSign: string): FieldParser {
  const parseNonEmpty = createNonEmptyFieldParser(column, decimalSign);
  return (text) => {
    if (text !== '') return parseNonEmpty(text);
    if (column === 'optimal') return Infinity;
    if ((REQUIRED_COLUMNS as readonly ResultColumn[]).includes(column)) throw new InputError(`${column} is empty.`);
    return undefined;
  };
}

function createNonEmptyFieldParser(column: ResultColumn, decimalSign: string): FieldParser {
  if (column === 'status' || column === 'last_status') return (text) => parseChoice(column, text, RESULT_STATUSES);
  if (TEXT_COLUMNS.includes(column)) return parseTextField;
  if (column === 'trials')
    return (text) => (/^converge$/i.test(text) ? 'converge' : `${parseNumberField(column, text, decimalSign)}`);
  if (column === 'algorithm') {
    const ids = new Map<string, string>();
    return (text) => ids.get(text) ?? ids.set(text, findBuiltInAlgorithm(text)?.id ?? parseTextField(text)).get(text);
  }
  const plain = decimalSign === '.' && DECIMAL_COLUMNS.includes(column) ? /^\d{1,15}(\.\d+)?$/ : /^\d{1,15}$/;
  return (text) => (plain.test(text) ? Number(text) : parseNumberField(column, text, decimalSign));
}

/** Removes the apostrophe that the writer puts before text that looks like a formula. */
function parseTextField(text: string): string {
  return text.startsWith("'") && FORMULA_PATTERN.test(text) ? text.slice(1) : text;
}

/** Parses a number in any of the forms in which a spreadsheet may save it. */
function parseNumberField(column: ResultColumn, text: string, decimalSign: string): number {
  if (column === 'lookahead' && /^inf/i.test(text)) return Infinity;
  if (/^(true|false)$/i.test(text)) return Number(/^t/i.test(text));
  const [whole, ...fraction] = text.split(decimalSign);
  const digits = /^\d{1,3}([.,'’\s]\d{3})+$/.test(whole) ? whole.replace(/\D/g, '') : whole;
  const plain = [digits, ...fraction].join('.');
  const value = /^\d*\.?\d+(e[+-]?\d+)?$/i.test(plain) && !/[.,]/.test(digits) ? Number(plain) : Number.NaN;
  if (DECIMAL_COLUMNS.includes(column) ? Number.isFinite(value) : Number.isInteger(value)) return value;
  throw new InputError(`${column}: expected a number, with "${decimalSign}" as the decimal sign, not ${quote(text)}.`);
}
