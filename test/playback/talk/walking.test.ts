import { expect, onTestFinished, test } from 'vitest';
import { DIRECTION_OFFSETS } from '../../../src/engine/world/moves.js';
import { Talk } from '../../../src/playback/talk/talk.js';
import { talkScreenFactory } from '../../../src/terminal/screens/screen-factories.js';
import { deckOf, fenced } from '../../support/talks.js';
import { KEY, openScreen } from '../../support/terminal.js';

const SCENE = fenced(
  'level: fig12\nwalk: yes\nalgo: aLSS\ntick-rate: 1\ncaption: Try it\nat: end\ncaption: It takes {moves}',
);

test('the presenter walks with the arrows, and the clicker leads through the race and back', async () => {
  const screen = openScreen(talkScreenFactory(await deckOf(`${SCENE}\n---\n\nAfterwards`)));
  await screen.shows(/Try it[\s\S]*You are the @[\s\S]*PgDn skip the walk/);
  screen.type(KEY.up + KEY.down + KEY.pageDown);
  await screen.shows(/You gave up after 2 moves[\s\S]*PgDn race/);
  screen.type(KEY.pageDown + KEY.pageDown);
  await screen.shows(/It takes 190[\s\S]*Your route/);
  screen.type(KEY.pageUp + KEY.pageUp);
  await screen.shows('You are the @');
  screen.type(KEY.down + KEY.left + KEY.left + KEY.up.repeat(3));
  await screen.shows(': an optimal path');
  screen.type('>');
  await screen.shows('Afterwards');
});

test('a walk outlasts an edit elsewhere, and is left out of an unattended talk', async () => {
  const deck = await deckOf(SCENE);
  const [talk, unattended] = [new Talk(deck), new Talk(deck, { loop: true })];
  for (const each of [talk, unattended]) onTestFinished(() => each.close());
  talk.walkStage.walk.step(DIRECTION_OFFSETS.up);
  talk.replaceDeck(await deckOf(`Before\n\n---\n\n${SCENE}`));
  expect([talk.index, talk.walkStage.walk.moves, unattended.walkStage]).toEqual([1, 1, undefined]);
});

test.each([
  ['walk: perhaps', /a\.md:3:\d+: .*yes/],
  ['walk: yes\ntrials: 2', 'one trial from the start'],
  ['walk: yes\nfrom: 3', 'one trial from the start'],
  ['walk: yes\nalgo: LSS, aLSS, daLSS, RTAA, aRTAA, daRTAA', 'at most 5'],
])('%j is refused', async (lines, why) => {
  await expect(deckOf(fenced(`level: fig12\n${lines}`))).rejects.toThrow(why);
});
