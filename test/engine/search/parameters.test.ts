import { expect, test } from 'vitest';
import { parseAnyLevel } from '../../../src/formats/levels/parse-any-level.js';
import { parseBuiltInAlgorithm } from '../../../src/formats/options/run-options.js';
import { splitTuning } from '../../../src/formats/options/tuning.js';
import { createSetup } from '../../../src/run/setup.js';
import { runRtsim } from '../../support/commands.js';
import { resultsOf } from '../../support/levels.js';

test.each([
  ['lss:K=16', 'LSS:k=16', 'LSS-LRTA* k=16'],
  ['wLSS-LRTA*:k=8:w=04', 'wLSS:w=4:k=8', 'wLSS-LRTA* w=4 k=8'],
  ['wLSS:w=8', 'wLSS', 'wLSS-LRTA* w=8'],
  ['LRTA:k=1', 'LRTA', 'LRTA* k=1'],
  [
    'RTAA: sight = none :lookahead=infinity:heuristic=Zero',
    'RTAA:k=inf:heuristic=zero:sight=none',
    'RTAA* k=inf heuristic=zero sight=none',
  ],
])('%s is %s, shown as %s', (text, id, name) => {
  expect(parseBuiltInAlgorithm(text)).toMatchObject({ id, name });
  expect(parseBuiltInAlgorithm(id).id).toBe(id);
});

test.each([
  ['LSS:w=2', 'LSS: unknown parameter "w"'],
  ['LSS:constructor=2', 'unknown parameter'],
  ['wLSS:w=0', 'wLSS: w: expected a whole number from 1 to 1000'],
  ['wLSS:w=1.5', 'from 1 to 1000'],
  ['wLSS:w=', 'from 1 to 1000'],
  ['LSS:k=2:lookahead=3', 'lookahead is given twice'],
  ['LRTA:k=4', 'LRTA* has a fixed lookahead'],
  ['FRIT:heuristic=zero', 'has a fixed heuristic'],
  ['LSS:sight=65', 'from 1 to 64'],
  ['LSS:16', 'Each parameter follows a colon'],
  ['k=16', 'Each parameter follows a colon'],
  ['./run.json', 'only from the command line'],
])('%s is refused', (text, message) => {
  expect(() => parseBuiltInAlgorithm(text)).toThrow(message);
});

test('a colon in a path is no parameter', () => {
  expect(splitTuning('C:\\a=b\\mine.mjs:w=2')).toEqual({ name: 'C:\\a=b\\mine.mjs', tuningArguments: [['w', '2']] });
});

test('parameters beat the flags for that agent alone', () => {
  const own = { lookahead: 16, heuristic: 'euclidean', sight: 4 };
  const flags = { lookahead: 2, heuristic: 'zero', sight: 1 };
  const [tuned, plain] = resultsOf('caves', { ...flags, algo: 'LSS:k=16:heuristic=euclidean:sight=4,LSS' });
  expect(tuned).toEqual({ ...resultsOf('caves', { ...own, algo: 'LSS' })[0], algorithm: tuned.algorithm });
  expect(tuned).toMatchObject(own);
  expect(plain).toEqual(resultsOf('caves', { ...flags, algo: 'LSS' })[0]);
});

test("results under the paper's conditions have no new fields", () => {
  expect(Object.keys(resultsOf('fig12', { algo: 'LSS', heuristic: 'grid', sight: 'none' })[0]).join()).toBe(
    'algorithm,lookahead,trial,status,cost,optimal,moves,episodes,expansions,maxExpansions,converged,path',
  );
});

test('a hunt keeps its conditions in the level that it writes', async () => {
  const hunt = [
    'hunt',
    '--worse',
    'wLSS:w=3',
    '--than',
    'LSS:k=4',
    '--sight',
    '2',
    '--heuristic',
    'zero',
    '--tries',
    '200',
  ];
  const { stdout } = await runRtsim(hunt);
  const { rules } = createSetup(parseAnyLevel(stdout, 'found'));
  expect(rules).toMatchObject({ sight: 2, heuristic: 'zero', algorithms: [{ id: 'wLSS:w=3' }, { id: 'LSS:k=4' }] });
  const costs = resultsOf(stdout.split('\n'), {}).map(({ cost }) => cost);
  expect(stdout).toContain(`${costs[0]} against ${costs[1]}.`);
});
