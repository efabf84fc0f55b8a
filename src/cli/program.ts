import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../formats/input-error.js';
import { plainText } from '../formats/text.js';
import { addBench } from './commands/bench.js';
import { addDemo } from './commands/demo.js';
import { addEdit } from './commands/edit.js';
import { addGen } from './commands/gen.js';
import { addHunt } from './commands/hunt.js';
import { addLevels } from './commands/levels.js';
import { addPlay } from './commands/play.js';
import { addRecord } from './commands/record.js';
import { addReport } from './commands/report.js';
import { addRun } from './commands/run.js';
import { addServe } from './commands/serve.js';
import { addWalk } from './commands/walk.js';
import { warn, write } from './output.js';
import { addExamples } from './run-flags.js';

const WRONG_CALL = 2;

const manifest: { version: string } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

// With nobody left to read warnings, the work still goes on.
process.stderr.on('error', () => {});

const program = new Command('rtsim')
  .description('Watch real-time heuristic search fall into depressions, and climb out.')
  .version(manifest.version)
  .configureOutput({
    writeOut: write,
    outputError: (text) => warn(`rtsim: ${plainText(text.trim().replace(/^error: /, ''))}`),
  })
  .exitOverride();

for (const add of [
  addPlay,
  addWalk,
  addRun,
  addLevels,
  addDemo,
  addRecord,
  addServe,
  addBench,
  addReport,
  addGen,
  addHunt,
  addEdit,
])
  add(program);
addExamples(program, ['play levels/fig12.txt --algo aLSS', 'run fig12 --algo LSS,aLSS', 'help play']);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  else if (error instanceof InputError) {
    warn(`rtsim: ${error.message}`);
    process.exitCode = WRONG_CALL;
  } else throw error;
}
