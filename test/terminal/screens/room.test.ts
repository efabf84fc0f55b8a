import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createScene } from '../../../src/playback/scene.js';
import { Talk } from '../../../src/playback/talk/talk.js';
import { Room } from '../../../src/playback/walk/room.js';
import { KEY_BOUNCE_MS } from '../../../src/playback/walk/round.js';
import { WALK_KEYS } from '../../../src/playback/walk/walk-keys.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { TalkScreen } from '../../../src/terminal/screens/talk/talk-screen.js';
import { RoomScreen } from '../../../src/terminal/screens/walk/room-screen.js';
import { setupOf } from '../../support/levels.js';
import { deckOf, fenced } from '../../support/talks.js';
import { eventually, textOf } from '../../support/terminal.js';

const THEME = createTheme({ colours: 256, glyphs: 'unicode' });
const TALK = `Before\n\n---\n\n${fenced('level: fig12\nwalk: yes\nalgo: LSS')}\n---\n\nAfterwards`;

beforeEach(() => vi.useFakeTimers({ toFake: ['performance'] }));

/** The presenter's screen, with three players in a round that has just started. */
async function presenting(where) {
  const room = new Room();
  const seats = [room.join(), room.join(), room.join()];
  const host = { redraw() {} };
  const hall = { room, invitation: { command: 'ssh here', fingerprint: 'SHA256:x' }, saveError: () => '' };
  const talk = where === 'a talk' && new Talk(await deckOf(TALK), { room, first: 1 });
  const screen = talk
    ? new TalkScreen(host, talk, { hostedRoom: hall })
    : new RoomScreen(host, hall, createScene(setupOf('fig12', {})));
  onTestFinished(() => {
    screen.close();
    room.closeRound();
  });
  const press = (...keys) => {
    for (const key of keys) {
      vi.advanceTimersByTime(KEY_BOUNCE_MS);
      screen.handleKey(key);
    }
  };
  const walk = (...routes) => {
    for (const [i, keys] of routes.entries())
      for (const key of keys) room.round.walks.get(seats[i]).step(WALK_KEYS.get(key).offset);
  };
  const results = [];
  room.on('result', (result) => results.push(result));
  press('pagedown');
  return {
    room,
    talk,
    screen,
    press,
    walk,
    results,
    text: () => textOf(screen.draw({ width: 80, height: 24 }, THEME)),
  };
}

describe.each(['serve --walk', 'a talk'])('in %s', (where) => {
  test('ending a round needs a second press while most are walking', async () => {
    const { room, screen, press, walk, text } = await presenting(where);
    walk('jhhk');
    press('pagedown');
    expect(text()).toMatch(/2 still walking. Press again[\s\S]*yes, end the round/);
    // The clicker's button bounces.
    screen.handleKey('pagedown');
    press('pageup');
    expect([room.round.phase, text()]).toEqual(['walking', expect.not.stringContaining('Press again')]);
    press('pagedown', 'pagedown');
    expect(text()).toContain('Best 4, brave otter');
  });

  test('one press ends a round that most have finished, and PgUp undoes a new round', async () => {
    const { room, press, walk, text, results } = await presenting(where);
    walk('jhhk', 'kjjhhk', 'k');
    press('pagedown', 'n');
    expect([room.round.number, text()]).toEqual([2, expect.not.stringContaining('Best')]);
    press('pageup');
    expect([text(), results.length]).toEqual([expect.stringContaining('Best 4, brave otter'), 3]);
    press('n');
    expect(room.round.number).toBe(2);
  });
});

test("a talk keeps a scene's results, through its race, other slides and an edit", async () => {
  const { talk, press, walk, text, results } = await presenting('a talk');
  walk('jhhk', 'kjjhhk');
  press('pagedown', 'pagedown');
  expect(talk.route.name).toBe('brave otter');
  talk.player.goTo('end');
  await eventually(() => expect(talk.player.race.finished).toBe(true));
  press('pageup');
  expect(text()).toContain('Best 4, brave otter');
  press('pageup');
  expect(talk.index).toBe(0);
  talk.replaceDeck(await deckOf(`First\n\n---\n\n${TALK}`));
  press('pagedown');
  expect(text()).toContain('Best 4, brave otter');
  press('>', 'pageup');
  expect([talk.route.name, results.length]).toEqual(['brave otter', 2]);
  talk.goToSlide(2);
  talk.replaceDeck(await deckOf(`First\n\n---\n\n${TALK.replace('fig12', 'jar')}`));
  expect(talk.walkStage.round.phase).toBe('gathering');
});

test('a talk asks before it skips a walk that has just started', async () => {
  const { talk, press, text } = await presenting('a talk');
  press('pagedown');
  expect(text()).toContain('3 still walking');
  press('pagedown');
  expect([talk.walkStage, talk.route, talk.player.race.racers.length]).toEqual([undefined, undefined, 1]);
});
