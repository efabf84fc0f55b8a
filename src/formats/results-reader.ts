import { parse } from 'csv-parse/sync';
import { findAlgorithm } from '../search/algorithms.js';
import { InputError, messageOf, quote, within } from './input-error.js';
import { ALL_COLUMNS, EXPERIMENT_LENGTH, FORMULA, REQUIRED_COLUMNS, type ResultRow } from './results.js';
import { linesOf } from './text.js';
import { oneOf } from './values.js';

const TEXT_COLUMNS = ['map', 'algorithm', 'path', 'map_id', 'ties', 'glyphs', 'experiment'];
const FRACTION_COLUMNS = ['seconds', 'cost', 'optimal', 'stated_optimal'];

/** Reads a results file as `bench` wrote it, or as a spreadsheet saved it again. */
export function parseResults(text: string, file: string, report: (problem: string) => void): ResultRow[] {
  const lines = linesOf(text);
  const top = lines.findIndex(
    (line) => /\balgorithm\b/i.test(line) && /[,;\t|]/.test(line) && /\b(map|cost)\b/i.test(line),
  );
  if (top < 0) throw new InputError(`${file}: this is not a results file from rtsim bench: it has no header row.`);
  const delimiter = ['\t', ';', '|', ','].find((each) => lines[top].includes(each)) ?? ',';
  const split = (index: number): string[] => {
    if (!lines[index].includes('"')) return lines[index].split(delimiter).map((field) => field.trim());
    try {
      return parse(lines[index], { delimiter, trim: true, relax_quotes: true })[0].map((field: string) => field.trim());
    } catch (error) {
      if (index === lines.length - 1) return ['cut short'];
      throw new InputError(`${file}:${index + 1}: ${messageOf(error).replace(/ at line \d+/, '')}`);
    }
  };

  const names = split(top).map((name) => name.toLowerCase().replace(/[ -]/g, '_'));
  const missing = REQUIRED_COLUMNS.filter((name) => !names.includes(name));
  if (missing.length > 0) throw new InputError(`${file}:${top + 1}: these columns are missing: ${missing.join(', ')}.`);
  const columns = ALL_COLUMNS.map((name) => ({ name, at: names.indexOf(name) })).filter(({ at }) => at >= 0);
  const width = Math.max(...columns.map(({ at }) => at)) + 1;
  const decimal =
    decimalSign(
      lines,
      top,
      split,
      FRACTION_COLUMNS.map((name) => names.indexOf(name)),
    ) ?? (delimiter === ';' ? ',' : '.');

  const rows: ResultRow[] = [];
  for (let index = top + 1; index < lines.length; index++) {
    const fields = split(index);
    // Files joined with `cat` repeat the header.
    if (fields.every((field) => field === '') || lines[index].replace('\ufeff', '') === lines[top]) continue;
    const digest = fields[names.indexOf('experiment')];
    if (
      index === lines.length - 1 &&
      (fields.length < width || (digest !== undefined && digest.length < EXPERIMENT_LENGTH))
    ) {
      report(`${file}:${index + 1}: the last row was cut short, and is left out.`);
    } else if (fields.length < width || fields.slice(names.length).some((field) => field !== '')) {
      throw new InputError(`${file}:${index + 1}: expected ${names.length} fields, not ${fields.length}.`);
    } else {
      const read = ({ name, at }: (typeof columns)[number]): [string, unknown] => [
        name,
        readField(name, fields[at], decimal),
      ];
      rows.push(within(`${file}:${index + 1}`, () => Object.fromEntries(columns.map(read)) as unknown as ResultRow));
    }
  }
  return rows;
}

/** The decimal sign, from the first number that cannot be read both ways as 1,234 can. */
function decimalSign(
  lines: readonly string[],
  top: number,
  split: (index: number) => string[],
  places: readonly number[],
): string | undefined {
  for (let index = top + 1; index < lines.length; index++) {
    const fields = split(index);
    for (const field of places.map((at) => fields[at] ?? '')) {
      const sign = /([.,])\d+(e[+-]?\d+)?$/i.exec(field)?.[1];
      if (sign && !/^[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*$/.test(field)) return sign;
    }
  }
  return undefined;
}

function readField(name: string, text: string, decimal: string): string | number | undefined {
  if (text === '') {
    if (name === 'optimal') return Infinity;
    if ((REQUIRED_COLUMNS as readonly string[]).includes(name)) throw new InputError(`${name} is empty.`);
    return undefined;
  }
  if (name === 'status') return oneOf('status', text, ['solved', 'unreachable', 'limit']);
  if (name === 'algorithm' && findAlgorithm(text)) return findAlgorithm(text)?.id;
  if (TEXT_COLUMNS.includes(name)) return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
  if (name === 'lookahead' && /^inf/i.test(text)) return Infinity;
  if (/^(true|false)$/i.test(text)) return Number(/^t/i.test(text));

  const [whole, ...fraction] = text.split(decimal);
  const digits = /^\d{1,3}([.,'’\s]\d{3})+$/.test(whole) ? whole.replace(/\D/g, '') : whole;
  const plain = [digits, ...fraction].join('.');
  const value = /^\d*\.?\d+(e[+-]?\d+)?$/i.test(plain) && !/[.,]/.test(digits) ? Number(plain) : Number.NaN;
  if (FRACTION_COLUMNS.includes(name) ? Number.isFinite(value) : Number.isInteger(value)) return value;
  throw new InputError(`${name}: expected a number, with "${decimal}" as the decimal sign, not ${quote(text)}.`);
}
