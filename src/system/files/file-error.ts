import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../../formats/input-error.js';

/**
 * Node has no messages for these errors, although they are the usual ways in which a home folder on a network disk
 * fails.
 */
const EXTRA_ERROR_MESSAGES = new Map([
  [constants.errno.EDQUOT, 'disk quota exceeded'],
  [constants.errno.ESTALE, 'stale file handle'],
]);

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/**
 * Runs `work`, and converts a system error into an InputError with a plain message, such as "cannot read x: permission
 * denied."
 */
export function withFileErrors<T>(verb: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { errno, syscall } = (error ?? {}) as NodeJS.ErrnoException;
    if (errno === undefined || syscall === undefined) throw error;
    const reason =
      EXTRA_ERROR_MESSAGES.get(-errno) ?? getSystemErrorMap().get(errno)?.[1] ?? `system error ${Math.abs(errno)}`;
    throw new InputError(`cannot ${verb} ${file}: ${errorCode(error) === 'EISDIR' ? 'it is a folder' : reason}.`);
  }
}
