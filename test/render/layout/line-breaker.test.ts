import fc from 'fast-check';
import { expect, test } from 'vitest';
import { breakPlainText, INLINE_BOX, LineBreaker } from '../../../src/render/layout/line-breaker.js';
import { displayWidth } from '../../../src/render/text/text-width.js';

const textsOf = (lines) => lines.map(({ runs }) => runs.map(({ text }) => text).join(''));
const breakSpans = (spans, width, measure = displayWidth) => new LineBreaker(spans, measure).breakLines(width);

test.each([
  ['one two three', 7, ['one two', 'three']],
  ['one two three', 6, ['one', 'two', 'three']],
  ['  one  two   three  ', 8, ['one  two', 'three']],
  ['see abcdefghij now', 6, ['see ab', 'cdefgh', 'ij now']],
  ['实时启发式搜索', 5, ['实时', '启发', '式搜', '索']],
  ['e\u0301e\u0301e\u0301', 2, ['e\u0301e\u0301', 'e\u0301']],
  ['a 10\u00a0ms', 5, ['a', '10\u00a0ms']],
  ['אחד שתיים שלוש', 9, ['אחד שתיים', 'שלוש']],
  ['ab', 0, ['a', 'b']],
  ['  ', 5, []],
])('%j at width %i breaks into %j', (text, width, lines) => {
  expect(breakPlainText(text, width, displayWidth)).toEqual(lines);
});

test('a line feed forces a break, and two leave an empty line', () => {
  const spans = ['one ', '\n', '\n', ' two three'].map((text) => ({ text }));
  const breaker = new LineBreaker(spans, displayWidth);
  expect(textsOf(breaker.breakLines(80))).toEqual(['one', '', 'two three']);
  expect([breaker.minWidth(), breaker.naturalWidth()]).toEqual([5, 9]);
});

test('a word stays whole when its style changes, and each span gives one run on a line', () => {
  const [before, code, after] = [{ text: 'we now call ' }, { text: 'f(s)', code: true }, { text: ', so' }];
  expect(breakSpans([before, code, after], 16)).toEqual([
    { runs: [{ span: before, text: 'we now call' }], width: 11 },
    {
      runs: [
        { span: code, text: 'f(s)' },
        { span: after, text: ', so' },
      ],
      width: 8,
    },
  ]);
});

test('a span that is kept together is broken only if it is wider than a line', () => {
  const spans = [{ text: 'so ' }, { text: 'g + h', keepTogether: true }];
  expect(textsOf(breakSpans(spans, 6))).toEqual(['so', 'g + h']);
  expect(textsOf(breakSpans(spans, 3))).toEqual(['so', 'g +', 'h']);
});

test('an inline box has its own width, keeps its punctuation, and is never split', () => {
  const spans = [{ text: 'so ' }, { text: INLINE_BOX, width: 7 }, { text: ', yes' }];
  const widthsAt = (width) =>
    breakSpans(spans, width, (text, span) => span.width ?? text.length).map((line) => line.width);
  expect([15, 11, 10, 5].map(widthsAt)).toEqual([[15], [11, 3], [2, 8, 3], [2, 7, 5]]);
});

test('balancing evens out the lines without adding one, for as long as the caller asks', () => {
  const breaker = new LineBreaker([{ text: 'one two three four' }], displayWidth);
  const balanced = (shouldNarrow) => textsOf(breaker.breakLines(14, { widths: [12, 10, 8, 6], shouldNarrow }));
  expect(balanced(() => true)).toEqual(['one two', 'three four']);
  expect(balanced(() => false)).toEqual(['one two three', 'four']);
});

test.each([
  ['the sum of its letters', (text) => text.length],
  ['less than the sum of its words', (text) => text.length + 2],
  ['more than the sum of its words', (text) => 1.5 * text.length - 0.5],
])("if a line's width is %s, every line fits and is full, and no text is lost", (_, measure) => {
  const words = fc.array(fc.stringMatching(/^[a-z]{1,12}$/), { minLength: 1, maxLength: 20 });
  const property = fc.property(words, fc.integer({ min: 3, max: 40 }), (all, width) => {
    const lines = breakPlainText(all.join(' '), width, measure);
    expect(lines.join('').replaceAll(' ', '')).toBe(all.join(''));
    expect(lines.filter((line) => measure(line) > width || line !== line.trim())).toEqual([]);
    if (all.some((word) => measure(word) > width)) return;
    expect(lines.join(' ')).toBe(all.join(' '));
    for (const [i, next] of lines.slice(1).entries()) {
      expect(measure(`${lines[i]} ${next.split(' ')[0]}`)).toBeGreaterThan(width);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 200 });
});
