import { builtInAlgorithm } from '../formats/run-options.js';
import { recordedAlgorithm } from '../run/recording.js';
import type { Algorithm } from '../search/algorithm.js';
import type { Point } from '../world/grid.js';

/** An algorithm as a page carries it: a built-in one by name, and any other by the moves that it made. */
export type Carried = { readonly name: string } & (
  | { readonly id: string }
  | { readonly sight: number; readonly start: Point; readonly trials: readonly string[] }
);

/** A digit for each move. */
export function movesOf(path: readonly Point[]): string {
  return path
    .slice(1)
    .map(([x, y], i) => 3 * (y - path[i][1] + 1) + x - path[i][0] + 1)
    .join('');
}

function pathOf(start: Point, moves: string): Point[] {
  const path = [start];
  for (const digit of moves) {
    const [x, y] = path[path.length - 1];
    path.push([x + (Number(digit) % 3) - 1, y + Math.floor(Number(digit) / 3) - 1]);
  }
  return path;
}

export function algorithmOf(carried: Carried): Algorithm {
  const { name } = carried;
  if ('id' in carried) return { ...builtInAlgorithm(carried.id), name };
  const takes = carried.trials.map((moves) => ({ algorithm: '', path: pathOf(carried.start, moves) }));
  const recorded = recordedAlgorithm(takes, name, name);
  return { ...recorded, fixed: { ...recorded.fixed, sight: carried.sight } };
}
