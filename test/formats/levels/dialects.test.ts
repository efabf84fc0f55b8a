import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { createSeededRandom } from '../../../src/engine/world/random.js';
import { formatCommandLine } from '../../../src/formats/command-line.js';
import { formatLevel } from '../../../src/formats/levels/format-level.js';
import { GRID_DIALECTS } from '../../../src/formats/levels/grid/dialects.js';
import { formatGlyphRoles, parseGlyphRoles } from '../../../src/formats/levels/grid/glyph-roles.js';
import { formatGridRows } from '../../../src/formats/levels/grid/level-grid.js';
import { parseAnyLevel } from '../../../src/formats/levels/parse-any-level.js';
import { loadLevel } from '../../../src/system/files/load-level.js';
import { loadTalk } from '../../../src/terminal/talk-files/load-talk.js';
import { scratchFolder } from '../../support/process.js';

const read = (text, glyphs?) => parseAnyLevel(text, 'a.txt', glyphs && parseGlyphRoles(glyphs));
const picture = (level) => formatGridRows(level).join('/');
const edited = (level, rows) => formatLevel(level.source, read(rows.replaceAll('/', '\n')));
const map = (...rows) => `type octile\nheight ${rows.length}\nwidth ${rows[0].length}\nmap\n${rows.join('\n')}`;

test.each([
  ['S...\n###.\nE...', 'S.../###./G...'],
  ['s#\n.f', 'S#/.G'],
  ['A  \n## \nB  \n###', 'S../##./G../###'],
  ['E  \n## \nS  \n###', 'G../##./S../###'],
  ['█ █S █\n█G   █', '#.#S.#/#G...#'],
  ['My maze\n█████\n█S E█', '#####/#S.G#'],
  ['#### Maze ####\n#S..........E#', '#S..........G#'],
  ['%%%%%%\n%P G %\n%%%%o%\n%.  .%', '######/#S...#/####.#/#G..G#'],
  ['%%%%\n\n%P.%\n\n%%%%', '####/#SG#/####'],
  ['4\n3\n@___\n###_\n*___', 'S.../###./G...'],
  ['2 3\nS.#\n#.E', 'S.#/#.G'],
  ['S,.,#,\n#,.,G,\n,,,', 'S.#/#.G'],
  [';;S\n#;;\n;G;#', '..S/#../.G#'],
  ['\t\t\nS\t\t#\n#\t\tG', '.../S.#/#.G'],
  ["[\n ['S', '#'],\n ['.', 'G']\n]", 'S#/.G'],
  ['|S|#|\n|.|G|', 'S#/.G'],
  ['left,right\nS,#\n.,G', 'S#/.G'],
  ['|S| |\n|#|#|\n| |G|', 'S./##/.G'],
  ['maze = [\n  "S# ",\n  "  E"\n];', 'S#./..G'],
  ['⬛\ufe0f⬛\ufe0f⬛\ufe0f\nS⬜\ufe0fE', '###/S.G'],
  [map('.E.E', '@@@S'), '..../###.'],
  ['glyphs: wall=*, floor=-, start=e, goal=x\ne-*\n*-x', 'S.#/#.G'],
])('%j loads as it is', (text, rows) => {
  const level = read(text);
  expect([picture(level), level.warnings]).toEqual([rows, []]);
});

test.each([
  ['0,0\n1,0', 'wall=1,floor=0', '../#.'],
  ['2 3\n0  1  0\n0  0  1', 'wall=1,floor=0', '.#./..#'],
  ['-1 0 2\n 0 -1 3', 'wall=-1,floor=0,start=2,goal=3', '#.S/.#G'],
  ['1E+00,0E+00\n0E+00,1E+00', 'wall=1,floor=0', '#./.#'],
  ['1.0,0.0\n0.0,1.0', 'wall=1 floor=0', '#./.#'],
  ['+-+\n|S|\n+G+', 'wall=+-|', '###/#S#/#G#'],
  ['🧱🐭\n🧀🧱', 'wall=🧱,start=🐭,goal=🧀', '#S/G#'],
  ['S::\n::G', 'wall=:', 'S##/##G'],
  ['S;.\n;.G', 'wall=;', 'S#./#.G'],
  ['S,.\n.,G', 'wall=,', 'S#./.#G'],
  ['S/#\n./G', 'separator=/', 'S#/.G'],
  ['S    \n#### \nG    ', 'floor=space', 'S..../####./G....'],
  ['S,,\n#,#,\n,G,', 'floor=space', 'S../##./.G.'],
  ['S . G', 'floor=space', 'S...G'],
  ['# # #\n# S\n  G #', 'separator=space', '###/#S./.G#'],
  ['glyphs: wall=x,floor=o\nSxoG', 'floor=x', 'S..G'],
  [map('AAB', '@WS'), 'floor=ABW,start=S', '.../#.S'],
])('%j loads with --glyphs %s', (text, glyphs, rows) => {
  const level = read(text, glyphs);
  expect([picture(level), level.warnings]).toEqual([rows, []]);
});

