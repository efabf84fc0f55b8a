import { Console } from 'node:console';
import { accessSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf, within } from '../formats/input-error.js';
import { parseRecording } from '../formats/recording.js';
import { builtInAlgorithm, isAlgorithmFile, isRecording } from '../formats/run-options.js';
import { type Setting, splitTuning, withTuning } from '../formats/tuning.js';
import { readOwnAgent } from '../run/own-agent.js';
import { recordedAlgorithm, takesOf } from '../run/recording.js';
import type { Algorithm } from '../search/algorithm.js';
import { trackChildProcesses } from './child-processes.js';
import { errorCode, tryTo } from './file-error.js';
import { recordInput } from './input-files.js';
import { readText } from './read-text.js';
import { withinTime } from './time-limit.js';

/**
 * A built-in algorithm by name, or a module or a recorded path by its file; parameters may follow. A module's code is
 * run, so the text must come from the command line, never from a file or a viewer. Loading an id gives it again.
 * Each `copy` of a module has variables of its own.
 */
export async function loadAlgorithm(text: string, copy = 0): Promise<Algorithm> {
  if (!isAlgorithmFile(text)) return builtInAlgorithm(text);
  const { name: path, settings } = splitTuning(text);
  recordInput(path);
  return isRecording(text) ? loadRecording(path, settings) : withTuning(await loadModule(path, copy), settings);
}

async function loadModule(path: string, copy: number): Promise<Algorithm> {
  if (/:[^\\/]*$/.test(path.slice(2)) && !/\.[cm]?[jt]s$/.test(path)) {
    throw new InputError(`${path} is no module. Each parameter follows a colon, as in ./mine.mjs:w=2.`);
  }
  tryTo('read', path, () => accessSync(path));
  const url = pathToFileURL(resolve(path)).href + (copy > 0 ? `?copy=${copy}` : '');
  const placeOf = (error: unknown): string => {
    const line = /^:(\d+)/.exec(String((error as Error | undefined)?.stack).split(url)[1] ?? '')?.[1];
    return line ? ` at line ${line}` : '';
  };
  // A person's console.log must not get among the results.
  globalThis.console = new Console(process.stderr);
  trackChildProcesses();
  const module: Record<string, unknown> = await import(url).catch((error: unknown) => {
    if (errorCode(error) === 'ERR_UNKNOWN_FILE_EXTENSION' && !/\.[cm]?js$/.test(path)) {
      throw new InputError(
        `${path} is not JavaScript. Give a .mjs module, or have the program write its path, and give that as ./run.json.`,
      );
    }
    const where = error instanceof SyntaxError ? `. "node --check ${path}" shows where.` : '';
    throw new InputError(`${path} failed to load${placeOf(error)}: ${messageOf(error)}${where}`);
  });
  const exported = { ...(typeof module.default === 'object' && module.default), ...module };
  return { ...readOwnAgent(exported, { id: path, name: basename(path), placeOf }), withinTime };
}

function loadRecording(path: string, settings: readonly Setting[]): Algorithm {
  const wanted = settings.findLast(([key]) => key === 'run')?.[1];
  const all = parseRecording(readText(path), path);
  const takes = within(path, () => takesOf(all, wanted));
  const algorithm = recordedAlgorithm(takes, wanted === undefined ? path : `${path}:run=${wanted}`, basename(path));
  return withTuning(
    algorithm,
    settings.filter(([key]) => key !== 'run'),
  );
}
