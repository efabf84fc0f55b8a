import type { Point } from '../world/grid.js';
import { errorAt, InputError, messageOf, within } from './input-error.js';
import { contentLines, type Line } from './text.js';
import { decimalNumber, wholeNumber } from './values.js';

export interface ScenarioRow {
  /** From 1. */
  readonly line: number;
  /** As written, which may point at the wrong folder. */
  readonly map: string;
  /** The map's width and height, which version 0 does not give. */
  readonly size: Point | undefined;
  readonly start: Point;
  readonly goal: Point;
  /** The optimal cost that the file states. */
  readonly length: number;
}

const VERSION = /^\s*version\s+(\S+)\s*$/im;
const SIZE = ['width', 'height'];
const ENDS = ['start x', 'start y', 'goal x', 'goal y'];
/** The name's ending tells a row from a grid of digits with blanks between them. */
const BARE_ROW = /^\s*\d+\s+\S.*\.map(\s+\d+){4,6}\s+\d[\d.,]*\s*$/i;

const fieldsOf = (line: string): string[] => line.trim().split(/\s+/);

export function isScenario(text: string): boolean {
  const start = text.slice(0, 2000);
  return (
    /^\s*version\s+[\d.]+\s*[\r\n]\s*\d/im.test(start) || BARE_ROW.test(contentLines(start).next().value?.text ?? '')
  );
}

/** Reads a Moving AI scenario, or one of HOG2's with no header. A bad row is reported, and the rest are kept. */
export function parseScenario(text: string, file: string, report: (problem: string) => void): ScenarioRow[] {
  const lines = [...contentLines(text)];
  const header = lines.findIndex((line) => VERSION.test(line.text));
  const version = header < 0 ? guessVersion(lines) : Number(VERSION.exec(lines[header].text)?.[1]);
  if (version !== 0 && version !== 1)
    throw errorAt(file, lines[header].index + 1, 1, 'only versions 0 and 1 are known.');
  const rows: ScenarioRow[] = [];
  for (const { index, text: line } of lines.slice(header + 1)) {
    try {
      rows.push(readRow(fieldsOf(line), index + 1, version === 1 ? [...SIZE, ...ENDS] : ENDS));
    } catch (error) {
      report(`${file}:${index + 1}: ${messageOf(error)}`);
    }
  }
  return rows;
}

/** By most of the rows, so that a damaged one is not read as the other kind. */
function guessVersion(lines: readonly Line[]): number {
  const rows = lines
    .map(({ text }) => fieldsOf(text))
    .filter((fields) => fields.length >= 7 && /^\d+$/.test(fields[0]));
  const sized = rows.filter((fields) => fields.length >= 9 && fields.slice(-7, -5).every((each) => /^\d+$/.test(each)));
  return 2 * sized.length > rows.length ? 1 : 0;
}

/** `names` are those of the whole numbers between the map and the length. */
function readRow(fields: readonly string[], line: number, names: readonly string[]): ScenarioRow {
  if (fields.length < names.length + 3) {
    throw new InputError(`expected ${names.length + 3} fields, not ${fields.length}.`);
  }
  // The numbers are counted from the end, because a map's name may have spaces in it.
  const first = fields.length - names.length - 1;
  const numbers = names.map((name, i) => within(name, () => wholeNumber(fields[first + i], 0)));
  const [sx, sy, gx, gy] = numbers.slice(-ENDS.length);
  const size = names.length > ENDS.length ? ([numbers[0], numbers[1]] as const) : undefined;
  const length = within('length', () => decimalNumber(fields[fields.length - 1].replace(',', '.'), 0, 1e9));
  return { line, map: fields.slice(1, first).join(' '), size, start: [sx, sy], goal: [gx, gy], length };
}
