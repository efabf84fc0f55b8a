import type { ResultRow } from '../formats/results.js';
import { ResultsReader } from '../formats/results-reader.js';
import { type Reading, readLines } from './read-lines.js';
import { displayName } from './read-text.js';

/** Hands over the rows of a results file as they are read. A last row that was cut short gets a note. */
export function readResults(path: string, onRow: (row: ResultRow) => void, reading: Reading = {}): Promise<void> {
  const reader = new ResultsReader(displayName(path), onRow, (problem) => reading.onNote?.(problem));
  return readLines(path, (line, isLast) => reader.add(line, isLast), reading);
}