test.each([
  ['# # #\n# S .\n# # #\n. G #', '###/#S./###/.G#', 'a.txt:1: the blanks were read as separators'],
  ['# S #\n# # #\n# G #', '#.S.#/#.#.#/#.G.#', '--glyphs separator=space'],
  ['S  .\n#  #\n.  G', 'S.../#..#/...G', '--glyphs separator=space'],
  ['S    \n#### \nG    ', 'S.../####/G...', 'a.txt:1:5: column 5 is blank in every row'],
  [' S#\n ##\n G#', 'S#/##/G#', 'a.txt:1:1: column 1 is blank in every row'],
  ['S,,\n#,#,\n,G,', 'S./##/.G', 'a.txt:1: the last column is empty in every row'],
  ['#,S\n,\n#,G', '#S/#G', 'a.txt:2: this empty line was left out'],
  ['S ##\n\n## G\n####', 'S.##/##.G/####', 'a.txt:2: this empty line was left out'],
  ['####\nA\n## B', '####/S.../##.G', 'a.txt:2: this row is short'],
  ['5\n3\n@___#\n_##__\n___#*\n1_2_3_4\n', 'S...#/.##../...#G', 'a.txt:6: the grid already has its stated size'],
  ['2\n3\n@_#\n#_*\n1_2', 'S.#/#.G', 'a.txt:5: the grid already has its stated size'],
  ['Maze\n3\n2\nS.#\n#.G\n\nAuthor: me\nSolve it', 'S.#/#.G', 'a.txt:7: the grid already has its stated size'],
  ['A.BB\n....', 'S.GG/....', 'each of the 2 "B" was read as a goal'],
])('%j has two readings, and a note', (text, rows, note) => {
  const level = read(text);
  expect([picture(level), level.warnings]).toEqual([rows, [expect.stringContaining(note)]]);
});

test.each([
  ['0,0\n1,0', 'a.txt:1:1: unknown glyph "0". The grid has "0" "1". Say what they mean, as in --glyphs wall=1,floor=0'],
  ['***\ne-x\n*-*', "--glyphs 'wall=*,floor=-,start=e,goal=x'"],
  ['S, ., ?\n., ., G', 'a.txt:1:6: unknown glyph "?"'],
  ['@**X\n@@**', "--glyphs 'wall=@,floor=*,goal=X'"],
  ['S.#\n#.G\n...\n\nSolve it', 'Line 5 is not as wide as the rest'],
  ['#DIV/0!,.,.\nS,#,.\n.,.,G', 'a.txt:1:1: unknown glyph "#DIV/0!"'],
  ['%%%%\n%S.G', 'unknown glyph "%"'],
  ['#P.G', 'unknown glyph "P"'],
  ['****\n@__*', 'unknown glyph "*"'],
  ['S.E\n..G', 'unknown glyph "E"'],
  ['█▓▓█\n█SG█', 'unknown glyph "▓"'],
  ['4\n3\n@___\n*___', 'a.txt:1:1: the size is given as 4 x 3, but the grid is 4 x 2'],
  ['4\n2\n@___\n*___\n#___', 'a.txt:1:1: the size is given as 4 x 2, but the grid is 4 x 3'],
  ['4\n2\n@___\n*___\nmoves: 8', '"moves:" must come before the grid'],
  ['4\n5\n@___\n____\n*___\n1_2_3', /^a.txt:6:1: unknown glyph "1".*Line 6 is not as wide.* not a row of the grid\.$/],
  ['S . .\n. G', 'a.txt:2:4: this row has 2 cells, but line 1 has 3'],
  ['%%%\n%P.\nmoves: 8', '"moves:" must come before the grid'],
  ['glyphs: goal=x\nSxG', 'unknown glyph "G"'],
  ['glyphs: wal=x\nSG', 'a.txt:1:9: glyphs: unknown role "wal". Did you mean "wall"?'],
  ['glyphs: wall=x,floor=x\nSG', '"x" cannot be both wall and floor'],
  ['glyphs: wall=\nSG', 'write wall=space'],
  [map('AABB', 'ACCB'), 'terrain costs are not supported'],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  ['go\nG', 'go', 'G'],
  ['* * *\n  S  \n#.#.G', '* * *', '..S../#.#.G'],
  ['#   \nG . ', 'a', '#../G..'],
  ['    \n; note\n> S', 'a', 'G.S'],
  ['\t   \n\tG S', 'a', 'G.S'],
])('%j reads as it did before there were dialects', (text, name, rows) => {
  expect([read(text).name, picture(read(text))]).toEqual([name, rows]);
});

