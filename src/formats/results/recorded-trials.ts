import type { RecordedPath } from '../../engine/search/planners/recorded-path-planner.js';
import { errorMessage, InputError, withErrorPrefix } from '../input-error.js';
import { splitTextLines } from '../text.js';

/** The path of one trial, as recorded by rtsim or by another program. */
export interface RecordedTrial {
  /** The algorithm that made the path. It may be empty. */
  readonly algorithm: string;
  readonly path: RecordedPath;
}

/**
 * Parses the output of `run --json --path`, which has one JSON object on each line. It also accepts a single object, an
 * array of them, or a bare path.
 */
export function parseRecordedTrials(text: string, file: string): RecordedTrial[] {
  const lines = splitTextLines(text).flatMap((line, i) =>
    line.trim() ? [{ line, location: `${file}:${i + 1}` }] : [],
  );
  if (lines.length === 0) throw new InputError(`${file} is empty.`);
  const isJsonLines = lines.length > 1 && /^\s*\{.*\}\s*$/s.test(lines[0].line);
  return (isJsonLines ? lines : [{ line: text, location: file }]).flatMap(({ line, location }) =>
    withErrorPrefix(location, () => toRecordedTrials(parseJson(line))),
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`this is not JSON: ${errorMessage(error)}. "rtsim run --json --path" shows the format.`);
  }
}

/** Validates a value, and converts it to recorded trials. It may be a result, an array of results, or a bare path. */
export function toRecordedTrials(value: unknown): RecordedTrial[] {
  if (Array.isArray(value) && value.length > 0 && !Array.isArray(value[0])) return value.map(toRecordedTrial);
  return [toRecordedTrial(Array.isArray(value) ? { path: value } : value)];
}

function toRecordedTrial(value: unknown): RecordedTrial {
  const { algorithm, path }: { algorithm?: unknown; path?: unknown } = Object(value);
  if (!Array.isArray(path) || path.length === 0) {
    throw new InputError(
      'expected "path": every [x, y] visited, beginning with the start, as "rtsim run --json --path" writes it.',
    );
  }
  const badIndex = path.findIndex(
    (point) => !Array.isArray(point) || point.length !== 2 || !point.every(Number.isInteger),
  );
  if (badIndex >= 0) {
    throw new InputError(
      `${badIndex === 0 ? 'the start' : `move ${badIndex}`} of the path is not a pair of whole numbers, [x, y].`,
    );
  }
  return { algorithm: typeof algorithm === 'string' ? algorithm.trim() : '', path };
}
