import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSeededRandom } from '../../../src/engine/world/random.js';
import { CaseTable } from '../../../src/experiments/report/tally/case-table.js';
import { ComparisonScore } from '../../../src/experiments/report/tally/comparison-score.js';
import { reportOf, rowOf } from '../../support/results.js';

/** A negative cost is that of a run that hit the move limit. */
const runs = (algorithm, costs, more) =>
  costs.map((cost, i) =>
    rowOf(algorithm, Math.abs(cost), i, { map: 'a.map', case: i + 1, ...(cost < 0 && { status: 'limit' }), ...more }),
  );
const MINE = { algorithm_name: 'Mine', module_id: 'xaaaaaaaaaaaa' };

test.each([
  ['the challenger', [10, 20, 30, 40], [10, 20, -100, -100], /4 +<0\.435 +0\.0% +50\.0% +50\.0% +2:0$/m],
  ['the incumbent', [10, -90], [10, 40], /2 +>2\.00 +50\.0% +50\.0% +0\.0% +0:1$/m],
  ['each, and once both', [-50, 10, -50], [60, -50, -50], /2 +~0\.545 +50\.0% +0\.0% +50\.0% +2:2$/m],
  ['both in every case', [-50], [-50], /0 +- +- +- +- +1:1$/m],
])('failures of %s show in the comparison', (_, theirs, ours, row) => {
  expect(reportOf([...runs('LSS', theirs), ...runs('./mine.mjs', ours, MINE)])).toMatch(row);
});

test('one that gives up before its first move has no factor, and so no bound', () => {
  const rows = [...runs('LSS', [10]), ...runs('RTAA', [0], { status: 'limit' })];
  expect(reportOf(rows)).toMatch(/^RTAA\* over LSS-LRTA\* +1 +1 +- +0\.0% +0\.0% +100\.0% +1:0$/m);
});

test('factors are given map by map only where there are several', () => {
  const on = (map) => [...runs('LSS', [10], { map }), ...runs('RTAA', [20], { map })];
  expect(reportOf(on('a.map'))).not.toMatch(/^a\.map +0\.500$/m);
  expect(reportOf([...on('a.map'), ...on('b.map')])).toMatch(/^a\.map +0\.500$/m);
});

test('an algorithm that never arrives still has its row', () => {
  expect(reportOf([...runs('LSS', [10, 20]), ...runs('RTAA', [-50, -50])])).toMatch(/^RTAA\* +1 +2 +2 +- +-/m);
});

const FIELD = [
  ...runs('LSS', [10, 40, 90]),
  ...runs('daRTAA', [10, 20, 30]),
  ...runs('daRTAA', [10, 10, 15], { lookahead: 16 }),
  ...runs('astar', [10, 10, 10], { lookahead: Infinity }),
  ...runs('./mine.mjs', [5, 30, -35], MINE),
];

test('a baseline meets each at its lookahead, or at all if it has none such, and lists the worst losses', () => {
  const text = reportOf(FIELD, { baseline: 'dartaa*' });
  expect(text).toMatch(/^improvement over daRTAA\* +k +cases +factor +95%/m);
  expect(text).toMatch(/^LSS-LRTA\* +1 +3 +0\.429 +0\.\d+-1\.\d+ +0\.0% +33\.3% +66\.7%/m);
  expect(text).toMatch(/^Repeated A\* +inf:1 +3 +2\.00 .*\nRepeated A\* +inf:16 +3 +1\.17 /m);
  expect(text).toMatch(
    /LSS-LRTA\* lost worst to daRTAA\*\n3x on a.map: LSS-LRTA\* 90, daRTAA\* 30\n.* --start 2,0 .*\n2x/,
  );
  expect(text).toMatch(/Mine lost worst.*\n>1\.17x on a.map: Mine failed at 35.*\n.* --algo daRTAA,\.\/mine\.mjs /);
});

test('a baseline may be held at one lookahead, or named as a module names itself', () => {
  expect(reportOf(FIELD, { baseline: 'daRTAA:k=16' })).toMatch(/^daRTAA\* +1:16 +3 +0\.583 /m);
  for (const baseline of ['mine', 'mine.mjs', './mine.mjs']) {
    expect(reportOf(FIELD, { baseline })).toContain('improvement over Mine');
  }
  expect(() => reportOf(FIELD, { baseline: 'RTAA' })).toThrow('no "RTAA". Choose from: "LSS-LRTA*", "daRTAA*"');
  expect(() => reportOf(FIELD, { baseline: 'LSS:k=2' })).toThrow('LSS-LRTA* was not run at k=2');
});

test("a factor's interval holds the true one about 19 times in 20", () => {
  const random = createSeededRandom(1);
  const skewed = () => -Math.log((1 + random(1e6)) / 1e6);
  let held = 0;
  for (let trial = 0; trial < 2000; trial++) {
    const score = new ComparisonScore();
    for (let i = 0; i < 200; i++) {
      const size = skewed();
      score.add(size * (1 + skewed()), 3 * size * (1 + skewed()));
    }
    if (score.interval[0] < 3 && score.interval[1] > 3) held++;
  }
  expect(held / 2000).toBeGreaterThan(0.93);
  expect(held / 2000).toBeLessThan(0.965);
});

test('two algorithms of one name are told apart', () => {
  const text = reportOf([...runs('LSS', [1]), ...runs('./a.mjs', [2], { ...MINE, algorithm_name: 'LSS-LRTA*' })]);
  expect(text).toContain('LSS-LRTA* (./a.mjs) over LSS-LRTA*');
});

test('what would mislead is said: runs that disagree, uneven cases, and maps under different rules', () => {
  expect(reportOf([...runs('LSS', [1, 2]), ...runs('LSS', [1, 3])])).toContain('disagree on the cost of 1 run of LSS');
  expect(reportOf([...runs('LSS', [1, 2]), ...runs('RTAA', [1])])).toContain('Some means cover only part of the cases');
  expect(reportOf([...runs('LSS', [1], { known: 0 }), ...runs('LSS', [1], { map: 'b.map', known: 1 })])).toContain(
    'the maps differ in: known.',
  );
  expect(reportOf([...runs('LSS', [1, 2]), ...runs('LSS', [1, 2])])).not.toMatch(/disagree|Some means|differ/);
});

test('shards of one experiment share a version, though only some record it', () => {
  const rows = [runs('./mine.mjs', [1, 2])[0], runs('./mine.mjs', [1, 2], MINE)[1]];
  expect(reportOf(rows)).toMatch(/^Mine +1 +2 +1\.50/m);
});

test('the report does not depend on the order of the rows', () => {
  const shuffled = fc.shuffledSubarray(FIELD, { minLength: FIELD.length });
  const expected = reportOf(FIELD, { baseline: 'daRTAA' });
  fc.assert(
    fc.property(shuffled, (rows) => reportOf(rows, { baseline: 'daRTAA' }) === expected),
    { seed: 1, numRuns: 20 },
  );
});

test('a list of cases numbers them as a Map would', () => {
  const random = createSeededRandom(2);
  const [list, plain] = [new CaseTable(), new Map()];
  for (let i = 0; i < 5000; i++) {
    const each = { case: [undefined, 0, 1][random(3)], sx: random(6), sy: random(6), gx: random(6), gy: random(6) };
    const key = JSON.stringify(each);
    if (!plain.has(key)) plain.set(key, plain.size);
    expect([list.findOrAdd(each), list.get(plain.get(key))]).toEqual([plain.get(key), each]);
  }
});
