import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadLevel, run, startRun } from '../src/index.js';
import { runRtsim } from './support/commands.js';
import { ROOT } from './support/process.js';

const PAGE = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
const STEPS = PAGE.split(/^## /m).filter((section) => /^\d/.test(section));

/** Checks that the tutorial has this text, wherever its lines break. */
const says = (text) => expect(PAGE.replaceAll('\\*', '*').replace(/\s+/g, ' ')).toContain(text);
const resultOf = (level, options) => run(loadLevel(level), { maxMoves: 5000, ...options })[0];
const movesOf = (level, algorithm, options) => resultOf(level, { algorithm, ...options }).moves.toLocaleString('en');

function after(moves, level, options) {
  const agent = startRun(loadLevel(level), options);
  while (agent.moves < moves && agent.step());
  return agent;
}

test('each step has a picture and a command', () => {
  expect(STEPS).toHaveLength(10);
  for (const step of STEPS) expect(step).toMatch(/^!\[.*^```sh\nrtsim /ms);
});

test('the levels and options of its commands are valid', async () => {
  for (const [, options] of PAGE.matchAll(/^rtsim (?:play|walk) (.*)/gm)) {
    const runOptions = options.replace(/ --(paused|relief|overlay \w+|tick-rate \d+)/g, '');
    expect(await runRtsim(['run', ...runOptions.split(' ')]), options).toMatchObject({ status: 0, stderr: '' });
  }
});

test('breadth-first search, the heuristic and A*', () => {
  const options = { algorithm: 'astar', known: true };
  const [breadthFirst, aStar] = [resultOf('u-trap', { ...options, heuristic: 'zero' }), resultOf('u-trap', options)];
  says(`has ${breadthFirst.moves} moves. But it spreads in every direction, and needs ${breadthFirst.expansions} exp`);
  says(`a path of ${aStar.moves} moves, but with ${aStar.expansions} expansions`);
  const trueDistance = resultOf('u-trap', { ...options, start: 'D11' }).moves;
  says(`h is ${after(0, 'u-trap').h('D11')}, but the true distance is ${trueDistance}.`);
});

test('the fog, the lookahead and learning', () => {
  says('After 9 moves it finds the first wall');
  expect([8, 9].map((moves) => after(moves, 'u-trap').isWall('D12'))).toEqual([undefined, true]);

  const lookahead = after(1, 'u-trap', { lookahead: 3 });
  says(`That is D5, where f = 3 + ${lookahead.h('D5')} = 13.`);
  expect(lookahead.reason).toContain('D5 has the best f, 13.');

  const atWall = after(9, 'u-trap');
  for (const cell of ['C11', 'D10', 'E11']) says(`at least ${atWall.h(cell)} more. So the h of D11 cannot be 4.`);
  says(`raises it to ${after(10, 'u-trap').h('D11')},`);
  says(`it takes ${movesOf('u-trap', 'LSS')} moves. Why`);
});

test('the depression, and the two ways out', () => {
  const insideU = ([x, y]) => x >= 3 && x <= 10 && y >= 2 && y <= 4;
  const { path } = resultOf('u-trap', { path: true });
  says(`gets out after ${path.findLastIndex(insideU) + 1} moves`);

  says('At move 11, both agents have two neighbours with an f of 7.');
  expect(after(11, 'u-trap', { algorithm: 'aLSS' }).reason).toContain('D11 and C10 tie at f=7, but D11 is marked');
  says(`takes ${movesOf('u-trap', 'aLSS')} moves instead of ${movesOf('u-trap', 'LSS')}.`);

  const [border, marks, plain] = ['daLSS', 'aLSS', 'LSS'].map((algorithm) => movesOf('jar', algorithm));
  says(`it takes ${border} moves, where aLSS-LRTA* takes ${marks} and LSS-LRTA* takes ${plain}.`);
});

test('Figure 12', () => {
  says(`The goal is ${movesOf('fig12', 'astar', { known: true })} moves away`);
  says(`At move 5, LSS-LRTA* turns back, and it arrives after ${movesOf('fig12', 'LSS')} moves.`);
  expect(after(5, 'fig12', { algorithm: 'LSS' }).reason).toContain('B3 and A4 tie at f=8; the tie order takes B3');
  for (const algorithm of ['aLSS', 'daLSS']) says(`and takes ${movesOf('fig12', algorithm)} moves. So does daLSS`);
  says(`too, and takes ${movesOf('fig12', 'LSS', { ties: 'up,right,down,left' })} moves.`);

  const { path } = resultOf('fig12', { algorithm: 'aLSS', path: true });
  const roomCells = 12 * 7;
  expect(new Set(path.filter(([x]) => x >= 4).map(String)).size).toBe(roomCells);
});
