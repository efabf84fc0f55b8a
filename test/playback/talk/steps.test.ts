import { expect, onTestFinished, test, vi } from 'vitest';
import { outlineStep } from '../../../src/playback/talk/outline.js';
import { getSlideSteps } from '../../../src/playback/talk/slide-steps.js';
import { buildSpeakerStatus } from '../../../src/playback/talk/speaker-status.js';
import { Talk } from '../../../src/playback/talk/talk.js';
import { deckOf, fenced } from '../../support/talks.js';

const PAUSE = '<!-- pause -->';
const SCENE = fenced('level: mine.txt\ncaption: Go');
const revealedBy = (slide) => getSlideSteps(slide).map((_, i) => outlineStep(slide, i).join('|'));

function present(deck, options) {
  vi.useFakeTimers();
  const talk = new Talk(deck, options);
  onTestFinished(() => talk.close());
  return talk;
}

test.each([
  [`a\n${PAUSE}\nb\n\n. . .\n\nc\n\\pause\nd`, ['a', 'b', 'c', 'd']],
  [`${PAUSE}\n## T\n${PAUSE}\n${PAUSE}\na\n${PAUSE}`, ['', 'a']],
  [`- a\n${PAUSE}\n  - b ${PAUSE}\n- c\n- ${PAUSE} d`, ['- a', '  - b', '- c', '- d']],
  [`> a\n> ${PAUSE}\n> b`, ['a', 'b']],
  ['x\n\n::: incremental\n- a\n- b\n:::\n\n---\n- c', ['x', '- a', '- b']],
  ['x\n<v-clicks>\n\n- a\n- b\n\n</v-clicks>\n<v-click>c</v-click>', ['x', '- a', '- b', 'c']],
  ['x\n<!-- incremental_lists: true -->\n- a\n- b\n<!-- incremental_lists: false -->\n- c', ['x', '- a', '- b|- c']],
  ['- a\n- b <!-- .element: class="fragment" -->\n\nc\n<!-- .element: class="fragment" -->', ['- a', '- b', 'c']],
  [`a[^1]\n${PAUSE}\nb[^2]\n\n[^1]: A\n[^2]: B`, ['a[1]|[1] A', 'b[2]|[2] B']],
])('%j is revealed as %j', async (text, steps) => {
  const { slides, warnings } = await deckOf(text);
  expect([revealedBy(slides[0]), slides[0].notes, warnings]).toEqual([steps, [], []]);
});

test('a pause that cannot be kept is reported', async () => {
  const { warnings } = await deckOf(`a ${PAUSE} b\n\n|a|\n|-|\n${PAUSE}\n|b|`);
  expect(warnings.join('\n')).toMatch(/:1:1: a pause inside a paragraph.*\n.*:5:1: a pause cannot be inside a table/);
});

test('a clicker passes the steps and stops in the order of the file, and back', async () => {
  const talk = present(await deckOf(`a\n${PAUSE}\nb\n\n---\n- c\n${PAUSE}\n- d\n${SCENE}${PAUSE}\ne\n\n---\nf`));
  const press = (button) => {
    talk[button]?.();
    vi.advanceTimersByTime(10_000);
    const shown = talk.player?.scene.slide.text ?? talk.step.blocks;
    const letters = shown.flatMap((block) => block.items?.flat() ?? block).filter(({ hidden }) => !hidden);
    return letters.map(({ text }) => text[0].text).join('') + (talk.player?.race.move ?? '');
  };
  const order = ['a', 'ab', 'c0', 'cd0', 'cd3', 'cde3', 'f'];
  expect(order.map((_, i) => press(i > 0 && 'forward'))).toEqual(order);
  expect(order.map((_, i) => press(i > 0 && 'back'))).toEqual(order.toReversed());
});

test('the speaker sees the next step, and an edit keeps the current one', async () => {
  const text = `a\n${PAUSE}\nb\n${PAUSE}\nc`;
  const [deck, edited] = [await deckOf(text), await deckOf(`${text} d`)];
  const talk = present(deck);
  talk.forward();
  expect(buildSpeakerStatus(talk)).toMatchObject({ state: 'step 2 of 3', nextStep: 'c' });
  talk.replaceDeck(edited);
  expect(buildSpeakerStatus(talk)).toMatchObject({ state: 'step 2 of 3', nextStep: 'c d' });
});

test('an unattended talk goes through its steps', async () => {
  const talk = present(await deckOf(`a\n${PAUSE}\nb\n\n---\n- c\n${PAUSE}\n- d\n${SCENE}`), { loop: true });
  const seen = new Set();
  for (let i = 0; i < 200; i++) {
    seen.add(`${talk.index}.${talk.position}`);
    vi.advanceTimersByTime(100);
  }
  expect([...seen]).toEqual(['0.0', '0.1', '1.0', '1.1', '1.2']);
});

test.each([
  ['a', '', 'a', ['']],
  ['a', '\ncaption: Go', 'Go', ['a']],
  ['a\n\nb', '', '', ['a|b']],
  [`## T\n${PAUSE}\na`, '', '', ['', 'a']],
  ['a '.repeat(200), '', '', ['a '.repeat(200).trim()]],
])('only one short paragraph stands for a caption (%#)', async (text, keys, caption, steps) => {
  const [slide] = (await deckOf(`${text}\n\n${fenced(`level: mine.txt${keys}`)}`)).slides;
  expect([slide.scene.caption, revealedBy(slide)]).toEqual([caption, steps]);
});
