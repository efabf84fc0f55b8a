import type { Algorithm } from '../engine/search/algorithm.js';
import { isAlgorithmFile } from '../formats/options/run-options.js';

/**
 * Renames algorithms that differ but have the same name, as in `a.mjs (Mine)` and `b.mjs (Mine)`. The file comes
 * first because a narrow pane cuts off the end. Only agents from files are renamed, so a built-in one keeps its name.
 */
export function withDistinctNames(algorithms: readonly Algorithm[]): readonly Algorithm[] {
  const plains = algorithms.map((algorithm) => algorithm.tuned?.untuned ?? algorithm);
  return algorithms.map((algorithm, i) => {
    const plain = plains[i];
    const others = plains.filter(({ id, name }) => name === plain.name && id !== plain.id).map(({ id }) => id);
    if (others.length === 0 || !isAlgorithmFile(plain.id)) return algorithm;
    const file = shortestDistinctEnding(plain.id, others);
    // A module with no name of its own is already named after its file.
    const name = `/${file}`.endsWith(`/${plain.name}`) ? file : `${file} (${plain.name})`;
    const { tuned } = algorithm;
    return {
      ...algorithm,
      name: name + algorithm.name.slice(plain.name.length),
      ...(tuned && { tuned: { ...tuned, untuned: { ...plain, name } } }),
    };
  });
}

/** Shortens a path to the fewest last parts that distinguish it, because viewers see it and it must fit a pane. */
function shortestDistinctEnding(path: string, others: readonly string[]): string {
  const ending = (text: string, count: number): string => text.split(/[\\/]/).slice(-count).join('/');
  for (let count = 1; count <= path.length; count++) {
    if (others.every((other) => ending(other, count) !== ending(path, count))) return ending(path, count);
  }
  return path;
}
