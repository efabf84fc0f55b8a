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
import { InputError } from '../formats/input-error.js';
import { errorCode, tryTo } from './file-error.js';
import { checkNotInput } from './input-files.js';
import { waitBriefly } from './read-text.js';

export type Content = string | Uint8Array;

/** One call may write only a part, and say nothing: it is the next call that reports a full disk. */
export function writeAll(descriptor: number, content: Content): void {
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

/** The file that writing to a path reaches, at the end of any symbolic links. It need not exist yet. */
export function targetOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || path === '' || path.endsWith('/') || path.endsWith(sep)) throw error;
  }
  const next = nextLink(path);
  return next === undefined ? join(realpathSync.native(dirname(path)), basename(path)) : targetOf(next);
}

/** Where a symbolic link leads in one step, or nothing if the path is no link. */
export function nextLink(path: string): string | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  const next = readlinkSync(path);
  // `join` would cancel a `..` against a folder that is itself a link.
  return isAbsolute(next) ? next : `${realpathSync.native(dirname(path))}${sep}${next}`;
}

/** Refuses a path that could not be written, before long work is done for it. */
export function checkWritable(path: string): void {
  tryTo('write', path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new InputError(`cannot write ${path}: it is not a plain file.`);
    accessSync(dirname(targetOf(path)), constants.W_OK);
    // Renaming would replace a read-only file without a word.
    if (old) accessSync(path, constants.W_OK);
  });
}

/**
 * Replaces a file whole, or fails and leaves it as it was. A link stays a link, and the file keeps its mode.
 * `beforeReplacing` runs once the new bytes are safely on the disk. A file that this command has read is refused.
 */
export function writeWhole(path: string, content: Content, beforeReplacing?: () => void): void {
  checkNotInput(path, path);
  replace(path, content, path, beforeReplacing);
}

/** As `writeWhole`, for an editor, whose purpose is to replace the file that it has read. */
export function saveEdited(path: string, content: Content): void {
  replace(path, content, path);
}

/** As `writeWhole`, for what another file held. The copy is as private as that file. */
export function writeCopy(path: string, content: Content, original: string): void {
  checkNotInput(path, path);
  replace(path, content, original);
}

function replace(path: string, content: Content, model: string, beforeReplacing?: () => void): void {
  checkWritable(path);
  tryTo('write', path, () => {
    const target = targetOf(path);
    withDraft(target, content, statSync(model, { throwIfNoEntry: false }) ?? 0o666, (draft) => {
      beforeReplacing?.();
      renameSync(draft, target);
    });
  });
}

/** Makes a file whole, or not at all. Returns false, and changes nothing, if the name is taken. */
export function writeNew(path: string, content: Content, mode = 0o666): boolean {
  return tryTo('write', path, () =>
    withDraft(path, content, mode, (draft) => {
      try {
        linkSync(draft, path);
      } catch {
        if (lstatSync(path, { throwIfNoEntry: false })) return false;
        // Some file systems, such as FAT, have no hard links.
        renameSync(draft, path);
      }
      return true;
    }),
  );
}

/** Puts the content on the disk beside `path`, with a mode or with the mode and owner of a file, for `place`. */
function withDraft<T>(path: string, content: Content, like: Stats | number, place: (draft: string) => T): T {
  const draft = `${dirname(path)}${sep}.rtsim-${crypto.randomUUID().slice(-12)}`;
  const descriptor = openSync(draft, 'wx', typeof like === 'number' ? like : like.mode & 0o777);
  try {
    try {
      if (typeof like !== 'number') {
        whereAllowed(() => fchownSync(descriptor, -1, like.gid));
        whereAllowed(() => fchownSync(descriptor, like.uid, -1));
        whereAllowed(() => fchmodSync(descriptor, like.mode));
      }
      writeAll(descriptor, content);
      flush(descriptor);
    } finally {
      closeSync(descriptor);
    }
    return place(draft);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A network disk, or a quota, may refuse the bytes only now. */
export function flush(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    if (!UNSUPPORTED.includes(errorCode(error) ?? '')) throw error;
  }
}

const UNSUPPORTED = ['EINVAL', 'ENOSYS', 'ENOTSUP'];

/** Only root may give a file away, and some file systems know no owners or modes. */
function whereAllowed(change: () => void): void {
  try {
    change();
  } catch (error) {
    if (![...UNSUPPORTED, 'EPERM', 'EACCES'].includes(errorCode(error) ?? '')) throw error;
  }
}
