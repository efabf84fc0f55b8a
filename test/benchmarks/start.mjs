// How long rtsim takes to start, against Node doing nothing. `play` gets its terminal from util-linux's `script`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { MAIN, printMachine, quantile } from './support.mjs';

const ROUNDS = 21;
const env = { ...process.env, TERM: 'xterm-256color', LANG: 'C.UTF-8' };

/** Until the command ends, or its output holds `sign`. */
async function time(command, args, sign) {
  const began = performance.now();
  const child = spawn(command, args, { env, stdio: ['pipe', 'pipe', 'ignore'] });
  const closed = once(child, 'close');
  let output = '';
  for await (const chunk of child.stdout) {
    output += chunk;
    if (sign && output.includes(sign)) break;
  }
  if (sign && !output.includes(sign)) throw new Error(`${args} never showed "${sign}"`);
  if (!sign) await closed;
  const ms = performance.now() - began;
  child.kill();
  await closed;
  return ms;
}

const node = (...args) => time(process.execPath, args);
const inTerminal = (line, sign) => time('script', ['-qc', `exec ${process.execPath} ${line}`, '/dev/null'], sign);
const CASES = {
  'node -e 0': () => node('-e', '0'),
  'rtsim run fig12': () => node(MAIN, 'run', 'fig12'),
  'rtsim play fig12, to its first frame': () => inTerminal(`${MAIN} play fig12`, 'quit'),
};

printMachine();
const times = Object.values(CASES).map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [i, measure] of Object.values(CASES).entries()) times[i].push(await measure());
}
const medians = times.map((each) => quantile(each, 0.5));
console.table(
  Object.keys(CASES).map((name, i) => ({
    name,
    'median, ms': Math.round(medians[i]),
    'against node -e 0': Number((medians[i] / medians[0]).toFixed(2)),
  })),
);
