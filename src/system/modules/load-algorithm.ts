import { Console } from 'node:console';
import { accessSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Algorithm } from '../../engine/search/algorithm.js';
import { errorMessage, InputError, withErrorPrefix } from '../../formats/input-error.js';
import { isAlgorithmFile, isRecordedPathFile, parseBuiltInAlgorithm } from '../../formats/options/run-options.js';
import { applyTuningArguments, splitTuning, type TuningArgument } from '../../formats/options/tuning.js';
import { parseRecordedTrials } from '../../formats/results/recorded-trials.js';
import { loadAgentDefinition } from '../../run/load-agent-definition.js';
import { createRecordedAlgorithm, selectRecordedTrials } from '../../run/recorded-algorithm.js';
import { trackChildProcesses } from '../child-processes.js';
import { errorCode, withFileErrors } from '../files/file-error.js';
import { recordInput, recordModulesAsInputs } from '../files/input-files.js';
import { readTextFile } from '../files/read-text-file.js';
import { isProgramFile, loadProgram } from '../programs/load-program.js';
import { runWithTimeLimit } from './time-limit.js';

/**
 * Loads a built-in algorithm by name, or a module, program or recorded path by its file path. Parameters may follow any.
 * Loading an algorithm's id gives the same algorithm again. Each `instance` number loads a separate copy of a module,
 * with its own variables.
 *
 * This runs the user's code, so `text` must come from the command line, never from a file or a remote viewer.
 */
export async function loadAlgorithm(text: string, instance = 0): Promise<Algorithm> {
  if (!isAlgorithmFile(text)) return parseBuiltInAlgorithm(text);
  const { name: path, tuningArguments } = splitTuning(text);
  recordInput(path);
  if (isRecordedPathFile(text)) return loadRecording(path, tuningArguments);
  const algorithm = isProgramFile(path) ? loadProgram(path) : await loadModule(path, instance);
  return applyTuningArguments(algorithm, tuningArguments);
}

async function loadModule(path: string, instance: number): Promise<Algorithm> {
  if (/:[^\\/]*$/.test(path.slice(2)) && !/\.[cm]?[jt]s$/.test(path)) {
    throw new InputError(`${path} is not a module. Each parameter follows a colon, as in ./mine.mjs:w=2.`);
  }
  withFileErrors('read', path, () => accessSync(path));
  const url = pathToFileURL(resolve(path)).href + (instance > 0 ? `?copy=${instance}` : '');
  const describeErrorLocation = (error: unknown): string => {
    const line = /^:(\d+)/.exec(String((error as Error | undefined)?.stack).split(url)[1] ?? '')?.[1];
    return line ? ` at line ${line}` : '';
  };
  // Send the module's console.log output to standard error, so that it does not mix with the results.
  globalThis.console = new Console(process.stderr);
  trackChildProcesses();
  recordModulesAsInputs();
  const module: Record<string, unknown> = await import(url).catch((error: unknown) => {
    if (errorCode(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && !/\.[cm]?js$/.test(path)) {
      throw new InputError(
        `${path} is not a .mjs module, a .py file or an executable. Compile it, or begin it with a #! line.`,
      );
    }
    const hint = error instanceof SyntaxError ? `. "node --check ${path}" shows where.` : '';
    throw new InputError(`${path} failed to load${describeErrorLocation(error)}: ${errorMessage(error)}${hint}`);
  });
  const exported = { ...(typeof module.default === 'object' && module.default), ...module };
  return {
    ...loadAgentDefinition(exported, { id: path, name: basename(path), describeErrorLocation }),
    runWithTimeLimit,
  };
}

function loadRecording(path: string, tuningArguments: readonly TuningArgument[]): Algorithm {
  const wanted = tuningArguments.findLast(([key]) => key === 'run')?.[1];
  const allTrials = parseRecordedTrials(readTextFile(path), path);
  const trials = withErrorPrefix(path, () => selectRecordedTrials(allTrials, wanted));
  const algorithm = createRecordedAlgorithm(
    trials,
    wanted === undefined ? path : `${path}:run=${wanted}`,
    basename(path),
  );
  return applyTuningArguments(
    algorithm,
    tuningArguments.filter(([key]) => key !== 'run'),
  );
}
