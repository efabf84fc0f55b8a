import type { Algorithm } from '../../engine/search/algorithm.js';
import { loadAlgorithm } from '../../system/modules/load-algorithm.js';
import { printWarning } from '../output/print.js';

/** Loads the algorithms named on the command line, and prints any warnings about custom modules. */
export async function loadAlgorithms(names: readonly string[], lookahead = 1): Promise<Algorithm[]> {
  const loaded = await Promise.all(names.map((text) => loadAlgorithm(text)));
  const moduleFileOf = (algorithm: Algorithm): string => (algorithm.tuned?.untuned ?? algorithm).id;
  const modules = new Map(
    loaded.filter(({ isCustom, isProgram }) => isCustom && !isProgram).map((each) => [moduleFileOf(each), each.id]),
  );
  const stateful = new Set<string>();
  for (const [file, id] of modules) {
    const { hasHiddenState } = await import('../../system/modules/hidden-state.js');
    if (await hasHiddenState(id, lookahead)) stateful.add(file);
  }
  const algorithms = await Promise.all(
    loaded.map(async (algorithm, i) => {
      const file = moduleFileOf(algorithm);
      if (!stateful.has(file)) return algorithm;
      // Each agent gets its own copy of the module, so that at least the agents in one race do not share its variables.
      const copy = loaded.slice(0, i).filter((other) => moduleFileOf(other) === file).length;
      const warning = `${file} keeps hidden state or calls Math.random, so its runs are not repeatable. Use the episode's state, stateOf(cell) and random().`;
      return {
        ...(await loadAlgorithm(names[i], copy)),
        unrepeatable: true,
        warnings: [...(algorithm.warnings ?? []), warning],
      };
    }),
  );
  for (const warning of new Set(algorithms.flatMap(({ warnings = [] }) => warnings))) printWarning(warning);
  return algorithms;
}
