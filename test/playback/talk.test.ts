import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { loadTalk } from '../../src/files/talks.js';
import { formatNumber } from '../../src/formats/numbers.js';
import { Player } from '../../src/playback/player.js';
import { Talk } from '../../src/playback/talk.js';
import { runTrials } from '../../src/run/results.js';
import { talkScreen } from '../../src/tui/screens.js';
import { scratchFolder } from '../support/process.js';
import { KEY, openScreen } from '../support/terminal.js';

afterEach(() => vi.useRealTimers());

function talkOf(text) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'mine.txt'), 'name: Mine\nS..G');
  writeFileSync(join(folder, 'a.talk'), text);
  return loadTalk(join(folder, 'a.talk'));
}

test("the bundled talk's figures are those of its runs", () => {
  for (const { setup, caption } of loadTalk()) {
    const moves = [...runTrials(setup, false)].map((result) => formatNumber(result.moves));
    expect(caption.match(/\d+(,\d+)*/g) ?? moves).toEqual(moves);
  }
});

test('unattended, the bundled talk takes about five minutes and starts again', () => {
  vi.useFakeTimers();
  const scenes = loadTalk();
  const player = new Player(scenes[0]);
  const talk = new Talk(player, scenes, true);
  const seen = [0];
  let seconds = 0;
  for (; seen.length <= scenes.length && seconds < 600; seconds++) {
    vi.advanceTimersByTime(1000);
    if (player.scene.slide.index !== seen.at(-1)) seen.push(player.scene.slide.index);
  }
  talk.close();
  player.close();
  expect(seen).toEqual([...scenes.keys(), 0]);
  expect(seconds).toSatisfy((total) => total > 240 && total < 360);
});

test('a clicker goes through pauses and scenes, and the keys of play work inside', async () => {
  const scenes = talkOf(
    'My talk\n\nlevel: fig12\nalgo: LSS, aLSS\ncaption: First\n  note: {b}\ntick-rate: max\npause: 0, parting\n\nLevel: mine.txt\npause: 0',
  );
  const screen = openScreen(talkScreen(scenes, false));
  await screen.shows(/^ +First note: \{b\}[\s\S]*PgDn go on .* 1\/2/);
  expect(screen.text).not.toMatch(/Figure 12|Δh|quit/);
  for (const [keys, wanted] of [
    [`C${KEY.pageDown}`, /paused[\s\S]*move 5 /],
    [KEY.pageDown, 'wins by 15.8×'],
    [`${KEY.pageDown}C.`, /2\/2 {2}Mine[\s\S]*move 1 /],
    [KEY.pageDown, /2\/2 {2}Mine[\s\S]*Goal reached in 3 moves/],
    [KEY.pageDown, 'That was the last scene'],
    [`${KEY.pageUp}C`, /1\/2[\s\S]*move 0 /],
  ]) {
    screen.type(keys);
    await screen.shows(wanted);
  }
});

test.each(['.', ' ', 'n', '.,', 'g3\r'])('after %j has paused a scene, PgDn resumes it', async (keys) => {
  const screen = openScreen(
    talkScreen(talkOf('level: fig12\nalgo: LSS\ntick-rate: 60\nclean: no\n\nlevel: mine.txt'), false),
  );
  screen.type(keys);
  await screen.shows(/paused[\s\S]*PgDn go on/);
  screen.type(KEY.pageDown);
  await screen.shows(/1\/2[\s\S]*Goal reached in 12 moves[\s\S]*PgDn next scene/);
});

test.each([
  ['level: fig12\n\nlevel: fig13', /a\.talk:3:8: no file or bundled level is called "fig13"/],
  ['level: fig12\ntick-rate: fast', /a\.talk:2:12: tick-rate: expected a number/],
  ['level: fig12\ncaptoin: x', /a\.talk:2:1: unknown key "captoin"\. Did you mean "caption"/],
  ['level: fig12\ncaption: one\ntwo', /a\.talk:3:1: .*indent the line/],
  ['level: fig12\nalgo: LSS\npause: 13', /a\.talk:3:8: the run ends at move 12/],
  ['level: fig12\npause: parting', /a\.talk:2:8: "parting" needs a race/],
  ['level: fig12\nstart: A2', /a\.talk:1:8: the start A2 \(1,0\) is a wall/],
  ['level: fig12\nalgo: ./mine.mjs', /a\.talk:2:7: .*only from the command line/],
  [`level: fig12\nalgo: ${Array(7).fill('LSS')}`, /a\.talk:2:7: a race has at most 6/],
  [`level: fig12\ncaption: ${'word '.repeat(80)}`, /a\.talk:2:10: the caption is longer/],
  ['algo: LSS\nlevel: fig12', /a\.talk:1:1: a scene begins with "level:"/],
  ['level: -', /a\.talk:1:1/],
  ['; nothing', /no scenes/],
])('bad talk %# is refused before the first scene', (text, message) => {
  expect(() => talkOf(text)).toThrow(message);
});
