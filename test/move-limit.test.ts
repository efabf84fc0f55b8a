import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseLevel, run } from '../src/index.js';
import { runRtsim } from './support/commands.js';
import { scratchFolder } from './support/process.js';

test('in a test, an agent that circles fails instead of hanging, unless it has a limit of its own', () => {
  const level = parseLevel('S..G');
  const algorithm = { nextMove: ({ movesMade }) => (movesMade % 2 === 0 ? 'right' : 'left') };
  expect(() => run(level, { algorithm })).toThrow('still moving');
  expect(run(level, { algorithm, maxMoves: 30_000 })).toMatchObject([{ status: 'limit', moves: 30_000 }]);
});

test("so does one in a command that runs in the test's process", async () => {
  const cwd = scratchFolder();
  const path = Array.from({ length: 30_000 }, (_, move) => [move % 2, 0]);
  writeFileSync(join(cwd, 'line.txt'), 'S..G');
  writeFileSync(join(cwd, 'circles.json'), JSON.stringify({ path }));
  await expect(runRtsim(['run', 'line.txt', '--algo', './circles.json'], { cwd })).rejects.toThrow('still moving');
});
