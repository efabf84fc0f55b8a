import { parse } from 'csv-parse/sync';
import { findAlgorithm } from '../search/algorithms.js';
import { InputError, messageOf, quote } from './input-error.js';
import { type Column, FORMULA, REQUIRED_COLUMNS, STATUSES } from './results.js';
import { oneOf } from './values.js';

const TEXT_COLUMNS: readonly Column[] = [
  'map',
  'path',
  'map_id',
  'ties',
  'glyphs',
  'heuristic',
  'parameters',
  'algorithm_name',
  'module_id',
  'experiment',
];

export const FRACTION_COLUMNS: readonly Column[] = [
  'seconds',
  'cost',
  'optimal',
  'stated_optimal',
  'last_cost',
  'total_cost',
  'total_seconds',
];

export type FieldReader = (text: string) => string | number | undefined;

/** The fields of a line, trimmed. csv-parse is slow to set up, so it gets only the lines whose quotes need it. */
export function fieldsOf(line: string, delimiter: string): string[] {
  const fields: string[] = [];
  let mark = line.indexOf('"');
  for (let from = 0, to = 0; from <= line.length; from = to + 1) {
    if (mark === from) {
      to = line.indexOf('"', from + 1) + 1;
      if (to === 0 || (to < line.length && line[to] !== delimiter)) return parseFields(line, delimiter);
      fields.push(line.slice(from + 1, to - 1).trim());
      mark = line.indexOf('"', to);
    } else {
      to = line.indexOf(delimiter, from);
      if (to < 0) to = line.length;
      if (mark >= 0 && mark < to) return parseFields(line, delimiter);
      fields.push(line.slice(from, to).trim());
    }
  }
  return fields;
}

function parseFields(line: string, delimiter: string): string[] {
  try {
    return parse(line, { delimiter, trim: true, relax_quotes: true })[0].map((field: string) => field.trim());
  } catch (error) {
    throw new InputError(messageOf(error).replace(/ at line \d+/, ''));
  }
}

/** The decimal sign of a number, unless it can be read both ways as 1,234 can. */
export function decimalSignOf(field: string): string | undefined {
  const sign = /([.,])\d+(e[+-]?\d+)?$/i.exec(field)?.[1];
  return sign && !/^[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(field) ? sign : undefined;
}

export function fieldReader(column: Column, decimal: string): FieldReader {
  const read = filledReader(column, decimal);
  return (text) => {
    if (text !== '') return read(text);
    if (column === 'optimal') return Infinity;
    if ((REQUIRED_COLUMNS as readonly Column[]).includes(column)) throw new InputError(`${column} is empty.`);
    return undefined;
  };
}

function filledReader(column: Column, decimal: string): FieldReader {
  if (column === 'status' || column === 'last_status') return (text) => oneOf(column, text, STATUSES);
  if (TEXT_COLUMNS.includes(column)) return readText;
  if (column === 'trials')
    return (text) => (/^converge$/i.test(text) ? 'converge' : `${readNumber(column, text, decimal)}`);
  if (column === 'algorithm') {
    const ids = new Map<string, string>();
    return (text) => ids.get(text) ?? ids.set(text, findAlgorithm(text)?.id ?? readText(text)).get(text);
  }
  const plain = decimal === '.' && FRACTION_COLUMNS.includes(column) ? /^\d{1,15}(\.\d+)?$/ : /^\d{1,15}$/;
  return (text) => (plain.test(text) ? Number(text) : readNumber(column, text, decimal));
}

function readText(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

/** A number in any of the ways in which a spreadsheet may spell it. */
function readNumber(column: Column, text: string, decimal: string): number {
  if (column === 'lookahead' && /^inf/i.test(text)) return Infinity;
  if (/^(true|false)$/i.test(text)) return Number(/^t/i.test(text));
  const [whole, ...fraction] = text.split(decimal);
  const digits = /^\d{1,3}([.,'’\s]\d{3})+$/.test(whole) ? whole.replace(/\D/g, '') : whole;
  const plain = [digits, ...fraction].join('.');
  const value = /^\d*\.?\d+(e[+-]?\d+)?$/i.test(plain) && !/[.,]/.test(digits) ? Number(plain) : Number.NaN;
  if (FRACTION_COLUMNS.includes(column) ? Number.isFinite(value) : Number.isInteger(value)) return value;
  throw new InputError(`${column}: expected a number, with "${decimal}" as the decimal sign, not ${quote(text)}.`);
}
