import { expect, test } from 'vitest';
import { RasterSurface } from '../../src/export/images/skia-surface.js';
import { createSlideDrawers } from '../../src/export/pdf/slide-pages.js';
import { SceneReplay } from '../../src/export/scene-replay.js';
import { Talk } from '../../src/playback/talk/talk.js';
import { FigureCanvas, SLIDE_SIZE } from '../../src/render/canvas/figure-canvas.js';
import { talkScreenFactory } from '../../src/terminal/screens/screen-factories.js';
import { TalkScreen } from '../../src/terminal/screens/talk/talk-screen.js';
import { PresenterCamera } from '../../src/terminal/screens/terminal-camera.js';
import { broadcastScreens } from '../../src/terminal/ssh/viewer-screens.js';
import { deckOf, fenced } from '../support/talks.js';
import { KEY, openScreen } from '../support/terminal.js';

const PAUSE = '\n\n<!-- pause -->\n\n';
const STEPS = ['1. look', '1. learn, which takes a good deal longer', '1. move\n\n> done'].join(PAUSE);
const SCENE = fenced('level: mine.txt\ncaption: Go');
const numbered = (count, line) => Array.from({ length: count }, (_, i) => line(`w${i}`)).join('\n');

/** Returns the pieces of text on each page that a slide has in a PDF. */
async function pagesOf(slide, isForReading = false) {
  const replay = slide.scene && new SceneReplay(slide.scene);
  await replay?.runToEnd();
  return createSlideDrawers(slide, replay, isForReading).map((draw) => {
    const pieces = [];
    const surface = new RasterSurface(SLIDE_SIZE);
    surface.interceptText = ({ text, x, y }) => pieces.push({ text, x, y }) > 0;
    draw(new FigureCanvas(surface, 'light'), { x: 0, y: 0, ...SLIDE_SIZE });
    return pieces;
  });
}

test.each([
  ['alone', STEPS],
  ['beside a scene', `${STEPS}\n\n${SCENE}`],
])('a viewer of a broadcast sees each step %s, and earlier text stays where it is', async (_, text) => {
  const talk = new Talk(await deckOf(text));
  const camera = new PresenterCamera();
  const presenter = openScreen((host) => new TalkScreen(host, talk, { presenterCamera: camera }));
  const viewer = openScreen(
    broadcastScreens(talk, camera)('')(() => ''),
    { width: 100, height: 30 },
  );
  const placeOf = (words) => viewer.text.indexOf(words);
  await viewer.shows('1. look');
  const firstPlace = viewer.rows.map((row) => row.indexOf('1. look'));
  expect(['learn', '2.', '3.', 'done', '┃'].map(placeOf)).toEqual([-1, -1, -1, -1, -1]);
  presenter.type(KEY.pageDown);
  await viewer.shows('2. learn');
  expect(viewer.output).not.toContain('done');
  presenter.type(KEY.pageDown);
  await viewer.shows(/3\. move[\s\S]*done/);
  expect(viewer.rows.map((row) => row.indexOf('1. look'))).toEqual(firstPlace);
});

test.each([
  ['alone', STEPS, 3, 1],
  ['beside a scene', `${STEPS}\n\n${SCENE}`, 4, 2],
])('a PDF has a page for each step %s, and earlier text stays where it is', async (_, text, count, countWithNotes) => {
  const [slide] = (await deckOf(text)).slides;
  const pages = await pagesOf(slide);
  const numbers = (page) => page.map((piece) => piece.text).filter((each) => /^\d\.$/.test(each));
  expect(pages).toHaveLength(count);
  expect(pages.slice(0, 3).map(numbers)).toEqual([['1.'], ['1.', '2.'], ['1.', '2.', '3.']]);
  expect(pages[2]).toEqual(expect.arrayContaining([...pages[0], ...pages[1]]));
  expect((await pagesOf(slide, true)).map((page) => numbers(page).length)).toEqual(Array(countWithNotes).fill(3));
});

test.each([
  ['a list', numbered(60, (word) => `1. ${word}`)],
  ['a nested list', `- a\n${numbered(60, (word) => `  - ${word}`)}`],
  ['a table', `|head|\n|-|\n${numbered(60, (word) => `|${word}|`)}`],
  [
    'wide code',
    fenced(
      numbered(60, (word) => `${'x '.repeat(45)}${word}`),
      '',
    ),
  ],
  ['a paragraph', numbered(60, (word) => `${word} ${'word '.repeat(12)}`)],
  ['a list with pauses', numbered(60, (word) => `- ${word}${word.endsWith('7') ? PAUSE : ''}`)],
  ['text beside a scene', `${numbered(60, (word) => `- ${word}`)}\n\n${SCENE}`],
])('%s that is too long continues on more screens, and loses nothing', async (_, text) => {
  const deck = await deckOf(`## T\n\n${text}`);
  const screen = openScreen(talkScreenFactory(deck, {}));
  const seen = new Set();
  for (let next = 0; next < 60; next = seen.size) {
    await screen.shows(new RegExp(`w${next}\\b`));
    for (const word of screen.text.match(/w\d+/g)) seen.add(word);
    expect(screen.text).not.toContain('cut off');
    screen.type(KEY.pageDown);
  }
  expect([...seen].join('\n')).toBe(numbered(60, String));
  expect(deck.warnings).toEqual([expect.stringMatching(/slide 1 \(line \d+\) is too long/)]);
});

test('one warning lists all the long slides', async () => {
  const long = `## T\n${numbered(24, (word) => `- ${word}`)}`;
  const { warnings } = await deckOf([long, 'short', long, long].join('\n\n---\n\n'));
  expect(warnings).toEqual([
    expect.stringMatching(/a\.md:1:1: slides 1 \(line 1\), 3 \(line 33\), 4 \(line 61\) are too long/),
  ]);
});

test.each([
  [`${'>'.repeat(60)} x`, /a\.md:1:1: .*too deeply nested/],
  [`# ${'word '.repeat(400)}`, /a\.md:1:1: the title is too long/],
  [fenced(`level: mine.txt\ncaption: ${'word '.repeat(80)}`), /a\.md:3:10: the caption is longer/],
])('what a terminal must cut off is reported (%#)', async (text, warning) => {
  expect((await deckOf(text)).warnings).toEqual([expect.stringMatching(warning)]);
});