test.each([
  ['#######\n#S-O-O#\n###|#|#\n#E-O#O#\n#######', 'floor=O-|', '#######/#S....#/###.#.#/#G..#.#/#######'],
  ['#####\n#S-O#\n#+#|#\n#+#E#', 'wall=+,floor=O-|', '#####/#S..#/###.#/###G#'],
  ['S11\n001\n11G', 'wall=0,floor=1', 'S../##./..G'],
  ['S00\n110\nG00', 'wall=1,floor=0', 'S../##./G..'],
  ['S0#0\n+0#G', 'wall=+,floor=0', 'S.#./#.#G'],
])('the glyphs suggested for %j let the goal be reached, if any can', (text, glyphs, rows) => {
  expect(() => read(text)).toThrow(formatCommandLine(['--glyphs', glyphs]));
  expect(picture(read(text, glyphs))).toBe(rows);
});

test('editing a level keeps the text after its grid', () => {
  expect(edited(read('3\n2\n@_#\n#_*\n1_2_3\n'), 'S..#/#..G/####')).toBe('4\n3\n@__#\n#__*\n####\n1_2_3\n');
});

test('a list of glyphs reads back as it was written', () => {
  const glyphs = new Map([...[...'tab', ',', ' '].map((glyph) => [glyph, 'wall']), ['-', 'floor'], ['1', 'floor']]);
  expect(parseGlyphRoles(formatGlyphRoles(glyphs))).toEqual(glyphs);
});

/** Rows in rtsim's glyphs, with a start, a goal, a wall and some floor. */
function randomRows(random) {
  const [width, height] = [2 + random(7), 2 + random(5)];
  const cells = Array.from({ length: width * height - 4 }, () => '#..'[random(3)]);
  for (const glyph of 'SG#.') cells.splice(random(cells.length + 1), 0, glyph);
  return Array.from({ length: height }, (_, y) => cells.slice(y * width, (y + 1) * width).join(''));
}

const STATED = [
  { name: 'stated', wall: '*', floor: '-', start: 'e', goal: 'x', flag: 'wall=*,floor=-,start=e,goal=x' },
  { name: 'digits', wall: '1', floor: '0', start: '2', goal: '3', flag: 'wall=1,floor=0,start=2,goal=3' },
];

