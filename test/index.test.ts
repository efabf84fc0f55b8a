import { expect, test } from 'vitest';
import * as rtsim from '../src/index.js';

test('the library exports just this', () => {
  expect(Object.keys(rtsim).sort()).toEqual(['InputError', 'loadLevel', 'parseLevel', 'run']);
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
