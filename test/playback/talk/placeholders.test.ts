import { expect, test } from 'vitest';
import { resultsOf } from '../../support/levels.js';
import { sceneIn } from '../../support/talks.js';

test("each placeholder gives its own field of the run's result", async () => {
  const fields = ['moves', 'cost', 'episodes', 'expansions', 'optimal'];
  const [result] = resultsOf('u-trap', { moves: 8, lookahead: 4 });
  const expected = fields.map((field) => expect.closeTo(result[field], 1));
  expect(new Set(fields.map((field) => result[field])).size).toBe(fields.length);
  const placeholders = fields.map((field) => `{${field}}`).join(' ');
  const { caption } = await sceneIn(`level: u-trap\nmoves: 8\nlookahead: 4\ncaption: ${placeholders}`);
  expect(caption.split(' ').map(Number)).toEqual(expected);
});
