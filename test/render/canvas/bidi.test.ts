import { expect, test } from 'vitest';
import { slideToFallbackHtml } from '../../../src/export/html/fallback-html.js';
import { RasterSurface } from '../../../src/export/images/skia-surface.js';
import { buildNotesPages } from '../../../src/export/pdf/notes-pages.js';
import { createSlideDrawers } from '../../../src/export/pdf/slide-pages.js';
import { detectTextDirection } from '../../../src/render/canvas/bidi.js';
import { FigureCanvas, SLIDE_SIZE } from '../../../src/render/canvas/figure-canvas.js';
import { drawFigureHeading, figureContentBox } from '../../../src/render/canvas/heading.js';
import { drawCanvasTextSlide } from '../../../src/render/canvas/slides/text-slide.js';
import { hasBrowser, paintedOn, useBrowser, writeTempFile } from '../../support/browser.js';
import { exportFile } from '../../support/commands.js';
import { deckOf } from '../../support/talks.js';

const open = useBrowser();

/** The runs of text that `paint` draws, by line, and within a line from left to right. */
function linesOf(paint) {
  const raster = new RasterSurface(SLIDE_SIZE);
  const runs = [];
  raster.interceptText = (run) => runs.push({ ...run, line: Math.round(run.y) }) > 0;
  paint(new FigureCanvas(raster, 'light'));
  return [...new Set(runs.map(({ line }) => line))]
    .sort((a, b) => a - b)
    .map((y) => runs.filter(({ line }) => line === y).sort((a, b) => a.x - b.x));
}

const textsOf = (line) => line.map(({ text }) => text.trim());
const rightOf = (line) => line.at(-1).x + line.at(-1).width;
const captionLines = (caption) => linesOf((sheet) => drawFigureHeading(sheet, figureContentBox(sheet), { caption }));

async function slideLines(markdown) {
  const [slide] = (await deckOf(markdown)).slides;
  return linesOf((sheet) => drawCanvasTextSlide(sheet, { x: 0, y: 0, ...SLIDE_SIZE }, slide));
}

test.each([
  ['שלום עולם', 'rtl'],
  ['LRTA* נתקע', 'rtl'],
  ['daRTAA* ضد RTAA*', 'rtl'],
  ['שלום means hello', 'ltr'],
  ['LRTA* 190', 'ltr'],
  ['\u200fOpen and Closed', 'rtl'],
  ['\u200eשלום עולם', 'ltr'],
])('%s runs %s', (text, direction) => {
  expect(detectTextDirection(text)).toBe(direction);
});

test.each([
  ['LRTA* נתקע אחרי 190 צעדים.', ['צעדים.', '190', 'נתקע אחרי', 'LRTA*']],
  ['يحتاج aLSS إلى ١٢ خطوة', ['خطوة', '١٢', 'إلى', 'aLSS', 'يحتاج']],
  ['The word שלום עולם means hello', ['The word', 'שלום עולם', 'means hello']],
  ['אחד 😀 שתיים', ['אחד 😀 שתיים']],
  ['אחד C++\u200e שתיים', ['שתיים', 'C++\u200e', 'אחד']],
])('the caption %s is seen in the right order', (caption, wanted) => {
  expect(captionLines(caption).map(textsOf)).toEqual([wanted]);
});

test('the pixels of a right-to-left line have its first word on the right, and its last sign on the left', () => {
  const raster = new RasterSurface({ width: 400, height: 60 });
  new FigureCanvas(raster, 'light').drawText('שששש שש .', 10, 30, { size: 30, colour: 0 });
  const { data } = raster.context.getImageData(0, 0, 400, 60);
  const columns = Array.from({ length: 400 }, (_, x) =>
    Array.from({ length: 60 }, (_, y) => data[4 * (400 * y + x) + 3]).some(Boolean) ? '#' : ' ',
  );
  const words = columns.join('').trim().split(/ {8,}/);
  expect(words.map(({ length }) => Math.round(length / 21))).toEqual([0, 2, 4]);
});

test('a wrapped line keeps the direction of its paragraph, even with no Hebrew of its own', async () => {
  const text = `${'מילה '.repeat(22)}${'LSS-LRTA* '.repeat(12)}aLSS.`;
  const deck = await deckOf(`## A\n\n<!-- ${text} -->`);
  const [page] = buildNotesPages(deck, [createSlideDrawers(deck.slides[0], undefined, true)], 'light');
  const notes = linesOf((sheet) => page.draw(sheet.surface)).slice(0, -1);
  for (const lines of [captionLines(text), await slideLines(`## A\n\n${text}`), notes]) {
    expect(textsOf(lines.at(-1))).toEqual(['.', expect.stringMatching(/^[ -~]*aLSS$/)]);
  }
});

test('a right-to-left slide orders its emphasis, code, list numbers and columns from the right margin', async () => {
  const lines = await slideLines(
    '## כותרת\n\nאחד **שתיים** `f(s)` שלוש\n\n1. פריט\n2. RTAA*\n\n| שם | עלות |\n|-|-|\n| אב | 12 |',
  );
  expect(lines.map(textsOf)).toEqual([
    ['כותרת'],
    ['שלוש', 'f(s)', 'שתיים', 'אחד'],
    ['פריט', '.', '1'],
    ['RTAA*', '.', '2'],
    ['עלות', 'שם'],
    ['12', 'אב'],
  ]);
  for (const line of lines) expect(rightOf(line)).toBeGreaterThan(0.94 * SLIDE_SIZE.width);
});

test("a page's markup gives the direction of its words", async () => {
  const [slide] = (await deckOf('## LRTA* נתקע\n\n- אחד\n\nPlain words')).slides;
  expect(slideToFallbackHtml(slide, 0, undefined)).toMatch(
    /<h2 dir="rtl">LRTA\*\u200e נתקע<\/h2>\s*<ul dir="rtl">.*<p>Plain words/s,
  );
});

test.skipIf(!hasBrowser)('a page paints a right-to-left title from the right', async () => {
  const { path } = await exportFile(['demo', writeTempFile('a.md', '## LRTA* נתקע אחרי 190 צעדים\n\nText')]);
  const painted = await paintedOn(await open(path));
  const title = painted.slice(0, 4).sort((a, b) => a.x - b.x);
  expect(textsOf(title)).toEqual(['צעדים', '190', 'נתקע אחרי', 'LRTA*']);
});
