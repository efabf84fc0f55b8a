import { getSystemErrorMap } from 'node:util';
import { InputError } from '../formats/input-error.js';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs `work`, and turns a refusal by the system into a plain message: "cannot read x: permission denied." */
export function tryTo<T>(verb: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const reason = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    if (reason === undefined) throw error;
    throw new InputError(`cannot ${verb} ${file}: ${errorCode(error) === 'EISDIR' ? 'it is a folder' : reason}.`);
  }
}
