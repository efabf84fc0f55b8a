import { expect, test } from 'vitest';
import { parseLevel, run } from '../src/index.js';

test('in a test, an agent that circles fails instead of hanging, unless it has a limit of its own', () => {
  const level = parseLevel('S..G');
  const algorithm = { nextMove: ({ movesMade }) => (movesMade % 2 === 0 ? 'right' : 'left') };
  expect(() => run(level, { algorithm })).toThrow('still moving');
  expect(run(level, { algorithm, maxMoves: 30_000 })).toMatchObject([{ status: 'limit', moves: 30_000 }]);
});
