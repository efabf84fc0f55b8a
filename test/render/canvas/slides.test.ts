import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RasterSurface } from '../../../src/export/images/skia-surface.js';
import { FigureCanvas } from '../../../src/render/canvas/figure-canvas.js';
import { drawCanvasTextSlide } from '../../../src/render/canvas/slides/text-slide.js';

const word = fc.oneof(
  { weight: 12, arbitrary: fc.stringMatching(/^[a-zA-Z]{1,11}$/) },
  { weight: 1, arbitrary: fc.constant('W'.repeat(70)) },
);
const words = fc.array(word, { minLength: 1, maxLength: 7 }).map((all) => all.join(' '));
const phrase = fc.record({
  text: words.map((text) => `${text} `),
  bold: fc.boolean(),
  italic: fc.boolean(),
  code: fc.boolean(),
});
const text = fc.array(phrase, { minLength: 1, maxLength: 2 });
const some = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength });
const kind = (name, fields) => fc.record({ kind: fc.constant(name), ...fields });
const paragraph = kind('paragraph', { text });
const code = kind('code', { lines: some(words.map((line) => `    ${line}`)) });
const list = (item) => kind('list', { first: fc.constantFrom(undefined, 9), items: some(some(item, 2)) });
const block = fc.oneof(
  paragraph,
  code,
  list(fc.oneof(paragraph, code, list(paragraph))),
  kind('heading', { level: fc.constant(2), text }),
  kind('quote', { blocks: some(paragraph) }),
  kind('table', { align: fc.constant(['left', 'centre', 'right']), rows: some(fc.tuple(text, text, text)) }),
);
const slide = fc.oneof(
  fc.record({ cover: fc.constant(false), title: fc.oneof(words, fc.constant('')), blocks: some(block) }),
  fc.record({ cover: fc.constant(true), title: words, blocks: some(paragraph) }),
);

function lettersIn(part) {
  if (typeof part === 'string') return part.replace(/[^a-z]/gi, '');
  if (Array.isArray(part)) return part.map(lettersIn).join('');
  return lettersIn(part.text ?? part.lines ?? part.items ?? part.rows ?? part.blocks);
}

test.each([
  [960, 540],
  [390, 640],
])('at %i x %i, a slide has all its words, in order, inside it and clear of each other', (width, height) => {
  const property = fc.property(slide, (given) => {
    const boxes = [];
    const surface = new RasterSurface({ width, height });
    surface.interceptText = ({ text, x, y, width: length, textStyle }) =>
      boxes.push({ text, left: x, right: x + length, top: y - 0.7 * textStyle.size, bottom: y }) > 0;
    drawCanvasTextSlide(new FigureCanvas(surface, 'light'), { x: 0, y: 0, width, height }, given);
    expect(lettersIn(boxes)).toBe(lettersIn([given.title, given.blocks]));
    expect(
      boxes.filter(({ left, top, right, bottom }) => left < 0 || top < 0 || right > width || bottom > height),
    ).toEqual([]);
    const overlap = (a, b) => a.left < b.right - 0.5 && b.left < a.right - 0.5 && a.top < b.bottom && b.top < a.bottom;
    expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => overlap(a, b)))).toEqual([]);
  });
  fc.assert(property, { seed: 11, numRuns: 40, endOnFailure: true });
});
