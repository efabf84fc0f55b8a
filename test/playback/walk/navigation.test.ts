import { expect, test } from 'vitest';
import { DIRECTION_OFFSETS } from '../../../src/engine/world/moves.js';
import { Walk } from '../../../src/playback/walk/walk.js';
import { setupOf } from '../../support/levels.js';

test('a click takes the shortest route through cells already seen, and no short cut through the fog', () => {
  const { up, down, right } = DIRECTION_OFFSETS;
  const walk = new Walk(setupOf(['S.....', '......', '......', '.....G']));
  for (const way of [down, down, down, right, right, right, right, up, up, up]) walk.step(way);
  walk.moveTowards(walk.setup.start);
  // The top two cells of the third column have not been seen.
  const route = walk.points.slice(11);
  expect([route.length, route[3], route[7]]).toEqual([8, [2, 2], [0, 0]]);
});
