import { expect, test } from 'vitest';
import { applyTuning } from '../../src/engine/search/algorithm.js';
import { parseBuiltInAlgorithm } from '../../src/formats/options/run-options.js';
import { withDistinctNames } from '../../src/run/distinct-names.js';
import { parseAlgorithmOption } from '../../src/run/library/algorithm-option.js';
import { loadAgentDefinition } from '../../src/run/load-agent-definition.js';

const select = (episode) => episode.best;
const agent = (id, name = 'Mine') => loadAgentDefinition({ select }, { id, name });
const atK = (algorithm, lookahead) => applyTuning(algorithm, { parameters: {}, conditions: { lookahead } });

test.each([
  [[agent('./x/a.mjs'), agent('./x/b.mjs'), agent('./c.mjs', 'Other')], 'a.mjs (Mine), b.mjs (Mine), Other'],
  [[agent('/home/x/a.mjs'), agent('/home/y/a.mjs')], 'x/a.mjs (Mine), y/a.mjs (Mine)'],
  [[agent('./x/a.mjs', 'a.mjs'), agent('./y/a.mjs', 'a.mjs')], 'x/a.mjs, y/a.mjs'],
  [[parseBuiltInAlgorithm('LSS'), agent('./a.mjs', 'LSS-LRTA*')], 'LSS-LRTA*, a.mjs (LSS-LRTA*)'],
  [[atK(agent('./a.mjs'), 2), agent('./b.mjs')], 'a.mjs (Mine) k=2, b.mjs (Mine)'],
  [[atK(agent('./a.mjs'), 2), agent('./a.mjs')], 'Mine k=2, Mine'],
])('names are made distinct, and only once (%#)', (algorithms, names) => {
  const renamed = withDistinctNames(algorithms);
  expect(renamed.map(({ name }) => name).join(', ')).toBe(names);
  expect(withDistinctNames(renamed)).toEqual(renamed);
});

test('the library numbers different agents that have one name', () => {
  const [first, second] = [1, 2].map(() => ({ name: 'Mine', select }));
  const algorithms = parseAlgorithmOption([first, second, first, { name: 'LSS', select }, 'LSS']);
  expect(algorithms.map(({ id }) => id)).toEqual(['Mine', 'Mine (2)', 'Mine', 'LSS (2)', 'LSS']);
});