describe.each([...GRID_DIALECTS, ...STATED])('random levels in the dialect $name', (dialect) => {
  const { wall, floor, start, goal, scenery = '', needsSizeLines: sized, flag } = dialect;
  const samples = (seed) => {
    const random = createSeededRandom(seed);
    const pick = (list) => list[random(list.length)];
    return Array.from({ length: 80 }, () => {
      const rows = randomRows(random);
      const pens = { '#': wall, '.': pick(floor), S: pick(start), G: pick(goal) };
      const gap = pick(['', '', ',', ', ', ';', '\t', '|', ...(pens['.'] === ' ' ? [] : [' '])]);
      const pen = (glyph) => (glyph === '.' && scenery && random(4) === 0 ? pick(scenery) : pens[glyph]);
      const drawn = rows.map((row) => [...row].map(pen).join(gap));
      const size = sized ? [rows[0].length, rows.length] : [];
      const text = [...pick([[], [], ['The maze'], ['moves: 4']]), ...size, ...drawn, ''].join(pick(['\n', '\r\n']));
      // Blanks leave two readings open where no row has two glyphs side by side, or an edge is blank.
      const isBlank = (x) => rows.every((row) => row.at(x) === '.');
      const inner = rows.some((row) => row.includes('.') && /[^.]/.test(row));
      const open = pens['.'] === ' ' && (isBlank(0) || isBlank(-1) || !inner || !/\S\S/.test(drawn.join('\n')));
      return { rows, text, open, other: randomRows(random) };
    }).filter(({ open }) => !open);
  };

  test('read as they were drawn', () => {
    for (const { rows, text } of samples(1)) expect(formatGridRows(read(text, flag)), text).toEqual(rows);
  });

  test('read back the same, with no flag, whatever the editor makes of them', () => {
    for (const { rows, text, other } of samples(2)) {
      const level = read(text, flag);
      for (const wanted of [rows.join('/'), other.join('/'), other.join('/').replace(/[SG#]/g, '.')]) {
        const saved = edited(level, wanted);
        const again = read(saved);
        expect([picture(again), again.name, again.options], saved).toEqual([wanted, level.name, level.options]);
        expect(picture(read(saved, flag)), saved).toBe(wanted);
      }
    }
  });
});

test.each([
  ['; mine\n%%%%%\n%PGo%\n%.  %\n', '#####/#S..#/#G#.#', '; mine\n%%%%%\n%PGo%\n%.% %\n'],
  ['%%%%\n%PG.\n', '####/#..G', 'glyphs: wall=%,floor=G,floor=space,start=P,goal=.\n%%%%\n% G.\n'],
  ['3\n2\n@_#\n__*\n', 'S.#./..G./....', '4\n3\n@_#_\n__*_\n____\n'],
  ['S, ., #\n., ., E\n', 'S##/..G', 'S, #, #\n., ., E\n'],
  ['[[S,.],\n [#,G]]\n', 'S#/#G', '[[S,#],\n [#,G]]\n'],
  ['["S.",\n "#G"]\n', 'S#/../#G', '["S#",\n "..",\n "#G"]\n'],
  ['S,#\n.,G\n,\n,\n', 'S/G', 'glyphs: wall=#,floor=.,start=S,goal=G,separator=comma\nS\nG\n'],
  ['glyphs: wall=;\nS;G\n', '##/##', '##\n##\n'],
])('the editor saves %j as its author drew it', (text, rows, saved) => {
  expect(edited(read(text), rows)).toBe(saved);
});

describe('a file', () => {
  const file = (name, content, folder = scratchFolder()) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

  test.each([
    [bytes('SG\n; caf', [0xe9]), 'a.txt:2:6: this is not UTF-8, so it was read as Windows-1252'],
    [bytes('name: Zoë é ', [0xe9], '\nSG'), 'a.txt:1:13: a byte that is not valid'],
    [bytes('\ufeffname: ', [0xe9], '\nSG'), 'a.txt:1:7: a byte that is not valid'],
    [bytes(iconv.encode('SG\n', 'utf16le'), [10]), 'a.txt:2:1: a byte that is not valid'],
  ])('that is not clean text gets a note (%#)', (content, note) => {
    expect(loadLevel(file('a.txt', content)).warnings).toEqual([expect.stringContaining(note)]);
  });

  test('with a byte that is not valid after a long stretch of ASCII still loads', () => {
    const { warnings } = loadLevel(file('a.txt', bytes('SG', '\n'.repeat(2e7), ';', [0xe9])));
    expect(warnings).toEqual([expect.stringContaining('a.txt:20000001:2:')]);
  });

  test('that is refused still gives its note', () => {
    expect(() => loadLevel(file('a.txt', bytes('S', [0xdb], 'G')))).toThrow(/unknown glyph "Û".*Windows-1252/);
  });

  test('of a talk takes glyphs, and has its note', async () => {
    const folder = scratchFolder();
    file('m.txt', 'e*\n-x', folder);
    const text = 'level: m.txt\nglyphs: wall=*,floor=-,start=e,goal=x\ncaption: Привет';
    const { slides, warnings } = (await loadTalk(file('a.talk', iconv.encode(text, 'cp1251'), folder))).deck;
    expect([picture(slides[0].scene.setup.level), warnings]).toEqual([
      'S#/.G',
      [expect.stringContaining('save it as UTF-8')],
    ]);
  });
});
