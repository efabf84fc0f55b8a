import { expect, test } from 'vitest';
import { createSeededRandom } from '../../../src/engine/world/random.js';
import { formatBenchSummary } from '../../../src/experiments/report/report.js';
import { ResultsTally } from '../../../src/experiments/report/tally/results-tally.js';
import { shardForRun } from '../../../src/formats/results/result-row.js';
import { rowOf, tallyOf } from '../../support/results.js';

const CASES = 1500;
const VARIANTS = [
  ['LSS', 1],
  ['LSS', 4],
  ['LSS:k=1', 1],
  ['daLSS', 1],
  ['daLSS', 4],
  ['daRTAA:sight=3', 1],
  ['./m.mjs:seed=2', 1],
  ['./m.mjs:seed=3', 1],
];

/** The rows of a shard, a little out of order as workers leave them, and with some given twice. */
function batch(shard, shards, hasTrials) {
  const random = createSeededRandom(shard + shards);
  const status = () => (random(10) === 0 ? 'limit' : 'solved');
  const rows = [];
  for (let pair = 0; pair < CASES; pair++) {
    const outcomes = new Map();
    for (const [variant, [algorithm, lookahead]] of VARIANTS.entries()) {
      const run = variant * CASES + pair;
      const key = `${algorithm.replace(':k=1', '')} ${lookahead}`;
      const trials = hasTrials && { trials: '3', last_status: status(), last_cost: 10, total_cost: 90 + random(9) };
      if (!outcomes.has(key)) outcomes.set(key, { status: status(), cost: 10 + variant + random(9), ...trials });
      const place = { case: pair + 1, run, runs: VARIANTS.length * CASES, shard, shards };
      const row = rowOf(algorithm, 0, pair, { lookahead, ...place, ...outcomes.get(key) });
      if (shardForRun(run, shards) !== shard) continue;
      rows.splice(Math.max(0, rows.length - random(40)), 0, row);
      if (random(50) === 0) rows.push(row);
    }
  }
  return rows;
}

test.each([
  [1, 1, false],
  [1, 1, true],
  [2, 3, true],
  [5, 8, false],
  [1, 7, false],
])("a batch's summary is the same though it forgets its cases (shard %i/%i, trials: %s)", (...setting) => {
  const rows = batch(...setting);
  const tally = new ResultsTally(VARIANTS.length);
  for (const row of rows) tally.add(row, 'a.csv');
  expect(formatBenchSummary(tally, false)).toEqual(formatBenchSummary(tallyOf(rows), false));
  const [{ cases, streamed }] = tally.maps.values();
  expect(cases.length).toBeLessThanOrEqual(1000);
  expect(streamed.pending.size).toBe(0);
});
