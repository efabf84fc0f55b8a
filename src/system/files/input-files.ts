// Remembers which files this process has read, so that no output is written over one of them.
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../formats/input-error.js';

/** A path, or an open file descriptor. */
type FileReference = string | number;

/** These are looked up again at each check, because a deleted file's inode number is soon given to another file. */
const inputs = new Set<FileReference>();

let hasUserModule = false;

/** Counts every loaded module as an input from now on. Listing them is slow, so it is done only for users' modules. */
export function recordModulesAsInputs(): void {
  hasUserModule = true;
}

export function recordInput(file: FileReference): void {
  inputs.add(file);
}

/** Clears the record. A process that runs several commands needs this, as one may write what an earlier one read. */
export function forgetInputs(): void {
  inputs.clear();
  hasUserModule = false;
}

/** Lets `output` replace `input`, if they are the same file. Use it only where the old content is kept as a backup. */
export function allowReplacingInput(input: FileReference, output: string): void {
  if (isSameFile(statOf(input), statOf(output))) inputs.delete(input);
}

/**
 * Refuses an output that is one of the inputs. Files are compared by device and inode, so it makes no difference
 * whether they were reached by another path, a link or a shell redirection. `name` is the output's name in the message.
 */
export function checkNotInput(output: FileReference, name: string): void {
  const target = statOf(output);
  // A terminal or a pipe may be both read and written.
  if (!target?.isFile()) return;
  const isTarget = (file: FileReference): boolean => isSameFile(statOf(file), target);
  const input = [...inputs].find(isTarget) ?? (hasUserModule ? loadedModules().find(isTarget) : undefined);
  if (input === undefined) return;
  const alias = input === name ? '' : ` (as ${input === 0 ? 'standard input' : input})`;
  throw new InputError(`cannot write ${name}: this command reads that file${alias}. Choose another output file.`);
}

function isSameFile(a: BigIntStats | undefined, b: BigIntStats | undefined): boolean {
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

function statOf(file: FileReference): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    // A file that can no longer be found cannot be overwritten either.
    return undefined;
  }
}

/** Every module that Node has loaded, which includes whatever a user's module imports. Only the debugger has a list of ES modules. */
function loadedModules(): string[] {
  const require = createRequire(import.meta.url);
  const files = Object.keys(require.cache);
  if (!process.features.inspector) return files;
  const { Session }: typeof import('node:inspector') = require('node:inspector');
  const session = new Session();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { url } }) => {
    if (url.startsWith('file:')) files.push(fileURLToPath(url));
  });
  // This reports all the scripts so far before it returns.
  session.post('Debugger.enable');
  session.disconnect();
  return files;
}
