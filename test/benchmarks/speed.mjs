// The engine's time over that of the C++ baseline, on the same cases, in turn. Both must give the same runs.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Agent } from '../../dist/engine/search/agent.js';
import { findBuiltInAlgorithm } from '../../dist/engine/search/algorithms.js';
import { createSeededRandom } from '../../dist/engine/world/random.js';
import { pickCellInLargestComponent } from '../../dist/engine/world/random-cells.js';
import { Terrain } from '../../dist/engine/world/terrain.js';
import { resolveRules } from '../../dist/run/setup.js';
import { loadLevel } from '../../dist/system/files/load-level.js';
import { mapFile } from './maps.mjs';
import { milliseconds, printMachine, scratchFolder } from './support.mjs';

const MAPS = ['dao/brc202d', 'sc1/Ramparts', 'sc1/Enigma'];
const SOURCE = fileURLToPath(new URL('../baseline/baseline.cpp', import.meta.url));
const PAIRS = 8;
const ROUNDS = 3;

const baseline = join(scratchFolder(), 'baseline');
execFileSync('g++', ['-O3', '-march=native', '-std=c++17', SOURCE, '-o', baseline]);

const maps = MAPS.map((name) => {
  const path = mapFile(name);
  const terrain = new Terrain(loadLevel(path).grid, resolveRules({ moves: 8, cutCorners: true }));
  const random = createSeededRandom(1);
  const pairs = Array.from({ length: PAIRS }, () => [
    pickCellInLargestComponent(terrain, random),
    pickCellInLargestComponent(terrain, random),
  ]);
  return { path, terrain, pairs };
});

function measure(map, id, lookahead) {
  const { path, terrain, pairs } = map;
  const input = pairs.map((pair) => pair.flatMap((cell) => terrain.grid.point(cell)).join(' ')).join('\n');
  const rows = execFileSync(baseline, [path, id, String(lookahead), 'cut=1'], { input, encoding: 'utf8' }).split('\n');
  return pairs.map(([start, goal], i) => {
    const task = { start, goals: [goal], algorithm: findBuiltInAlgorithm(id), lookahead, maxMoves: Infinity };
    map.agent ??= new Agent(terrain, false, task);
    map.agent.begin(task);
    const ours = milliseconds(() => map.agent.finish());
    const [, moves, episodes, expansions, seconds] = rows[i].split(' ').map(Number);
    const { progress } = map.agent;
    assert.deepEqual([progress.moves, progress.episodes, progress.expansions], [moves, episodes, expansions]);
    return { ours, theirs: seconds * 1000, episodes };
  });
}

printMachine();
const table = [];
for (const algorithm of ['RTAA', 'daRTAA', 'LSS', 'daLSS']) {
  for (const k of [1, 16, 256]) {
    const rounds = Array.from({ length: ROUNDS }, () => maps.flatMap((map) => measure(map, algorithm, k)));
    // Other work on the machine only ever adds time, so each case counts at its fastest.
    const least = (key) => rounds[0].reduce((sum, _, i) => sum + Math.min(...rounds.map((runs) => runs[i][key])), 0);
    const perEpisode = (key) => Math.round((least(key) * 1e6) / least('episodes'));
    const ratio = Number((least('ours') / least('theirs')).toFixed(2));
    table.push({ algorithm, k, 'rtsim ns/episode': perEpisode('ours'), 'C++ ns/episode': perEpisode('theirs'), ratio });
  }
}
console.table(table);
const mean = Math.exp(table.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / table.length);
console.log(`geometric mean ${mean.toFixed(2)}`);
