import { expect, test } from 'vitest';
import { tQuantile } from '../../../src/experiments/report/tally/statistics.js';

test.each([
  [1, 12.7062],
  [2, 4.3027],
  [7, 2.3646],
  [30, 2.0423],
  [1000, 1.9623],
  [100_000_000, 1.96],
])('the 97.5th percentile of t with %d degrees of freedom is %d', (degrees, expected) => {
  expect(tQuantile(degrees)).toBeCloseTo(expected, 4);
});

test.each([0, -1])('t has no percentile with %d degrees of freedom', (degrees) => {
  expect(tQuantile(degrees)).toBeNaN();
});
