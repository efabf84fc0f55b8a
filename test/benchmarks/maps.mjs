// The maps that benchmarks run on: Moving AI's where RTSIM_REFERENCE has them, and else generated ones of the same size.
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { OptimalSolver } from '../../dist/engine/search/optimal-solver.js';
import { createSeededRandom } from '../../dist/engine/world/random.js';
import { Terrain } from '../../dist/engine/world/terrain.js';
import { parseAnyLevel } from '../../dist/formats/levels/parse-any-level.js';
import { resolveRules } from '../../dist/run/setup.js';
import { MAIN, scratchFolder } from './support.mjs';

/** What `gen` makes in place of each. Runs must be short on arena, and trials long on Inferno. */
const STAND_INS = {
  'dao/arena': 'rooms --size 49x49 --corridor 45',
  'dao/brc202d': 'rooms --size 530x481 --corridor 15',
  'dao/ost100d': 'rooms --size 1024x1025 --corridor 15',
  'sc1/Enigma': 'rooms --size 768x768 --corridor 15',
  'sc1/Inferno': 'maze --size 768x768 --corridor 31',
  'sc1/Ramparts': 'rooms --size 512x512 --corridor 15',
};
const SCENARIO_ROWS = 400;

/** The path of a map such as `dao/brc202d`. Its scenario lies beside it. */
export function mapFile(name) {
  const real = join(process.env.RTSIM_REFERENCE ?? '', 'movingai', `${name}.map`);
  if (process.env.RTSIM_REFERENCE && existsSync(real)) return real;
  console.error(
    `${name} is not here, so a generated map stands in for it, and the figures will differ from the manual's.`,
  );
  const seed = String(Object.keys(STAND_INS).indexOf(name) + 1);
  const args = [MAIN, 'gen', ...STAND_INS[name].split(' '), '--seed', seed];
  const { grid } = parseAnyLevel(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 24 }), name);
  const path = join(scratchFolder(), `${basename(name)}.map`);
  const row = (y) => Array.from({ length: grid.width }, (_, x) => (grid.isWall(grid.cell(x, y)) ? '@' : '.')).join('');
  const rows = Array.from({ length: grid.height }, (_, y) => row(y));
  writeFileSync(path, `type octile\nheight ${grid.height}\nwidth ${grid.width}\nmap\n${rows.join('\n')}\n`);
  writeFileSync(`${path}.scen`, `version 1\n${scenarioOf(grid, basename(path)).join('\n')}\n`);
  return path;
}

/** Pairs from near to far. */
function scenarioOf(grid, name) {
  const solver = new OptimalSolver(new Terrain(grid, resolveRules({ moves: 8 })));
  const random = createSeededRandom(1);
  const rows = [];
  while (rows.length < SCENARIO_ROWS) {
    const reach = 2 + Math.ceil((rows.length / SCENARIO_ROWS) ** 2 * grid.width);
    const start = [random(grid.width), random(grid.height)];
    const goal = start.map((at) => at + random(2 * reach) - reach);
    if (![start, goal].every((point) => grid.contains(...point) && !grid.isWall(grid.cell(...point)))) continue;
    const cost = solver.optimalCost(grid.cell(...start), [grid.cell(...goal)]);
    if (cost > 0 && cost < Infinity)
      rows.push([cost >> 2, name, grid.width, grid.height, ...start, ...goal, cost.toFixed(8)].join('\t'));
  }
  return rows;
}
