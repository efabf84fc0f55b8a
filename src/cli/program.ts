import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../formats/input-error.js';
import { forgetInputs } from '../system/files/input-files.js';
import { addBenchCommand } from './commands/bench.js';
import { addCheckCommand } from './commands/check.js';
import { addDemoCommand } from './commands/demo.js';
import { addEditCommand } from './commands/edit.js';
import { addGenCommand } from './commands/gen.js';
import { addHuntCommand } from './commands/hunt.js';
import { addLevelsCommand } from './commands/levels.js';
import { addPlayCommand } from './commands/play.js';
import { addRecordCommand } from './commands/record.js';
import { addReportCommand } from './commands/report.js';
import { addRunCommand } from './commands/run.js';
import { addServeCommand } from './commands/serve.js';
import { addWalkCommand } from './commands/walk.js';
import { addExamples } from './flags/flags.js';
import { printToStderr, writeToStdout } from './output/print.js';

const USAGE_ERROR_STATUS = 2;

const manifest: { version: string } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

const COMMAND_GROUPS = {
  'Watch:': [addPlayCommand, addWalkCommand, addLevelsCommand, addGenCommand, addEditCommand],
  'Present:': [addDemoCommand, addRecordCommand, addServeCommand],
  'Experiment:': [addRunCommand, addBenchCommand, addReportCommand, addHuntCommand, addCheckCommand],
};

/** Runs one command line, given without the program's name. A command that fails sets `process.exitCode`. */
export async function runCommand(args: readonly string[]): Promise<void> {
  forgetInputs();
  await createProgram().parseAsync(args, { from: 'user' }).catch(handleError);
}

function createProgram(): Command {
  const program = new Command('rtsim')
    .description('Watch real-time heuristic search fall into depressions, and climb out.')
    .version(manifest.version)
    .configureOutput({
      writeOut: writeToStdout,
      outputError: (text) => printToStderr(`rtsim: ${text.trim().replace(/^error: /, '')}`),
    })
    .exitOverride();

  for (const [heading, commands] of Object.entries(COMMAND_GROUPS)) {
    program.commandsGroup(heading);
    for (const add of commands) add(program);
  }
  program.commandsGroup('Help:').helpCommand('help [COMMAND]', "list a command's options");
  addExamples(program, ['play levels/fig12.txt --algo aLSS', 'demo', 'run fig12 --algo LSS,aLSS', 'help play']);
  return program;
}

function handleError(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : USAGE_ERROR_STATUS;
  else if (error instanceof InputError) {
    printToStderr(`rtsim: ${error.message}`);
    process.exitCode = USAGE_ERROR_STATUS;
  } else throw error;
}
