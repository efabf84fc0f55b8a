import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';
import { InputError } from '../formats/input-error.js';

/** Node has no words for these, though they are how a home folder on a network disk usually fails. */
const REASONS = new Map([
  [constants.errno.EDQUOT, 'disk quota exceeded'],
  [constants.errno.ESTALE, 'stale file handle'],
]);

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Runs `work`, and turns a refusal by the system into a plain message: "cannot read x: permission denied." */
export function tryTo<T>(verb: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { errno, syscall } = (error ?? {}) as NodeJS.ErrnoException;
    if (errno === undefined || syscall === undefined) throw error;
    const reason = REASONS.get(-errno) ?? getSystemErrorMap().get(errno)?.[1] ?? `system error ${Math.abs(errno)}`;
    throw new InputError(`cannot ${verb} ${file}: ${errorCode(error) === 'EISDIR' ? 'it is a folder' : reason}.`);
  }
}
