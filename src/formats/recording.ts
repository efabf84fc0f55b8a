import type { Path } from '../search/planners/recorded.js';
import { InputError, messageOf, within } from './input-error.js';
import { linesOf } from './text.js';

/** One trial of someone's run. */
export interface Take {
  /** What made it; may be empty. */
  readonly algorithm: string;
  readonly path: Path;
}

/** Reads what `run --json --path` writes: an object on each line. One object, a list of them or a bare path will do. */
export function parseRecording(text: string, file: string): Take[] {
  const lines = linesOf(text).flatMap((line, i) => (line.trim() ? [{ line, place: `${file}:${i + 1}` }] : []));
  if (lines.length === 0) throw new InputError(`${file} is empty.`);
  const isLineByLine = lines.length > 1 && /^\s*\{.*\}\s*$/s.test(lines[0].line);
  return (isLineByLine ? lines : [{ line: text, place: file }]).flatMap(({ line, place }) =>
    within(place, () => takesIn(parseJson(line))),
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is not JSON: ${messageOf(error)}. "rtsim run --json --path" shows the form.`);
  }
}

/** The takes in one value: a result, a list of results, or a bare path. */
export function takesIn(value: unknown): Take[] {
  if (Array.isArray(value) && value.length > 0 && !Array.isArray(value[0])) return value.map(takeOf);
  return [takeOf(Array.isArray(value) ? { path: value } : value)];
}

function takeOf(value: unknown): Take {
  const { algorithm, path }: { algorithm?: unknown; path?: unknown } = Object(value);
  if (!Array.isArray(path) || path.length === 0) {
    throw new InputError(
      'expected "path": every [x, y] stood on, the start first, as "rtsim run --json --path" writes it.',
    );
  }
  const bad = path.findIndex((point) => !Array.isArray(point) || point.length !== 2 || !point.every(Number.isInteger));
  if (bad >= 0) {
    throw new InputError(
      `${bad === 0 ? 'the start' : `move ${bad}`} of the path is not a pair of whole numbers, [x, y].`,
    );
  }
  return { algorithm: typeof algorithm === 'string' ? algorithm.trim() : '', path };
}
