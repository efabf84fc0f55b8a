import type { ResultRow } from '../../formats/results/result-row.js';
import { ResultsReader } from '../../formats/results/results-reader.js';
import { type ReadLinesOptions, readLines } from './read-lines.js';
import { displayPath } from './read-text-file.js';

/**
 * Reads a results file, and calls `onRow` for each row as it is read. A truncated last row is skipped with a warning.
 */
export function readResults(
  path: string,
  onRow: (row: ResultRow) => void,
  options: ReadLinesOptions = {},
): Promise<void> {
  const reader = new ResultsReader(displayPath(path), onRow, (problem) => options.onWarning?.(problem));
  return readLines(path, (line, isLast) => reader.add(line, isLast), options);
}
