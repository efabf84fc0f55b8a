// The time and memory of `bench` and `report` on 180,000 rows, and on ten times as many.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { mapFile } from './maps.mjs';
import { MAIN, printMachine, scratchFolder } from './support.mjs';

const folder = scratchFolder();
const meter = join(folder, 'meter.cjs');
writeFileSync(
  meter,
  `if (require('node:worker_threads').isMainThread) {
    process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));
  }`,
);

function measure(...args) {
  const began = performance.now();
  const stdio = ['ignore', 'ignore', 'ignore', 'pipe'];
  const { status, output } = spawnSync(process.execPath, ['--require', meter, MAIN, ...args], { stdio });
  if (status !== 0) throw new Error(`rtsim ${args.join(' ')} failed`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
  return { seconds: (performance.now() - began) / 1000, cpu: (userCPUTime + systemCPUTime) / 1e6, mb: maxRSS / 1024 };
}

const arena = mapFile('dao/arena');

const ratios = (a, b) =>
  `${(a.seconds / b.seconds).toFixed(2)}x the time, ${(a.cpu / b.cpu).toFixed(2)}x the CPU time, ${(a.mb / b.mb).toFixed(2)}x the memory`;

printMachine();
const [few, many] = [30_000, 300_000].map((cases) => {
  const file = join(folder, `${cases}.csv`);
  const both = {
    bench: measure('bench', arena, '--cases', String(cases), '--jobs', '2', '--out', file),
    report: measure('report', file),
  };
  for (const [name, { seconds, cpu, mb }] of Object.entries(both)) {
    console.log(`${name}, ${6 * cases} rows: ${seconds.toFixed(1)} s, ${cpu.toFixed(1)} s of CPU, ${mb.toFixed(0)} MB`);
  }
  console.log(`report against bench: ${ratios(both.report, both.bench)}\n`);
  return both;
});
for (const name of ['bench', 'report']) console.log(`${name} on ten times the rows: ${ratios(many[name], few[name])}`);
