import { expect, test, vi } from 'vitest';
import { InputError } from '../../../src/formats/input-error.js';
import { createScene } from '../../../src/playback/scene.js';
import { sortByDifficulty } from '../../../src/playback/walk/difficulty.js';
import { Scorecard } from '../../../src/playback/walk/scorecard.js';
import { Walk } from '../../../src/playback/walk/walk.js';
import { WALK_KEYS } from '../../../src/playback/walk/walk-keys.js';
import { AgentError } from '../../../src/run/agent-error.js';
import { createSetup } from '../../../src/run/setup.js';
import { loadBundledLevels } from '../../../src/system/files/load-level.js';
import {
  menuScreenFactory,
  walkMenuScreenFactory,
  walkScreenFactory,
} from '../../../src/terminal/screens/screen-factories.js';
import { setupOf } from '../../support/levels.js';
import { KEY, openScreen } from '../../support/terminal.js';

const BUNDLED = loadBundledLevels();
const LEVELS = ['u-trap', 'fig2a', 'fig12'].map((id) => BUNDLED.get(id));
const sceneFor = (level) => createScene(createSetup(level));
const CATALOGUE = { levels: LEVELS, sceneFor };
const OPTIMAL_KEYS = { fig2a: 'kklljj', fig12: 'jhhk' };
const [BACKSPACE, GIVE_UP] = ['\x7f', 'gg'];

const openWalk = (source, catalogue = CATALOGUE, options = {}) =>
  openScreen(walkScreenFactory(createScene(setupOf(source)), catalogue, options));

function scoreWalk(setup, keys) {
  const walk = new Walk(setup);
  for (const key of keys) walk.step(WALK_KEYS.get(key).offset);
  walk.giveUp();
  return new Scorecard().record(walk);
}

test('levels are ordered by their cost in the fog, and a new one finds its place', () => {
  // The corridor's optimal cost, 20, is above the U trap's 19, but it has no dead end.
  const corridor = { ...setupOf([`S${'.'.repeat(19)}G`]).level, name: 'Corridor' };
  const names = sortByDifficulty([BUNDLED.get('bottle'), BUNDLED.get('maze'), ...LEVELS, corridor]).map(
    ({ name }) => name,
  );
  expect(names).toEqual(['Figure 12', 'Figure 2a', 'Corridor', 'The U trap', 'Narrow maze', 'The bottle']);
});

test.each([
  ['won', 'fig12', { algo: 'LSS,aLSS' }, 'jhhk'],
  ['drawn', 'fig12', { algo: 'aLSS,LSS' }, `${'kj'.repeat(4)}jhhk`],
  ['lost', 'fig12', { algo: 'aLSS,LSS' }, `${'kj'.repeat(5)}jhhk`],
  ['lost', 'fig12', {}, 'j'],
  ['won', 'fig12', { 'max-moves': 5 }, 'jhhk'],
  ['drawn', ['S.#G'], {}, 'l'],
  ['lost', ['S..', '..G'], { moves: 8 }, 'llj'],
  ['drawn', ['S..', '..G'], { moves: 8 }, 'ln'],
])('a walk is %s on %j with %j and the keys %s', (outcome, source, flags, keys) => {
  expect(scoreWalk(setupOf(source, flags), keys)).toBe(outcome);
});

test('an algorithm that fails gives no point', () => {
  const setup = setupOf('fig12');
  const [algorithm] = setup.rules.algorithms;
  const fail = () => {
    throw new AgentError('broken');
  };
  const broken = {
    ...algorithm,
    createPlanner: (...args) => Object.assign(algorithm.createPlanner(...args), { plan: fail }),
  };
  expect(scoreWalk({ ...setup, rules: { ...setup.rules, algorithms: [broken] } }, 'jhhk')).toBe('unscored');
});

test('the end screen and the race offer the next level, and a second walk does not count', async () => {
  const screen = openWalk('fig12');
  screen.type(OPTIMAL_KEYS.fig12);
  await screen.shows(/You win![\s\S]*You 1, algorithms 0\. Next: Figure 2a \(level 2 of 3\)[\s\S]*Tab next level/);
  screen.type('\r');
  await screen.shows(/You 1, algorithms 0\. Next: Figure 2a[\s\S]*Your route[\s\S]*Tab next level/);
  screen.type('w');
  await screen.shows('this walk is practice');
  screen.type(OPTIMAL_KEYS.fig12);
  await screen.shows(/Practice: you had seen this map[\s\S]*You 1, algorithms 0\./);
  screen.type('\r\r');
  await screen.shows(/^ Figure 2a.*You 1, algorithms 0/);
  screen.type(GIVE_UP);
  await screen.shows(/You lose[\s\S]*You 1, algorithms 1\. Next: The U trap/);
});

test('after the hardest level come the easier ones that were skipped, and then generated ones', async () => {
  const screen = openWalk('u-trap');
  screen.type(GIVE_UP);
  await screen.shows('Next: Figure 12 (level 1 of 3)');
  screen.type(`\t${GIVE_UP}\t${GIVE_UP}`);
  await screen.shows('You 0, algorithms 3. Next: a newly generated level');
  screen.type('\t');
  await screen.shows(/seed \d+/);
});

test("a person's own level leads to the easiest, and a copy of a bundled one takes that level's place", async () => {
  const own = openWalk(['S.G']);
  own.type('ll');
  await own.shows('You 0, algorithms 0, 1 draw. Next: Figure 12');
  const copy = openWalk(['###...', '....#.', '...S#G']);
  copy.type(GIVE_UP);
  await copy.shows('Next: The U trap');
});

test('the walking menu goes from easy to hard, and leaving a level is a loss that cannot be walked off', async () => {
  const screen = openScreen(walkMenuScreenFactory(LEVELS, sceneFor, {}));
  await screen.shows(/Figure 12[\s\S]*Figure 2a[\s\S]*The U trap/);
  screen.type(`\r${BACKSPACE}\r${OPTIMAL_KEYS.fig12}${BACKSPACE}${KEY.down}\rk${BACKSPACE}\r${OPTIMAL_KEYS.fig2a}`);
  await screen.shows('Practice');
  screen.type(BACKSPACE);
  await screen.shows(/Figure 12: won[\s\S]*Figure 2a: lost[\s\S]*You 1, algorithms 1/);
});

test("a map that play's menu has shown is practice, and each viewer of that menu has their own score", async () => {
  const factory = menuScreenFactory(LEVELS.toReversed(), sceneFor);
  for (const screen of [openScreen(factory), openScreen(factory)]) {
    await screen.shows('choose a level');
    screen.type(`w${OPTIMAL_KEYS.fig12}`);
    await screen.shows('Practice');
    screen.type(`\t${OPTIMAL_KEYS.fig2a}`);
    await screen.shows(/You win![\s\S]*You 1, algorithms 0/);
  }
});

test('a next level that the options do not fit is reported, and the screen stays open', async () => {
  const refuse = () => {
    throw new InputError('secret.json does not fit');
  };
  const screen = openWalk('fig12', { levels: LEVELS, sceneFor: refuse });
  screen.type(`${GIVE_UP}\t`);
  await screen.shows('does not fit this level');
  screen.type('\rw');
  await screen.shows('You are the @');
});

test('an unfinished walk of the first level is saved when the screen closes', () => {
  const saveWalk = vi.fn();
  const screen = openWalk('fig12', CATALOGUE, { saveWalk });
  screen.type('kqq');
  expect(saveWalk.mock.calls.map(([walk]) => walk.moves)).toEqual([1]);
});
