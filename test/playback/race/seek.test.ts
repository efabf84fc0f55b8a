import { expect, test } from 'vitest';
import { SceneReplay } from '../../../src/export/scene-replay.js';
import { parseSeekTarget } from '../../../src/formats/seek-target.js';
import { parseCue } from '../../../src/formats/talks/cues.js';
import { createScene } from '../../../src/playback/scene.js';
import { Rehearsal } from '../../../src/playback/talk/rehearsal.js';
import { setupOf } from '../../support/levels.js';

/** Returns two functions that find a position in the same run: one as a talk does, and one as `record --at` does. */
async function createFinders(flags) {
  const setup = setupOf('fig12', flags);
  const [rehearsal, replay] = [new Rehearsal(setup), await new SceneReplay(createScene(setup)).runToEnd()];
  return [
    (text) => rehearsal.at(rehearsal.resolveCue(parseCue(text))[0]).position,
    (text) => replay.resolve(parseSeekTarget(text)),
  ];
}

test.each(['', '0:1', '-1', '1.5', '1:', ':1', 'soon', '2:parting'])('%j names no place in a run', (text) => {
  expect(parseSeekTarget(text)).toBeUndefined();
});

test('a move without a trial belongs to the default trial', () => {
  expect([parseSeekTarget('7', 3), parseSeekTarget('2:7', 3)]).toEqual([
    { trial: 3, move: 7 },
    { trial: 2, move: 7 },
  ]);
});

test('talks and exports find the same positions, in any order', async () => {
  const found = (await createFinders({ algo: 'LSS,aLSS', trials: 2 })).map((find) =>
    ['end', '2:3', 'Parting', '1:end', '0', '2:end'].map(find),
  );
  const [end] = found[0];
  const position = (trial, move) => ({ trial, move });
  expect(end.trial).toBe(2);
  for (const each of found)
    expect(each).toEqual([end, position(2, 3), position(1, 5), position(1, 190), position(1, 0), end]);
});

test.each([
  ['13', 'the run ends at move 12, before move 13.'],
  ['2:0', 'the run ends after 1 trial, before trial 2. Set "trials" to 2.'],
  ['parting', '"parting" needs a race in which the agents take different paths.'],
])('talks and exports give the same error for %s', async (text, message) => {
  for (const find of await createFinders({ algo: 'LSS' })) expect(() => find(text)).toThrow(message);
});
