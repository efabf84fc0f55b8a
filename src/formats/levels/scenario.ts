import type { Point } from '../../engine/world/grid.js';
import { errorAt, errorMessage, InputError, withErrorPrefix } from '../input-error.js';
import { parseDecimalNumber, parseWholeNumber } from '../parse-values.js';
import { contentLines, type SourceLine } from '../text.js';

/** One row of a Moving AI scenario file: a map, with a start and a goal. */
export interface ScenarioRow {
  /** The row's line number, from 1. */
  readonly line: number;
  /** The map's path as the file gives it. It may point to the wrong folder. */
  readonly map: string;
  /** The map's width and height. Version 0 files do not give them. */
  readonly size: Point | undefined;
  readonly start: Point;
  readonly goal: Point;
  /** The optimal cost that the file states. */
  readonly length: number;
}

const VERSION_LINE = /^\s*version\s+(\S+)\s*$/im;
const SIZE_FIELDS = ['width', 'height'];
const ENDPOINT_FIELDS = ['start x', 'start y', 'goal x', 'goal y'];
/**
 * Recognizes a scenario that has no header. The `.map` ending distinguishes its rows from a grid of digits separated by
 * spaces.
 */
const SCENARIO_ROW_PATTERN = /^\s*\d+\s+\S.*\.map(\s+\d+){4,6}\s+\d[\d.,]*\s*$/i;

const splitFields = (line: string): string[] => line.trim().split(/\s+/);

export function isScenario(text: string): boolean {
  const start = text.slice(0, 2000);
  return (
    /^\s*version\s+[\d.]+\s*[\r\n]\s*\d/im.test(start) ||
    SCENARIO_ROW_PATTERN.test(contentLines(start).next().value?.text ?? '')
  );
}

/**
 * Parses a Moving AI scenario, or a HOG2 scenario without a header. A bad row is passed to `onBadRow`, and the other
 * rows are kept.
 */
export function parseScenario(text: string, file: string, onBadRow: (problem: string) => void): ScenarioRow[] {
  const lines = [...contentLines(text)];
  const header = lines.findIndex((line) => VERSION_LINE.test(line.text));
  const version = header < 0 ? guessVersion(lines) : Number(VERSION_LINE.exec(lines[header].text)?.[1]);
  if (version !== 0 && version !== 1)
    throw errorAt(file, lines[header].index + 1, 1, 'only versions 0 and 1 are known.');
  const rows: ScenarioRow[] = [];
  for (const { index, text: line } of lines.slice(header + 1)) {
    try {
      rows.push(
        parseRow(splitFields(line), index + 1, version === 1 ? [...SIZE_FIELDS, ...ENDPOINT_FIELDS] : ENDPOINT_FIELDS),
      );
    } catch (error) {
      onBadRow(`${file}:${index + 1}: ${errorMessage(error)}`);
    }
  }
  return rows;
}

/** Guesses the version from the majority of the rows, so that one damaged row cannot change the result. */
function guessVersion(lines: readonly SourceLine[]): number {
  const rows = lines
    .map(({ text }) => splitFields(text))
    .filter((fields) => fields.length >= 7 && /^\d+$/.test(fields[0]));
  const rowsWithSize = rows.filter(
    (fields) => fields.length >= 9 && fields.slice(-7, -5).every((each) => /^\d+$/.test(each)),
  );
  return 2 * rowsWithSize.length > rows.length ? 1 : 0;
}

/** Parses one row. `names` lists the integer fields between the map and the length. */
function parseRow(fields: readonly string[], line: number, names: readonly string[]): ScenarioRow {
  if (fields.length < names.length + 3) {
    throw new InputError(`expected ${names.length + 3} fields, not ${fields.length}.`);
  }
  // Count the fields from the end, because a map's name may contain spaces.
  const first = fields.length - names.length - 1;
  const numbers = names.map((name, i) => withErrorPrefix(name, () => parseWholeNumber(fields[first + i], 0)));
  const [sx, sy, gx, gy] = numbers.slice(-ENDPOINT_FIELDS.length);
  const size = names.length > ENDPOINT_FIELDS.length ? ([numbers[0], numbers[1]] as const) : undefined;
  const length = withErrorPrefix('length', () =>
    parseDecimalNumber(fields[fields.length - 1].replace(',', '.'), 0, 1e9),
  );
  return { line, map: fields.slice(1, first).join(' '), size, start: [sx, sy], goal: [gx, gy], length };
}
