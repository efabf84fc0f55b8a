import { expect, test } from 'vitest';
import { createSeededRandom } from '../../src/engine/world/random.js';
import { parseAnyLevel } from '../../src/formats/levels/parse-any-level.js';
import { parseScenario } from '../../src/formats/levels/scenario.js';
import { parsePlainTalk } from '../../src/formats/talks/parse-plain-talk.js';
import { numberedLines, splitTextLines } from '../../src/formats/text.js';

test('lines are the same one at a time as all at once, whatever ends them', () => {
  const random = createSeededRandom(1);
  for (let i = 0; i < 5000; i++) {
    const text = Array.from({ length: random(12) }, () => '\r\r\n\n \ta;'[random(8)]).join('');
    const lines = text.split(/\r*\n|\r/);
    expect([splitTextLines(text), [...numberedLines(text)]]).toEqual([
      lines,
      lines.map((text, index) => ({ index, text })),
    ]);
  }
});

test.each(['\n', '\r', '\r\n', ' \n'])('a million of %j are one line to read, and still count', (blank) => {
  const gap = blank.repeat(1e6);
  expect([...numberedLines(`a${gap}b${gap}`)].map(({ index }) => index)).toEqual([0, 1, 1e6, 1e6 + 1, 2e6]);
  expect(() => parseAnyLevel(`S.${gap}?G`, 'a')).toThrow('a:1000001:1: unknown glyph');
  expect(parseAnyLevel(`type octile\nheight 1\nwidth 2\nmap${gap}..`, 'a').grid.width).toBe(2);
  expect(parseScenario(`version 1${gap}0 a.map 1 1 0 0 0 0 0`, 'a', () => {})[0].line).toBe(1e6 + 1);
  expect(() => parsePlainTalk(`level: a${gap}?`, 'a')).toThrow('a:1000001:1:');
});

test.each([
  ['#\n', 'a:200001:1: too many lines'],
  ['#,', 'a:1:1: too wide'],
])('a million of %j are refused before they are cut into cells', (piece, message) => {
  expect(() => parseAnyLevel(piece.repeat(1e6), 'a')).toThrow(message);
});

test('no-break spaces, which come with text pasted from a web page, are ordinary spaces', () => {
  expect(splitTextLines('name:\u00a0A\u00a0trap\nS\u00a0.\u00a0G')).toEqual(['name: A trap', 'S . G']);
});
