import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseMarkdownTalk } from '../../../src/formats/talks/parse-markdown-talk.js';
import { Player } from '../../../src/playback/race/player.js';
import { buildDeck } from '../../../src/playback/talk/build-deck.js';
import { toLetterBitmaps } from '../../../src/render/text/fonts/letter-bitmaps.js';
import { Frame } from '../../../src/render/text/frame.js';
import { replaceUnsupportedGlyphs } from '../../../src/render/text/glyphs.js';
import { drawCaption } from '../../../src/render/text/slides/caption.js';
import { continueLongSlides } from '../../../src/render/text/slides/long-slides.js';
import { drawSlideFrame } from '../../../src/render/text/slides/slide-frame.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { loadTalk } from '../../../src/terminal/talk-files/load-talk.js';
import { sceneIn } from '../../support/talks.js';

const [SMALL, LARGE] = [
  { width: 80, height: 24 },
  { width: 160, height: 48 },
];
const RICH = createTheme({ colours: 256, glyphs: 'unicode' });
// A talk with no `---` is split at its headings, so a second slide keeps the text on one.
const slideOf = (text) =>
  buildDeck({ script: parseMarkdownTalk(`${text}\n\n---\n\nEnd`, 'a.md'), levels: [], plots: [] }).slides[0];
/** All but the footer. */
const rowsOf = (frame) => Array.from({ length: frame.height - 1 }, (_, y) => frame.rowText(y));
const inkedRows = (frame) => rowsOf(frame).filter((row) => /[▀-▟]/.test(row)).length;

test('titles grow with the screen but text stays plain, and what the letters lack is shown in plain type', () => {
  const [small, large] = [SMALL, LARGE].map((size) => drawSlideFrame(slideOf('## Steep\n\nwords'), '', size, RICH));
  expect([inkedRows(small), rowsOf(small).join()]).toEqual([4, expect.stringContaining('words')]);
  expect([inkedRows(large), rowsOf(large).join()]).toEqual([7, expect.stringContaining('words')]);
  for (const title of ['Поиск', '搜索', 'x'.repeat(70)]) {
    expect(rowsOf(drawSlideFrame(slideOf(`## ${title}`), '', LARGE, RICH)).join()).toContain(title);
  }
});

test('all of ASCII has large letters, and no two have one shape', () => {
  const glyphs = [...Array.from({ length: 94 }, (_, i) => String.fromCharCode(33 + i)), ...'Δ→←×∞≤≥≠≈áäñí'];
  expect(glyphs.filter((glyph) => !toLetterBitmaps(glyph))).toEqual([]);
  expect(new Set(glyphs.map((glyph) => JSON.stringify(toLetterBitmaps(glyph)))).size).toBe(glyphs.length);
});

// Cyrillic has no large letters, so each of these can be counted on the screen.
const words = (most) =>
  fc
    .array(fc.constantFrom('ж', 'жжжжж', '**жж**', '`жж`', 'ж'.repeat(40), '語ж'), { minLength: 1, maxLength: most })
    .map((all) => all.join(' '));
const block = fc.oneof(
  words(30),
  fc
    .array(fc.tuple(fc.constantFrom('- ', '  - ', '1. ', '> ', '### '), words(8)), { minLength: 1, maxLength: 5 })
    .map((lines) => lines.map((line) => line.join('')).join('\n')),
  words(4).map((code) => `~~~\n${code}\n~~~`),
  fc.tuple(words(2), words(9), words(3)).map(([a, b, c]) => `|${a}|${c}|\n|-|-:|\n|${b}|${a}|`),
);
const sizes = (least) =>
  fc.record({ width: fc.integer({ min: least.width, max: 200 }), height: fc.integer({ min: least.height, max: 60 }) });

test('every slide is shown whole, on one screen or more, from 80 × 24 up, and any slide draws on any screen', () => {
  let continued = 0;
  const title = fc.constantFrom('', '# Title', '## A title that takes two lines of large letters', '## ж');
  const colours = fc.constantFrom(256, 16, 0);
  fc.assert(
    fc.property(
      title,
      fc.array(block, { minLength: 1, maxLength: 5 }),
      fc.oneof(fc.constant(SMALL), sizes(SMALL)),
      sizes({ width: 1, height: 1 }),
      colours,
      (head, blocks, size, any, depth) => {
        const text = [head, ...blocks].join('\n\n');
        const [slide, theme] = [slideOf(text), createTheme({ colours: depth, glyphs: 'unicode' })];
        expect(drawSlideFrame(slide, '1/1', any, theme).glyphs).toHaveLength(any.width * any.height);
        const [{ screens = [slide.blocks] }] = continueLongSlides({ slides: [slide], warnings: [] }).slides;
        if (screens.length > 1) continued++;
        const frames = screens.map((each) => drawSlideFrame({ ...slide, blocks: each }, '1/1', size, theme));
        // Every screen repeats the title, and the header of a table that continues on it.
        const count = (words) => words.split('ж').length - 1;
        const headers = (all) => count(JSON.stringify(all.map((each) => each.rows?.[0])));
        const repeated = (screens.length - 1) * count(slide.title) + headers(screens.flat()) - headers(slide.blocks);
        expect(count(frames.flatMap(rowsOf).join())).toBe(count(text) + repeated);
        expect(frames.map((frame) => frame.rowText(size.height - 1)).join()).not.toContain('text is cut off');
      },
    ),
    { seed: 11, numRuns: 150 },
  );
  expect(continued).toBeGreaterThan(5);
});

test('a window that is too small says so', () => {
  expect(drawSlideFrame(slideOf('- a\n'.repeat(12)), '', { width: 60, height: 8 }, RICH).rowText(7)).toContain(
    'text is cut off',
  );
});

test('the lecture has large titles and plain captions at 160 × 48, and loses no glyph in ASCII', async () => {
  const ascii = createTheme({ colours: 0, glyphs: 'ascii' });
  for (const slide of (await loadTalk('lecture')).deck.slides) {
    if (slide.kind === 'scene') {
      const frame = new Frame(LARGE, RICH.text);
      drawCaption(frame, 0, { scene: slide.scene }, RICH);
      const words = (text) => text.trim().split(/\s+/);
      expect(words(rowsOf(frame).join(' '))).toEqual(words(slide.scene.caption || slide.title));
    } else if (slide.blocks.every(({ kind }) => kind !== 'plot')) {
      const large = drawSlideFrame(slide, '', LARGE, RICH);
      expect(inkedRows(large), slide.title).toBeGreaterThanOrEqual(3);
      if (slide.blocks.length > 0) expect(rowsOf(large).join(), slide.title).toMatch(/\w/);
      const marks = (frame) => rowsOf(frame).join().split('?').length;
      expect(marks(replaceUnsupportedGlyphs(drawSlideFrame(slide, '', SMALL, ascii), 'ascii'))).toBe(
        marks(drawSlideFrame(slide, '', SMALL, ascii)),
      );
    }
  }
});

test("a scene's captions all take the same rows, so its maps stay where they are", async () => {
  const player = new Player(await sceneIn(`S.G\npause: 0\ncaption: Short\nat: end\ncaption: ${'Long '.repeat(20)}`));
  const tops = () => [SMALL, LARGE].map((size) => drawCaption(new Frame(size, RICH.text), 0, player, RICH));
  const before = tops();
  player.goTo('end');
  expect([player.caption.length, tops(), before[0]]).toEqual([99, before, 2]);
});
