import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { formatNumber } from '../../../src/formats/format-numbers.js';
import { getSlideSteps } from '../../../src/playback/talk/slide-steps.js';
import { Talk } from '../../../src/playback/talk/talk.js';
import { runTrials } from '../../../src/run/run-trials.js';
import { talkScreenFactory } from '../../../src/terminal/screens/screen-factories.js';
import { TalkScreen } from '../../../src/terminal/screens/talk/talk-screen.js';
import { PresenterCamera } from '../../../src/terminal/screens/terminal-camera.js';
import { broadcastScreens } from '../../../src/terminal/ssh/viewer-screens.js';
import { loadTalk } from '../../../src/terminal/talk-files/load-talk.js';
import { deckOf, fenced } from '../../support/talks.js';
import { eventually, KEY, openScreen } from '../../support/terminal.js';

const F5 = '\x1b[15~';
const RACE =
  'level: fig12\nalgo: LSS, aLSS\ntick-rate: 1\ncaption: Start\npause: 0\nat: parting\ncaption: Apart\nat: end\ncaption: Over';
const slides = (...all) => all.join('\n\n---\n\n');
const THREE = slides('## First\n\nOne <!-- secret -->', fenced(RACE), '## Last\n\nThree');

function given(deck, options) {
  const talk = new Talk(deck, options);
  onTestFinished(() => talk.close());
  return talk;
}

/** The slide, and the step or stop in it, once any seek is over. */
function placeOf(talk) {
  for (let i = 0; talk.player?.seek && i < 10_000; i++) vi.advanceTimersByTime(1);
  return `${talk.index}.${talk.position}`;
}

test("the five-minute talk's figures are those of its runs", async () => {
  for (const { scene } of (await loadTalk()).deck.slides) {
    const moves = [...runTrials(scene.setup, false)].map((result) => formatNumber(result.moves));
    expect(scene.caption.match(/\d+(,\d+)*/g) ?? moves).toEqual(moves);
  }
});

test('unattended, it takes about five minutes and starts again', async () => {
  const { deck } = await loadTalk();
  vi.useFakeTimers();
  const talk = given(deck, { loop: true });
  const seen = [0];
  let seconds = 0;
  for (; seen.length <= deck.slides.length && seconds < 600; seconds++) {
    vi.advanceTimersByTime(1000);
    if (talk.index !== seen.at(-1)) seen.push(talk.index);
  }
  expect(seen).toEqual([...deck.slides.keys(), 0]);
  expect(seconds).toSatisfy((total) => total > 240 && total < 360);
});

describe('a clicker', () => {
  test.each(['paper', 'lecture'].flatMap((name) => [0, 600_000].map((wait) => [name, wait])))(
    'passes no stop of %s, there and back, with %i ms between presses',
    async (name, wait) => {
      const { deck } = await loadTalk(name);
      const all = deck.slides.flatMap((slide, i) =>
        [...getSlideSteps(slide).slice(1), ...(slide.scene?.stops ?? [0])].map((_, position) => `${i}.${position}`),
      );
      vi.useFakeTimers();
      const talk = given(deck);
      const walk = (press) => {
        const seen = [placeOf(talk)];
        for (let i = 0; i < 2 * all.length; i++) {
          press();
          vi.advanceTimersByTime(wait);
          if (placeOf(talk) !== seen.at(-1)) seen.push(placeOf(talk));
        }
        return seen;
      };
      expect(walk(() => talk.forward())).toEqual(all);
      expect(walk(() => talk.back())).toEqual(all.toReversed());
    },
  );

  test('plays to the very state that it seeks, within an episode too', async () => {
    const deck = await deckOf(
      fenced('level: fig12\nalgo: LSS, aLSS\nk: 3\ntrials: 2\npause: 0, 0 phases, overrule, 1:end, 2:0 learn'),
    );
    vi.useFakeTimers();
    const [played, sought] = [given(deck), given(deck)];
    const stateOf = ({ player }) => player.race.racers.map(({ agent }) => ({ ...agent.progress }));
    for (let stop = 1; stop < deck.slides[0].scene.stops.length; stop++) {
      played.forward();
      vi.advanceTimersByTime(600_000);
      sought.goToSlide(0, stop);
      expect([placeOf(played), placeOf(sought)]).toEqual([`0.${stop}`, `0.${stop}`]);
      expect(stateOf(played)).toEqual(stateOf(sought));
    }
  });

  test('loses nothing behind a blank screen, and the next press only ends it', async () => {
    const deck = await deckOf(THREE);
    vi.useFakeTimers();
    const talk = given(deck, { first: 1 });
    talk.forward();
    vi.advanceTimersByTime(2100);
    talk.setBlank(true);
    vi.advanceTimersByTime(60_000);
    talk.forward();
    expect([talk.blank, talk.player.race.move, talk.player.paused]).toEqual([false, 2, false]);
  });

  test('goes back to the scene as written, whose captions are not shown under other rules', async () => {
    const talk = given(await deckOf(THREE), { first: 1 });
    talk.player.changeRules({ lookahead: 4 });
    expect(talk.player.caption).toBe('');
    talk.back();
    expect([talk.index, talk.player.caption, talk.player.race.setup.rules.lookahead]).toEqual([1, 'Start', 1]);
  });
});

