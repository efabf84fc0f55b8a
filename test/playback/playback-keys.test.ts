import { expect, onTestFinished, test } from 'vitest';
import { bindKeys, isKeyAvailable, PLAYBACK_KEYS } from '../../src/playback/playback-keys.js';
import { Player } from '../../src/playback/race/player.js';
import { createScene, withFirstStop } from '../../src/playback/scene.js';
import { setupOf } from '../support/levels.js';

const press = (rows, target, key) =>
  bindKeys(rows, target)
    .find(({ keys }) => keys.includes(key))
    .run(key);

function pausedPlayer(algo, move = 0) {
  const scene = createScene(setupOf('fig12', { algo }), { tickRate: 0.5 }, true);
  const player = new Player(withFirstStop(scene, { at: { trial: 1, move, steps: 0 } }));
  onTestFinished(() => player.close());
  return player;
}

test('no key has two meanings', () => {
  const keys = Object.values(PLAYBACK_KEYS).flatMap((rows) => rows.flatMap((row) => row.keys));
  expect(keys).toEqual([...new Set(keys)]);
});

test.each([
  [['.', 'right', ','], 4, true],
  [['d'], 5, true],
  [['home'], 0, true],
  [['end'], 190, true],
  [['space'], 3, false],
  [['end', 'r'], 3, false],
])('in a scene that opens at move 3, %j goes to move %i (paused: %s)', async (keys, move, paused) => {
  const player = pausedPlayer('LSS,aLSS', 3);
  for (const key of keys) press(PLAYBACK_KEYS.player, player, key);
  await expect.poll(() => player.seek).toBeUndefined();
  expect([player.race.move, player.paused]).toEqual([move, paused]);
});

test('d is offered only in a race', () => {
  const row = PLAYBACK_KEYS.player.find(({ keys }) => keys.includes('d'));
  expect(['LSS', 'LSS,aLSS'].map((algo) => isKeyAvailable(row, pausedPlayer(algo)))).toEqual([false, true]);
});

test.each([
  ['o', { overlay: 'h' }],
  ['O', { overlay: 'none' }],
  ['f', { reveal: false }],
  ['p', { optimal: true }],
  ['P', { trail: false }],
  ['C', { clean: true }],
])('%s sets %j', (key, expected) => {
  const changes = [];
  const view = { isTrueMapShown: true, updateDisplay: (change) => changes.push(change(pausedPlayer('LSS').display)) };
  press(PLAYBACK_KEYS.display, view, key);
  expect(changes).toEqual([expected]);
});
