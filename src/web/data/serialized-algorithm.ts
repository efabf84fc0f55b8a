import type { Algorithm } from '../../engine/search/algorithm.js';
import type { Point } from '../../engine/world/grid.js';
import { parseBuiltInAlgorithm } from '../../formats/options/run-options.js';
import { createRecordedAlgorithm } from '../../run/recorded-algorithm.js';

/**
 * An algorithm as it is stored in an exported page: a built-in one by its id, and any other by the moves that it made
 * in each trial.
 */
export type SerializedAlgorithm = { readonly name: string } & (
  | { readonly id: string }
  | { readonly sight: number; readonly start: Point; readonly trials: readonly string[] }
);

/** Encodes a path as one digit for each move. */
export function encodeMoves(path: readonly Point[]): string {
  return path
    .slice(1)
    .map(([x, y], i) => 3 * (y - path[i][1] + 1) + x - path[i][0] + 1)
    .join('');
}

function decodeMoves(start: Point, moves: string): Point[] {
  const path = [start];
  for (const digit of moves) {
    const [x, y] = path[path.length - 1];
    path.push([x + (Number(digit) % 3) - 1, y + Math.floor(Number(digit) / 3) - 1]);
  }
  return path;
}

export function deserializeAlgorithm(serialized: SerializedAlgorithm): Algorithm {
  const { name } = serialized;
  if ('id' in serialized) return { ...parseBuiltInAlgorithm(serialized.id), name };
  const recordedPaths = serialized.trials.map((moves) => ({
    algorithm: '',
    path: decodeMoves(serialized.start, moves),
  }));
  const recorded = createRecordedAlgorithm(recordedPaths, name, name);
  return { ...recorded, fixed: { ...recorded.fixed, sight: serialized.sight } };
}