describe('on the screen', () => {
  const follow = async (screen, steps) => {
    for (const [keys, wanted] of steps) {
      screen.type(keys);
      await screen.shows(wanted);
    }
  };

  test('a clicker goes through pauses and scenes, and the keys of play work inside', async () => {
    const text =
      'My talk\n\nlevel: fig12\nalgo: LSS, aLSS\ncaption: First\n  note: {b}\ntick-rate: max\npause: 0, parting\n\nLevel: mine.txt\npause: 0';
    const screen = openScreen(talkScreenFactory(await deckOf(text, 'a.talk')));
    await screen.shows(/^ +First note: \{b\}[\s\S]*PgDn go on .* 1\/2/);
    expect(screen.text).not.toMatch(/Figure 12|Δh|quit/);
    await follow(screen, [
      [`C${KEY.pageDown}`, /paused[\s\S]*move 5 /],
      [KEY.pageDown, 'wins by 15.8×'],
      [`${KEY.pageDown}C.`, /2\/2 {2}Mine[\s\S]*move 1 /],
      [KEY.pageDown, /2\/2 {2}Mine[\s\S]*Goal reached in 3 moves/],
      [KEY.pageDown, 'That was the last scene'],
      [KEY.pageUp, /2\/2[\s\S]*move 0 /],
      ['<C', /1\/2[\s\S]*move 0 /],
    ]);
  });

  test.each(['.', ' ', 'n', '.,', 'g3\r'])('after %j has paused a scene, PgDn resumes it', async (keys) => {
    const deck = await deckOf('level: fig12\nalgo: LSS\ntick-rate: 60\nclean: no\n\nlevel: mine.txt', 'a.talk');
    const screen = openScreen(talkScreenFactory(deck));
    await follow(screen, [
      [keys, /paused[\s\S]*PgDn go on/],
      [KEY.pageDown, /1\/2[\s\S]*Goal reached in 12 moves[\s\S]*PgDn next/],
    ]);
  });

  test('arrows steer, F5 and Esc do nothing, b blanks, the overview gets anywhere, and q asks', async () => {
    const screen = openScreen(talkScreenFactory(await deckOf(THREE)));
    await follow(screen, [
      [`${F5}\x1b${F5}${KEY.down}`, /Start[\s\S]*2\/3/],
      [`${KEY.down}${KEY.down}`, 'Apart'],
      ['b', /^\s+$/],
      [KEY.down, /Apart[\s\S]*go on/],
      [KEY.up, 'Start'],
      ['\t', /1 +First[\s\S]*•2 ▶ Figure 12/],
      ['3\r', /Three[\s\S]*3\/3/],
      [KEY.up, 'Over'],
      ['q', 'Quit the talk?'],
      ['q1\r', /One[\s\S]*1\/3/],
    ]);
    expect(screen.output).not.toContain('secret');
    screen.type('qy');
    await screen.session.ended;
  });

  test('Down goes on while the scene points at a cell, and a drawn level has no editor', async () => {
    const edit = vi.fn();
    const screen = openScreen(
      talkScreenFactory(await deckOf(fenced('S..G\nlook: A2\npause: 0\nat: end\ncaption: Done')), { edit }),
    );
    await screen.shows(/A2: h₀=2/);
    await follow(screen, [[`e${KEY.down}`, 'Done']]);
    expect(edit).not.toHaveBeenCalled();
  });

  test("viewers follow the presenter's camera until they choose, and see no notices", async () => {
    const talk = given(await deckOf(slides(fenced('level: bottle\npause: 0'), '## Last <!-- secret -->')));
    const lead = new PresenterCamera();
    const presenter = openScreen((host) => new TalkScreen(host, talk, { presenterCamera: lead, loadError: () => '' }));
    const viewer = openScreen(broadcastScreens(talk, lead)('')(() => ''));
    const mapOf = (screen) => screen.rows.slice(0, -1).join('\n');
    const press = async (screen, keys) => {
      const before = mapOf(screen);
      screen.type(keys);
      await eventually(() => expect(mapOf(screen)).not.toBe(before));
    };
    const agree = () => eventually(() => expect(mapOf(viewer)).toBe(mapOf(presenter)));
    await presenter.shows('1/2');
    for (const keys of ['zz', 'E']) {
      await press(presenter, keys);
      await agree();
    }
    await press(viewer, 'Z');
    const own = mapOf(viewer);
    await press(presenter, 'z');
    expect(mapOf(viewer)).toBe(own);
    viewer.type('c');
    await agree();

    viewer.type(`${KEY.pageDown}b\t>`);
    await follow(presenter, [
      ['\t', 'go to slide'],
      [`2\r${KEY.pageDown}`, 'That was the last slide'],
      ['q', 'Quit the talk?'],
    ]);
    await viewer.shows(/Last +live +2\/2/);
    expect(viewer.output).not.toMatch(/secret|That was|Quit|go to slide/);
  });
});

describe('a new version of the talk', () => {
  const [a, b] = ['## A\n\nx', '## B\n\ny'];
  const changed = fenced(RACE.replace('Apart', 'Parted'));

  test.each([
    ['a slide before it', slides('New', a, fenced(RACE), b), '2.1', 'Apart'],
    ['a new caption', slides(a, changed, b), '1.1', 'Parted'],
    ['both', slides('New', a, changed, b), '2.1', 'Parted'],
    ['less of everything', a, '0.0', undefined],
  ])('with %s keeps the place', async (_, text, place, caption) => {
    const [before, after] = [await deckOf(slides(a, fenced(RACE), b)), await deckOf(text)];
    vi.useFakeTimers();
    const talk = given(before);
    talk.goToSlide(1, 1);
    talk.replaceDeck(after);
    expect([placeOf(talk), talk.player?.caption]).toEqual([place, caption]);
  });
});
