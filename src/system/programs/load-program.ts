import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Algorithm } from '../../engine/search/algorithm.js';
import { formatCommandLine } from '../../formats/command-line.js';
import { InputError } from '../../formats/input-error.js';
import { withFileErrors } from '../files/file-error.js';
import { ProgramPlanner } from './program-planner.js';
import { ProgramPool } from './program-pool.js';

/** The first bytes, in hexadecimal, of a script with a `#!` line, a Linux binary, and the two kinds of macOS binary. */
const EXECUTABLE_HEADER = /^(2321|7f454c46|cffaedfe|cafebabe)/;

const pools = new Map<string, ProgramPool>();

/**
 * Whether a path names a program, rather than a JavaScript module. The execute permission does not decide this, because
 * the system would pass an executable file with no known header to a shell.
 */
export function isProgramFile(path: string): boolean {
  if (path.endsWith('.py')) return true;
  return !/\.[cm]?[jt]s$/.test(path) && EXECUTABLE_HEADER.test(readHeader(path));
}

/** Returns the algorithm that a program implements. The program is not started until a run needs its first move. */
export function loadProgram(path: string): Algorithm {
  if (process.platform === 'win32') throw new InputError(`${path} is a program, which needs Linux, macOS or WSL.`);
  withFileErrors('read', path, () => accessSync(path, constants.R_OK));
  const file = resolve(path);
  const isPython = path.endsWith('.py');
  if (!isPython && !isExecutable(file))
    throw new InputError(`${path} is not executable. Run: ${formatCommandLine(['chmod', '+x', path])}`);
  const pool = pools.get(file) ?? new ProgramPool(isPython ? ['python3', file] : [file]);
  pools.set(file, pool);
  return {
    id: path,
    name: basename(path),
    isCustom: true,
    isProgram: true,
    createPlanner: (context, parameters) => new ProgramPlanner(context.algorithm.id, pool, context, parameters),
  };
}

/** Returns the first four bytes of a regular file in hexadecimal, or nothing if they cannot be read. */
function readHeader(path: string): string {
  let descriptor: number | undefined;
  try {
    if (!statSync(path).isFile()) return '';
    descriptor = openSync(path, 'r');
    const header = Buffer.alloc(4);
    return header.toString('hex', 0, readSync(descriptor, header));
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
