import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { InputError } from '../formats/input-error.js';
import { tryTo } from './file-error.js';

/** Refuses a path that could not be written, before long work is done for it. */
export function checkWritable(path: string): void {
  tryTo('write', path, () => {
    accessSync(dirname(path), constants.W_OK);
    if (!existsSync(path)) return;
    if (!statSync(path).isFile()) throw new InputError(`cannot write ${path}: it is not a plain file.`);
    // Renaming would replace a read-only file without a word.
    accessSync(path, constants.W_OK);
  });
}

/** Replaces a file whole, or leaves it as it was. */
export function writeWhole(path: string, content: string | Buffer): void {
  checkWritable(path);
  tryTo('write', path, () => writeFileAtomic.sync(path, content));
}
