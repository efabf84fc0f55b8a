import { loadAlgorithm } from '../files/algorithms.js';
import type { Algorithm } from '../search/algorithm.js';
import { warn } from './output.js';

/** The algorithms that a command line names. What is doubtful in someone's own is said at once. */
export async function loadAlgorithms(texts: readonly string[], lookahead = 1): Promise<Algorithm[]> {
  const loaded = await Promise.all(texts.map((text) => loadAlgorithm(text)));
  const fileOf = (algorithm: Algorithm): string => (algorithm.tuned?.plain ?? algorithm).id;
  const modules = new Map(loaded.filter(({ withinTime }) => withinTime).map((each) => [fileOf(each), each.id]));
  const stateful = new Set<string>();
  for (const [file, id] of modules) {
    const { hasHiddenState } = await import('../files/hidden-state.js');
    if (await hasHiddenState(id, lookahead)) stateful.add(file);
  }
  const algorithms = await Promise.all(
    loaded.map(async (algorithm, i) => {
      const file = fileOf(algorithm);
      if (!stateful.has(file)) return algorithm;
      // With a copy each, at least the agents of one race do not share their variables.
      const copy = loaded.slice(0, i).filter((other) => fileOf(other) === file).length;
      const note = `${file} keeps state of its own, or calls Math.random, so its runs do not repeat. Use the episode's state, stateOf(cell) and random().`;
      return {
        ...(await loadAlgorithm(texts[i], copy)),
        unrepeatable: true,
        notes: [...(algorithm.notes ?? []), note],
      };
    }),
  );
  for (const note of new Set(algorithms.flatMap(({ notes = [] }) => notes))) warn(`rtsim: warning: ${note}`);
  return algorithms;
}
