import { expect, test } from 'vitest';
import * as rtsim from '../src/index.js';

test('the library exports just this', () => {
  expect(Object.keys(rtsim).sort()).toEqual(['InputError', 'loadLevel', 'parseLevel', 'run', 'startRun']);
});

test('it loads a level and runs agents', () => {
  const level = rtsim.loadLevel('fig12');
  expect(level).toMatchObject({ name: 'Figure 12', width: 16, height: 7 });
  expect(rtsim.run(level, { algorithm: 'LSS,aLSS' }).map(({ moves }) => moves)).toEqual([12, 190]);
});

test('it takes cells in either form, and every option of a run', () => {
  const results = rtsim.run(rtsim.parseLevel('S..\n..G'), {
    start: 'B1',
    goals: [[2, 0], 'A2'],
    lookahead: Infinity,
    moves: 8,
    ties: ['down'],
    cutCorners: true,
    known: true,
    trials: 2,
    maxMoves: undefined,
    path: true,
  });
  expect(results.map(({ path }) => path.join(' '))).toEqual(['0,1 1,0', '0,1 1,0']);
  expect(results[0].lookahead).toBe('inf');
});

test('a bad option is an InputError that names it', () => {
  const level = rtsim.loadLevel('fig12');
  expect(() => rtsim.run(level, { lookahead: 0 })).toThrow(rtsim.InputError);
  expect(() => rtsim.run(level, { algoritm: 'LSS' })).toThrow('Did you mean "algorithm"?');
});

test('it takes glyphs, and gives the notes', () => {
  const level = rtsim.parseLevel('e-*\n--x', 'a.txt', { glyphs: 'wall=*,floor=-,start=e,goal=x' });
  expect([level.notes, rtsim.run(level)[0].optimal]).toEqual([[], 3]);
  expect(rtsim.parseLevel('S . G').notes).toEqual([expect.stringContaining('level:1: the blanks were read as')]);
  expect(rtsim.run(rtsim.loadLevel('fig12', { glyphs: 'floor=#' }))[0].moves).toBeLessThan(12);
});

test('its functions can be given to map', () => {
  expect(['fig12', 'fig2a'].map(rtsim.loadLevel).map(rtsim.run)).toHaveLength(2);
  expect(['name: a\nSG'].map(rtsim.parseLevel)[0].name).toBe('a');
});

test('any wrong argument is an InputError', () => {
  const level = rtsim.loadLevel('fig12');
  const bare = Object.create(null);
  const wrong = [
    null,
    -1.5,
    Symbol('x'),
    () => {},
    [Symbol('x')],
    [bare],
    'no\0pe',
    new URL('file:///a.txt'),
    Buffer.from('S?'),
  ];
  const keys = 'algorithm lookahead moves ties cutCorners known start goals trials maxMoves seed glyphs'.split(' ');
  const calls = [
    ...[...wrong, undefined, bare].flatMap((value) => [
      () => rtsim.loadLevel(value),
      () => rtsim.parseLevel(value),
      () => rtsim.run(value),
    ]),
    ...wrong.flatMap((value) => [
      () => rtsim.loadLevel('fig12', value),
      () => rtsim.loadLevel('fig12', { glyphs: value }),
      () => rtsim.parseLevel('SG', 'a', value),
      () => rtsim.run(level, value),
    ]),
    ...[...wrong, bare].flatMap((value) => keys.map((key) => () => rtsim.run(level, { [key]: value }))),
    () => rtsim.run(level, { path: {} }),
    () => rtsim.parseLevel('SG', null),
    () => rtsim.loadLevel('fig12', { glyph: 'wall=*' }),
  ];
  for (const call of calls) expect(call).toThrow(rtsim.InputError);
  expect(() => rtsim.parseLevel(Buffer.from('SG'))).toThrow('text: expected a string, not a Buffer.');
});
