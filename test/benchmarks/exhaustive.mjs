// The time of `hunt --exhaustive` on two threads, over that of the single-threaded C++ reference. Both must give the
// same results. Usage: node test/benchmarks/exhaustive.mjs [WxH] [WORSE THAN]
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAIN, printMachine, scratchFolder } from './support.mjs';

const [size = '5x5', worse = 'aLSS', than = 'LSS'] = process.argv.slice(2);
const reference = join(scratchFolder(), 'exhaustive');
execFileSync('g++', ['-O2', fileURLToPath(new URL('../baseline/exhaustive.cpp', import.meta.url)), '-o', reference]);

function measure(command, args) {
  const began = performance.now();
  const output = execFileSync(command, args, { encoding: 'utf8' });
  return { output, seconds: (performance.now() - began) / 1000 };
}

printMachine();
const theirs = measure(reference, [worse, than, ...size.split('x')]);
const flags = ['--exhaustive', '--worse', worse, '--than', than, '--size', size, '--jobs', '2', '--json'];
const ours = measure(process.execPath, [MAIN, 'hunt', ...flags]);

const { width, height, worseCost, thanCost, losses, ties, wins, runs, level } = JSON.parse(ours.output);
const row = [worse, than, width, height, worseCost, thanCost, losses, ties, wins, runs, level.join('/')].join();
assert.equal(row, theirs.output.trim());
console.log(row);
const ratio = ours.seconds / theirs.seconds;
console.log(`rtsim ${ours.seconds.toFixed(1)} s, C++ ${theirs.seconds.toFixed(1)} s, ratio ${ratio.toFixed(1)}`);
