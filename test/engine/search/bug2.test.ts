import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Seek } from '../../../src/playback/race/seek.js';
import { createFormatter, describeEpisode } from '../../../src/run/episode-text.js';
import { agentOf, drawings, flagSets, forAll, movesOf, resultsOf, setupOf } from '../../support/levels.js';
import { hasTool, ROOT } from '../../support/process.js';
import { raceAt } from '../../support/races.js';

const RUN_PLAIN = `
import json, sys
from plain import Run
runs = [Run(rows, tuple(start), tuple(goal), moves, cut).bug2() for rows, start, goal, moves, cut in json.load(sys.stdin)]
print(json.dumps([{"path": run.path, "expansions": run.expansions} for run in runs]))`;

test.each([
  ['fig12', 52],
  ['jar', 54],
  ['bottle', 110],
  ['caves', 159],
  ['maze', 322],
])('it crosses %s in %i moves', (level, moves) => {
  expect(movesOf(level, { algo: 'Bug2' })).toEqual([moves]);
});

test.skipIf(!hasTool('python3'))('it matches the plain Python move for move, under any options', () => {
  const samples = fc.sample(fc.tuple(drawings(14), flagSets(['Bug2'], true)), { seed: 2012, numRuns: 600 });
  const runs = samples
    .map(([drawing, flags]) => {
      // The plain version takes one goal.
      const rows = drawing
        .join('\n')
        .replace(/G(?=[^G]*G)/, '.')
        .split('\n');
      return { rows, flags, result: resultsOf(rows, flags)[0] };
    })
    .filter(({ result }) => result.status !== 'unreachable');
  const input = JSON.stringify(
    runs.map(({ rows, flags, result: { path } }) => [rows, path[0], path.at(-1), flags.moves, flags['cut-corners']]),
  );
  const output = execFileSync('python3', ['-B', '-c', RUN_PLAIN], { cwd: join(ROOT, 'test/baseline'), input });
  expect(runs.length).toBeGreaterThan(300);
  expect(runs.map(({ result }) => result)).toMatchObject(JSON.parse(String(output)));
});

test('it reaches a goal whenever it can, and repeats its path in every trial', () => {
  forAll(1500, drawings(), flagSets(['Bug2'], true), (rows, flags) => {
    const [first, second] = resultsOf(rows, { ...flags, trials: 2 });
    fc.pre(first.status !== 'unreachable');
    expect(first).toMatchObject({ status: 'solved', episodes: first.moves, expansions: first.moves });
    expect(second).toMatchObject({ path: first.path, converged: true });
  });
});

const SEALED = ['.......', '..###..', 'S.#G#..', '..###..', '......G'];

test('it goes once round a goal that is sealed off, and then heads for the next', () => {
  const agent = agentOf(setupOf(SEALED, { algo: 'Bug2' }));
  const log = [];
  while (agent.progress.status === 'running') {
    agent.move(Infinity);
    log.push(describeEpisode(agent.planner.explain(), createFormatter(agent.terrain.grid)));
  }
  expect(agent.progress.status).toBe('solved');
  expect(log.slice(0, 3)).toEqual([
    'At C1: it goes on to C2. Following the line.',
    'At C2: a wall blocks the line to the goal, so it turns right, to D2.',
    'At D2: it goes on to E2. Following the wall.',
  ]);
  expect(log[17]).toBe('At C2: C4 is sealed off, so it heads for E7.');
});

test('it can be rewound', () => {
  const race = raceAt(SEALED, { algo: 'Bug2' }, 1000);
  const [{ path }] = resultsOf(SEALED, { algo: 'Bug2' });
  for (const move of [5, 20, 0, 18]) {
    new Seek(race, { trial: 1, move }).advance();
    expect(race.setup.terrain.grid.point(race.racers[0].agent.progress.at)).toEqual(path[move]);
  }
});
