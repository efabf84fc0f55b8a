// How the cost of a batch depends on the map's size, on setting up cases, and on the number of jobs.
import { execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { Agent } from '../../dist/engine/search/agent.js';
import { findBuiltInAlgorithm } from '../../dist/engine/search/algorithms.js';
import { OptimalSolver } from '../../dist/engine/search/optimal-solver.js';
import { Grid } from '../../dist/engine/world/grid.js';
import { Terrain } from '../../dist/engine/world/terrain.js';
import { parseScenario } from '../../dist/formats/levels/scenario.js';
import { resolveRules } from '../../dist/run/setup.js';
import { loadLevel } from '../../dist/system/files/load-level.js';
import { readTextFile } from '../../dist/system/files/read-text-file.js';
import { mapFile } from './maps.mjs';
import { MAIN, megabytesOf, milliseconds, printMachine, scratchFolder, sleep } from './support.mjs';

const rules = resolveRules({ moves: 8 });
const taskOn = (grid, { start, goal }, id, lookahead) => ({
  start: grid.cell(...start),
  goals: [grid.cell(...goal)],
  algorithm: findBuiltInAlgorithm(id),
  lookahead,
  maxMoves: Infinity,
});
const rowsOf = (map) => parseScenario(readTextFile(`${map}.scen`), map, console.error);

printMachine();

// The same runs on a map, and on that map in the corner of one with ten times the cells.
const brc = mapFile('dao/brc202d');
const small = loadLevel(brc).grid;
const large = new Grid(Math.round(small.width * Math.sqrt(10)), Math.round(small.height * Math.sqrt(10)));
large.walls.fill(1);
for (let y = 0; y < small.height; y++) {
  large.walls.set(small.walls.subarray(small.cell(0, y), small.cell(small.width, y)), large.cell(0, y));
}
const sample = rowsOf(brc).filter((_, i) => i % 100 === 0);
for (const k of [1, 16]) {
  const agents = [small, large].map(
    (grid) => new Agent(new Terrain(grid, rules), false, taskOn(grid, sample[0], 'daRTAA', k)),
  );
  const perEpisode = (agent) => {
    let [ms, episodes] = [0, 0];
    for (const row of sample) {
      agent.begin(taskOn(agent.terrain.grid, row, 'daRTAA', k));
      ms += milliseconds(() => agent.finish());
      episodes += agent.progress.episodes;
    }
    return ms / episodes;
  };
  const rounds = [0, 1, 2].map(() => agents.map(perEpisode));
  const least = (i) => Math.min(...rounds.map((round) => round[i]));
  console.log(`time per episode, k=${k}, ten times the cells: ${(least(1) / least(0)).toFixed(2)}x`);
}

// Short runs on the largest map: the scenario's rows of optimal cost up to 100.
const ost = mapFile('dao/ost100d');
const terrain = new Terrain(loadLevel(ost).grid, rules);
const short = rowsOf(ost)
  .filter(({ length }) => length <= 100)
  .map((row) => taskOn(terrain.grid, row, 'daRTAA', 1));
const [agent, solver] = [new Agent(terrain, false, short[0]), new OptimalSolver(terrain)];
let spent = {};
for (let round = 0; round < 10; round++) {
  spent = { setup: 0, optimal: 0, run: 0 };
  for (const task of short) {
    spent.setup += milliseconds(() => agent.begin(task));
    spent.optimal += milliseconds(() => solver.optimalCost(task.start, task.goals));
    spent.run += milliseconds(() => agent.finish());
  }
}
const each = Object.entries(spent).map(([name, ms]) => `${name} ${((ms * 1000) / short.length).toFixed(0)}`);
console.log(`short runs on ost100d, microseconds each: ${each.join(', ')}`);

const folder = scratchFolder();
const batch = (map, out, ...args) => [MAIN, 'bench', map, '--out', join(folder, out), ...args];
const [one, two] = ['1', '2'].map((jobs) =>
  milliseconds(() =>
    execFileSync(process.execPath, batch(brc, `${jobs}.csv`, '-k', '1,16', '--jobs', jobs), { stdio: 'ignore' }),
  ),
);
console.log(`two jobs against one: ${(one / two).toFixed(2)}x as fast`);

const child = spawn(process.execPath, batch(ost, 'ost.csv', '-k', '1,512', '--cases', '10', '--jobs', '1'), {
  stdio: 'ignore',
});
let peak = 0;
for (; child.exitCode === null; await sleep(50)) {
  try {
    peak = megabytesOf(child.pid, 'VmHWM');
  } catch {
    // It has just ended.
  }
}
console.log(`the whole process with one worker on ost100d: ${peak} MB at its peak`);
