import { expect, test } from 'vitest';
import { RunQueue } from '../../../src/experiments/bench/run-queue.js';
import { TimeEstimator } from '../../../src/experiments/bench/time-estimator.js';

const planOf = (...lengths) => ({
  maps: lengths.map((length) => ({ cases: { length, get: () => ({ statedOptimal: 1 }) } })),
  configs: [{}, {}, {}],
  runs: 3 * lengths.reduce((sum, length) => sum + length),
});

test('shards hand out each run that is not done once, whatever is put back', () => {
  const plan = planOf(1, 37, 16);
  const numbers = [1, 2, 3, 4].flatMap((index) => {
    const queue = new RunQueue(plan, { index, count: 4 }, (run) => run % 5 === 0);
    const given = [];
    while (queue.waiting > 0) {
      const taken = queue.take(7);
      expect(new Set(taken.map(({ mapIndex }) => mapIndex)).size).toBe(1);
      queue.putBack(taken.slice(3));
      given.push(...taken.slice(0, 3).map(({ number }) => number));
    }
    return given;
  });
  expect(numbers.sort((a, b) => a - b)).toEqual([...Array(plan.runs).keys()].filter((run) => run % 5 !== 0));
});

test('the time left is right to a tenth from a tenth of the way, with the large map and the long cases last', () => {
  const queue = new RunQueue(planOf(480, 480, 480), { index: 1, count: 1 }, () => false);
  const forecast = new TimeEstimator(queue.waitingByMap);
  const runs = Array.from({ length: queue.waiting }, () => queue.take(1)[0]);
  const secondsOf = ({ mapIndex, caseIndex }) => 30 ** mapIndex * (caseIndex + 100);
  let left = runs.reduce((sum, run) => sum + secondsOf(run), 0);
  for (const [i, run] of runs.slice(0, -100).entries()) {
    forecast.add(run.mapIndex, 1, secondsOf(run));
    left -= secondsOf(run);
    if (i === 0) expect(forecast.untimedMapCount).toBe(2);
    if (i > runs.length / 10 && i % 90 === 89) expect(Math.abs(forecast.secondsLeft / left - 1)).toBeLessThan(0.1);
  }
});
