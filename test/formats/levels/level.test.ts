import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { formatGridRows } from '../../../src/formats/levels/grid/level-grid.js';
import { parseAnyLevel } from '../../../src/formats/levels/parse-any-level.js';
import { sanitizeText } from '../../../src/formats/text.js';
import { createSetup } from '../../../src/run/setup.js';
import { decodeText } from '../../../src/system/files/decode-text.js';

const read = (content) => parseAnyLevel(decodeText(Buffer.from(content), 'a.txt'), 'a.txt');
const summary = (level) => ({ name: level.name, options: level.options, rows: formatGridRows(level) });

const LEVEL = 'name: Café “trap”\nmoves: 8\n\n#..#\n.S#G\n';
const MAP = 'type octile\nheight 2\nwidth 4\nmap\n.GS@\nOTW.\n';

const SAVED_AS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16 LE': (text) => iconv.encode(text, 'utf16le', { addBOM: true }),
  'UTF-16 BE with no mark': (text) => iconv.encode(text, 'utf16be'),
  'Windows-1252': (text) => iconv.encode(text, 'windows1252'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines': (text) => `\n  \n${text.replaceAll('\n', '\n\n')}     \n`,
  'trailing blanks': (text) => text.replaceAll('\n', ' \t\n'),
  'an indent': (text) => text.replace(/^/gm, '    '),
  'a tab indent': (text) => text.replace(/^/gm, '\t'),
  'a title': (text) => `Level 3: the big one\n${text}`,
  comments: (text) => text.replaceAll('\n', '\n; S#G\n'),
  'the other letter case': (text) =>
    text.replace(/^[a-z]+|[SGOTW]/gm, (s) => (s < 'a' ? s.toLowerCase() : s.toUpperCase())),
  'no last newline': (text) => text.trimEnd(),
};

describe.each(Object.entries(SAVED_AS))('with %s', (_, save) => {
  test('a level reads the same', () => {
    expect(summary(read(save(LEVEL)))).toEqual({ name: 'Café “trap”', options: { moves: 8 }, rows: ['#..#', '.S#G'] });
  });
  test('a map reads the same', () => {
    expect(summary(read(save(MAP)))).toEqual({ name: 'a', options: { moves: 8 }, rows: ['...#', '###.'] });
  });
});

test('roguelike glyphs, with spaces for floor, even in whole rows', () => {
  expect(formatGridRows(read('    \n#@ #\n    \n#>  \n'))).toEqual(['....', '#S.#', '....', '#G..']);
});

test('a byte that is not valid in UTF-8 spoils only itself', () => {
  expect(read(Buffer.concat([Buffer.from('name: Zoë é '), Buffer.from([0xe9]), Buffer.from('\nSG')])).name).toBe(
    'Zoë é \ufffd',
  );
});

test('a title names the level', () => {
  expect(read('# My maze\nS.G').name).toBe('My maze');
  expect(read('Moves to try\nS..........G').name).toBe('Moves to try');
  expect(read('Eggs\n\nS..G').name).toBe('Eggs');
});

test.each([
  ['S..\n.G\n', 'a.txt:2:3: this row has 2 cells, but line 1 has 3'],
  ['S..\n.SG', 'a.txt:2:2: a second start; the first is on line 1, column 1'],
  ['  S.G\n  .x.', 'a.txt:2:4: unknown glyph "x"'],
  ['.x.\nS.G', 'a.txt:1:2: unknown glyph "x"'],
  ['XXX\nS.G', 'a.txt:1:1: unknown glyph "X"'],
  ['S.G\n.\x1b.', 'a.txt:2:2: unknown glyph U+001B'],
  ['move: 4\nSG', 'a.txt:1:1: unknown key "move". Did you mean "moves"?'],
  ['moves: 6\nSG', 'a.txt:1:8: moves: expected 4 or 8'],
  ['moves: 4\nmoves: 8\nSG', 'a.txt:2:1: "moves" is given twice'],
  ['ties: up, up\nSG', '"up" is listed twice'],
  ['algo: ./evil.mjs\nSG', 'loaded only from the command line'],
  ['SG\nmoves: 4', 'a.txt:2:1: "moves:" must come before the grid'],
  ['name: a\nabout the trap\nmoves: 4\nSG', 'a.txt:2:1: expected "key: value", not "about the trap"'],
  ['moves = 8\nS.G', 'a.txt:1:1: expected "key: value", not "moves = 8"'],
  ['name: a\nmoves 8\nS.G', 'a.txt:2:1: expected "key: value"'],
  ['name: a\nthe trap\nmoves: 4\nSG', 'a.txt:2:1: expected "key: value"'],
  ['XX XX\nS...G', 'a.txt:1:1: unknown glyph "X"'],
  ['name: empty', 'there is no grid'],
  ['', 'there is no grid'],
  ['S.G\0\0', 'not a text file'],
  [`SG${'.'.repeat(4095)}`, 'a.txt:1:4097: too wide'],
  ['version 1\n0 a.map 1 1 0 0 0 0 0', 'this is a scenario'],
  ['type octile\nheight 99999\nwidth 99999\nmap\n', 'a.txt:2:8: height 99999 is too large'],
  ['type octile\nheight 2\nwidth 2\nmap\n..\n.', 'a.txt:6:2: this row has 1 cell, but the width is 2'],
  ['type octile\nheight 2\nwidth 2\nmap\n..', 'ends after 1 of its 2 rows'],
  ['type octile\nheight 1\nwidth 2\nmap\n..\n..', 'a.txt:6:1: more rows'],
  ['type octile\nheight 1\nwidth 2\nmap\n.#', 'a.txt:5:2: unknown glyph "#"'],
  ['type octile\nheight 1\nmap\n..', '"width" must come before "map"'],
])('case %# is refused with its place and cause', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('a flag beats a key, and a key a default', () => {
  const level = read('k: 5\nmoves: 8\nS.G');
  expect(createSetup(level, { moves: 4 }).rules).toMatchObject({
    lookahead: 5,
    moves: 4,
    algorithms: [{ id: 'daRTAA' }],
  });
});

test('a start or goal must be given, inside, and on floor', () => {
  expect(() => createSetup(read('..G'))).toThrow('there is no start');
  expect(() => createSetup(read('S#G'), { start: [1, 0] })).toThrow('the start A2 (1,0) is a wall');
  expect(() => createSetup(read('S#G'), { goals: [[3, 0]] })).toThrow('outside a.txt, which is 3 x 1');
});

test("a map's own pair is far, connected, in the largest region, and fixed by the seed", () => {
  const map = read(`type octile\nheight 3\nwidth 24\nmap\n${`...@${'.'.repeat(20)}\n`.repeat(3)}`);
  const pairs = Array.from({ length: 10 }, (_, seed) => createSetup(map, { seed }));
  for (const { optimal } of pairs) expect(optimal).toSatisfy((cost) => cost > 12 && cost < 21);
  expect(new Set(pairs.map(({ start }) => start)).size).toBeGreaterThan(2);
  expect(createSetup(map, { seed: 3 })).toMatchObject({ start: pairs[3].start, goals: pairs[3].goals });
});

test('plain text has no escape codes and cannot reorder a line', () => {
  expect(sanitizeText('a\x1b[2J\u009b\u202e\t{b}')).toBe('a\ufffd[2J\ufffd\ufffd {b}');
});
