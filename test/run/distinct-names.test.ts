import { expect, test } from 'vitest';
import { builtInAlgorithm } from '../../src/formats/run-options.js';
import { algorithmsArgument } from '../../src/run/algorithms-argument.js';
import { withDistinctNames } from '../../src/run/distinct-names.js';
import { readOwnAgent } from '../../src/run/own-agent.js';
import { tune } from '../../src/search/algorithm.js';

const select = (episode) => episode.best;
const agent = (id, name = 'Mine') => readOwnAgent({ select }, { id, name });
const atK = (algorithm, lookahead) => tune(algorithm, { parameters: {}, conditions: { lookahead } });

test.each([
  [[agent('./x/a.mjs'), agent('./x/b.mjs'), agent('./c.mjs', 'Other')], 'a.mjs (Mine), b.mjs (Mine), Other'],
  [[agent('/home/x/a.mjs'), agent('/home/y/a.mjs')], 'x/a.mjs (Mine), y/a.mjs (Mine)'],
  [[agent('./x/a.mjs', 'a.mjs'), agent('./y/a.mjs', 'a.mjs')], 'x/a.mjs, y/a.mjs'],
  [[builtInAlgorithm('LSS'), agent('./a.mjs', 'LSS-LRTA*')], 'LSS-LRTA*, a.mjs (LSS-LRTA*)'],
  [[atK(agent('./a.mjs'), 2), agent('./b.mjs')], 'a.mjs (Mine) k=2, b.mjs (Mine)'],
  [[atK(agent('./a.mjs'), 2), agent('./a.mjs')], 'Mine k=2, Mine'],
])('names are made distinct, and only once (%#)', (algorithms, names) => {
  const renamed = withDistinctNames(algorithms);
  expect(renamed.map(({ name }) => name).join(', ')).toBe(names);
  expect(withDistinctNames(renamed)).toEqual(renamed);
});

test('the library numbers different agents that have one name', () => {
  const [first, second] = [1, 2].map(() => ({ name: 'Mine', select }));
  const algorithms = algorithmsArgument([first, second, first, { name: 'LSS', select }, 'LSS']);
  expect(algorithms.map(({ id }) => id)).toEqual(['Mine', 'Mine (2)', 'Mine', 'LSS (2)', 'LSS']);
});
