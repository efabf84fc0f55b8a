import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../formats/input-error.js';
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
import { exitSoon } from './exit.js';
import { addExamples } from './flags.js';
import { warn, write } from './output.js';

const WRONG_CALL = 2;

const manifest: { version: string } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

// With nobody left to read warnings, the work still goes on.
process.stderr.on('error', () => {});

const program = new Command('rtsim')
  .description('Watch real-time heuristic search fall into depressions, and climb out.')
  .version(manifest.version)
  .configureOutput({
    writeOut: write,
    outputError: (text) => warn(`rtsim: ${text.trim().replace(/^error: /, '')}`),
  })
  .exitOverride();

const GROUPS = {
  'Watch:': [addPlay, addWalk, addLevels, addGen, addEdit],
  'Present:': [addDemo, addRecord, addServe],
  'Experiment:': [addRun, addBench, addReport, addHunt],
};
for (const [heading, commands] of Object.entries(GROUPS)) {
  program.commandsGroup(heading);
  for (const add of commands) add(program);
}
program.commandsGroup('Help:').helpCommand('help [COMMAND]', "list a command's options");
addExamples(program, ['play levels/fig12.txt --algo aLSS', 'demo', 'run fig12 --algo LSS,aLSS', 'help play']);

function fail(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  else if (error instanceof InputError) {
    warn(`rtsim: ${error.message}`);
    process.exitCode = WRONG_CALL;
  } else throw error;
}

/** Node's own status for an `await` that nothing will settle, as in a module of someone's own. */
const stuck = (): never => process.exit(13);
process.on('beforeExit', stuck);
program
  .parseAsync()
  .catch(fail)
  .finally(() => {
    process.off('beforeExit', stuck);
    exitSoon();
  });
