import type { Point } from '../world/grid.js';
import { errorAt, InputError, messageOf, within } from './input-error.js';
import { isComment, linesOf } from './text.js';
import { decimalNumber, wholeNumber } from './values.js';

export interface ScenarioRow {
  /** From 1. */
  readonly line: number;
  /** As written, which may point at the wrong folder. */
  readonly map: string;
  readonly width: number;
  readonly height: number;
  readonly start: Point;
  readonly goal: Point;
  /** The optimal cost that the file states. */
  readonly length: number;
}

const VERSION = /^\s*version\s+(\S+)\s*$/im;
const NUMBERS = ['width', 'height', 'start x', 'start y', 'goal x', 'goal y'];

export function isScenario(text: string): boolean {
  return /^\s*version\s+[\d.]+\s*[\r\n]\s*\d/im.test(text.slice(0, 2000));
}

/** Reads a Moving AI scenario. A bad row is reported, and the rest are kept. */
export function parseScenario(text: string, file: string, report: (problem: string) => void): ScenarioRow[] {
  const lines = linesOf(text);
  const header = lines.findIndex((line) => VERSION.test(line));
  if (header < 0) throw errorAt(file, 1, 1, 'a scenario begins with "version 1".');
  if (Number(VERSION.exec(lines[header])?.[1]) !== 1) throw errorAt(file, header + 1, 1, 'only version 1 is known.');
  const rows: ScenarioRow[] = [];
  for (const [index, line] of lines.entries()) {
    if (index <= header || line.trim() === '' || isComment(line)) continue;
    try {
      rows.push(readRow(line, index + 1));
    } catch (error) {
      report(`${file}:${index + 1}: ${messageOf(error)}`);
    }
  }
  return rows;
}

function readRow(text: string, line: number): ScenarioRow {
  const fields = text.trim().split(/\s+/);
  if (fields.length < 9) throw new InputError(`expected 9 fields, not ${fields.length}.`);
  // The numbers are counted from the end, because a map's name may have spaces in it.
  const [width, height, sx, sy, gx, gy] = NUMBERS.map((name, i) =>
    within(name, () => wholeNumber(fields[fields.length - 7 + i], 0)),
  );
  const length = within('length', () => decimalNumber(fields[fields.length - 1].replace(',', '.'), 0, 1e9));
  return { line, map: fields.slice(1, -7).join(' '), width, height, start: [sx, sy], goal: [gx, gy], length };
}
