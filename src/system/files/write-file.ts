import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { InputError } from '../../formats/input-error.js';
import { errorCode, withFileErrors } from './file-error.js';
import { checkNotInput } from './input-files.js';
import { waitBriefly } from './read-text-file.js';

export type FileContent = string | Uint8Array;

/**
 * Writes all of `content`. A single write may store only part of it without an error, and only the next write reports
 * that the disk is full.
 */
export function writeAll(descriptor: number, content: FileContent): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') throw error;
      waitBriefly();
    }
  }
}

/**
 * Returns the real path of the file that a write to `path` would reach, after following any symbolic links. The file
 * need not exist yet.
 */
export function resolveWriteTarget(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || path === '' || path.endsWith('/') || path.endsWith(sep)) throw error;
  }
  const next = followSymlink(path);
  return next === undefined ? join(realpathSync.native(dirname(path)), basename(path)) : resolveWriteTarget(next);
}

/** Follows a symbolic link by one step. Returns undefined if the path is not a symbolic link. */
export function followSymlink(path: string): string | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  const next = readlinkSync(path);
  // Do not use `join`: it would simplify `folder/..` away, which is wrong if the folder is itself a symbolic link.
  return isAbsolute(next) ? next : `${realpathSync.native(dirname(path))}${sep}${next}`;
}

/**
 * Throws an InputError if the path cannot be written. Call it before slow work whose result would otherwise be lost.
 */
export function checkWritable(path: string): void {
  withFileErrors('write', path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new InputError(`cannot write ${path}: it is not a regular file.`);
    accessSync(dirname(resolveWriteTarget(path)), constants.W_OK);
    // Check the file itself too, because renaming would silently replace a read-only file.
    if (old) accessSync(path, constants.W_OK);
  });
}

/**
 * Replaces a file whole, or fails and leaves it as it was. A link stays a link, and the file keeps its mode.
 * `beforeReplacing` runs once the new bytes are safely on the disk. A file that this command has read is refused.
 */
export function writeFileAtomically(path: string, content: FileContent, beforeReplacing?: () => void): void {
  checkNotInput(path, path);
  replaceFile(path, content, path, beforeReplacing);
}

/** Like `writeFileAtomically`, but may replace a file that this command has read, as the editor must. */
export function saveEdited(path: string, content: FileContent): void {
  replaceFile(path, content, path);
}

/**
 * Like `writeFileAtomically`, for content that came from the file `original`. The copy gets that file's permissions, so
 * it is just as private.
 */
export function writeFileCopy(path: string, content: FileContent, original: string): void {
  checkNotInput(path, path);
  replaceFile(path, content, original);
}

function replaceFile(path: string, content: FileContent, permissionsFrom: string, beforeReplacing?: () => void): void {
  checkWritable(path);
  withFileErrors('write', path, () => {
    const target = resolveWriteTarget(path);
    withTempFile(target, content, statSync(permissionsFrom, { throwIfNoEntry: false }) ?? 0o666, (tempPath) => {
      beforeReplacing?.();
      renameSync(tempPath, target);
    });
  });
}

/** Creates a file atomically. Returns false, and changes nothing, if the path already exists. */
export function writeNewFile(path: string, content: FileContent, mode = 0o666): boolean {
  return withFileErrors('write', path, () =>
    withTempFile(path, content, mode, (tempPath) => {
      try {
        linkSync(tempPath, path);
      } catch {
        if (lstatSync(path, { throwIfNoEntry: false })) return false;
        // Some file systems, such as FAT, have no hard links.
        renameSync(tempPath, path);
      }
      return true;
    }),
  );
}

/**
 * Writes the content to a temporary file beside `path`, passes that file's path to `moveIntoPlace`, and then deletes it
 * if it is still there. `permissions` is either a mode, or the stats of a file whose mode and owner are to be copied.
 */
function withTempFile<T>(
  path: string,
  content: FileContent,
  permissions: Stats | number,
  moveIntoPlace: (tempPath: string) => T,
): T {
  const tempPath = `${dirname(path)}${sep}.rtsim-${crypto.randomUUID().slice(-12)}`;
  const descriptor = openSync(tempPath, 'wx', typeof permissions === 'number' ? permissions : permissions.mode & 0o777);
  try {
    try {
      if (typeof permissions !== 'number') {
        ignoreIfNotPermitted(() => fchownSync(descriptor, -1, permissions.gid));
        ignoreIfNotPermitted(() => fchownSync(descriptor, permissions.uid, -1));
        ignoreIfNotPermitted(() => fchmodSync(descriptor, permissions.mode));
      }
      writeAll(descriptor, content);
      flushToDisk(descriptor);
    } finally {
      closeSync(descriptor);
    }
    return moveIntoPlace(tempPath);
  } finally {
    rmSync(tempPath, { force: true });
  }
}

/**
 * Flushes a file to disk, if the file system supports that. A network disk or a quota may report a write error only at
 * this point.
 */
export function flushToDisk(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!UNSUPPORTED_CODES.includes(errorCode(error) ?? '')) throw error;
  }
}

const UNSUPPORTED_CODES = ['EINVAL', 'ENOSYS', 'ENOTSUP'];

/**
 * Changes a file's owner or mode if possible. Only root may give a file to another user, and some file systems have no
 * owners or modes.
 */
function ignoreIfNotPermitted(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (![...UNSUPPORTED_CODES, 'EPERM', 'EACCES'].includes(errorCode(error) ?? '')) throw error;
  }
}
