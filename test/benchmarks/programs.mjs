// Times a move of an agent program in rtsim, against a bare round trip to the same program: the same messages written
// to a pipe, and each answer read back with blocking calls and not parsed.
// Usage: node test/benchmarks/programs.mjs [MOVES]
import { execFileSync, spawn } from 'node:child_process';
import { readFileSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Agent } from '../../dist/engine/search/agent.js';
import { parseAnyLevel } from '../../dist/formats/levels/parse-any-level.js';
import { MoveGuard } from '../../dist/run/move-guard.js';
import { MoveHeartbeat } from '../../dist/run/move-heartbeat.js';
import { createAgentTask, createSetup } from '../../dist/run/setup.js';
import { loadAlgorithm } from '../../dist/system/modules/load-algorithm.js';
import { milliseconds, printMachine, quantile, scratchFolder } from './support.mjs';

const MOVES = Number(process.argv[2] ?? 20_000);
const ROUNDS = 9;

const example = (name) => fileURLToPath(new URL(`../../docs/examples/${name}`, import.meta.url));
const folder = scratchFolder();
const compiled = join(folder, 'lrta');
execFileSync('g++', ['-std=c++17', '-O2', '-o', compiled, example('lrta.cpp')]);

// A room whose only door is on the far side from the goal, which keeps LRTA* busy for longer than the benchmark.
const rows = ['.'.repeat(103), `.${'#'.repeat(101)}.`, ...Array(50).fill(`${'.'.repeat(101)}#.`)];
const level = [...rows, `${'.'.repeat(100)}S#G`, ...rows.toReversed()].join('\n');
const setup = createSetup(parseAnyLevel(level, 'room'), { maxMoves: MOVES });
const guard = new MoveGuard({ heartbeat: new MoveHeartbeat().buffer, timeout: undefined }, 'room');

async function createRun(path) {
  const task = createAgentTask(setup, await loadAlgorithm(path));
  const agent = new Agent(setup.terrain, false, task);
  return () => {
    agent.begin(task);
    guard.finish(agent);
    if (agent.progress.moves !== MOVES) throw new Error(`the run ended after ${agent.progress.moves} moves`);
  };
}

/** Returns the text that rtsim sends for each move. Both starters make the same moves, so they get the same text. */
async function captureRequests() {
  const [script, log] = [join(folder, 'capture'), join(folder, 'requests')];
  const python = `import sys\nlog = open(${JSON.stringify(log)}, "w", 1)\nsys.stdin = (log.write(line) and line for line in sys.stdin)`;
  writeFileSync(`${script}.py`, `${python}\n${readFileSync(example('lrta.py'), 'utf8')}`);
  (await createRun(`${script}.py`))();
  const [start, first, ...rest] = readFileSync(log, 'utf8').split(/(?<=\n)/);
  return [start + first, ...rest];
}

function createBareRun([command, ...args], requests) {
  const child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
  const [input, output] = [child.stdin._handle, child.stdout._handle];
  output.readStop();
  output.setBlocking(true);
  child.unref();
  const buffer = Buffer.alloc(4096);
  return () => {
    for (const request of requests) {
      writeSync(input.fd, request);
      while (buffer[readSync(output.fd, buffer) - 1] !== 10);
    }
  };
}

/** Returns the elapsed time and this process's CPU time, in microseconds for each move. */
function measure(run) {
  const before = process.cpuUsage();
  const elapsed = (1000 * milliseconds(run)) / MOVES;
  const { user, system } = process.cpuUsage(before);
  return { elapsed, cpu: (user + system) / MOVES };
}

printMachine();
const requests = await captureRequests();
const table = {};
for (const [name, command] of [
  ['lrta.py', ['python3', example('lrta.py')]],
  ['lrta.cpp', [compiled]],
]) {
  const runs = [createBareRun(command, requests), await createRun(command.at(-1))];
  for (const warmUp of runs) warmUp();
  const rounds = Array.from({ length: ROUNDS }, () => runs.map(measure));
  const median = (read) => Number(quantile(rounds.map(read), 0.5).toFixed(2));
  table[name] = {
    'bare, µs': median(([bare]) => bare.elapsed),
    'rtsim, µs': median(([, rtsim]) => rtsim.elapsed),
    ratio: median(([bare, rtsim]) => rtsim.elapsed / bare.elapsed),
    'extra CPU in rtsim, µs': median(([bare, rtsim]) => rtsim.cpu - bare.cpu),
  };
}
console.table(table);
process.exit();
