import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { tryTo } from '../files/file-error.js';
import { beforeEnding } from '../files/signals.js';
import { type Content, checkWritable, writeAll, writeWhole } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';
import { write } from './output.js';

const STANDARD_OUTPUT = ['-', '/dev/stdout', '/dev/fd/1'];

/**
 * Where `--out` leads, in every command. `-` is standard output, a pipe or a device is written to as it is, and
 * a file is replaced whole or not at all, through any symbolic link. Make it before long work: it refuses early.
 */
export class Destination {
  /** For messages. */
  readonly name: string;
  readonly kind: 'file' | 'stream' | 'stdout';

  /** Content that is `binary` is kept off a terminal. */
  constructor(
    readonly path: string,
    { binary = false } = {},
  ) {
    if (path === '') throw new InputError('--out needs the name of a file, or - for standard output.');
    this.kind = kindOf(path);
    this.name = this.kind === 'stdout' ? 'standard output' : path;
    if (this.kind === 'file') checkWritable(path);
    if (binary && this.kind === 'stdout' && isatty(1)) {
      throw new InputError('--out: this format is not text, so send it to a file or a pipe, not to the terminal.');
    }
  }

  write(content: Content): void {
    if (this.kind === 'file') {
      writeWhole(this.path, content);
      return;
    }
    const stream = this.openStream();
    try {
      stream.write(content);
    } finally {
      stream.close();
    }
  }

  /**
   * For another program that must have a file: `make` fills a temporary one with this ending (such as `.mp4`),
   * whose bytes are then written. If it throws, nothing is. Returns the number of bytes.
   */
  async writeFrom(ending: string, make: (temporary: string) => Promise<void> | void): Promise<number> {
    const folder = tryTo('write in', tmpdir(), () => mkdtempSync(join(tmpdir(), 'rtsim-')));
    const cleanUp = beforeEnding(() => rmSync(folder, { recursive: true, force: true }));
    try {
      const temporary = join(folder, `out${ending}`);
      await make(temporary);
      const bytes = tryTo('read', temporary, () => readFileSync(temporary));
      this.write(bytes);
      return bytes.length;
    } finally {
      cleanUp();
    }
  }

  /** For what is no file, and takes its content a piece at a time. */
  openStream(): { write(content: Content): void; close(): void } {
    if (this.kind === 'stdout') return { write, close: () => {} };
    const descriptor = tryTo('write', this.path, () => openSync(this.path, 'a'));
    return {
      write: (content) => tryTo('write', this.path, () => writeAll(descriptor, content)),
      close: () => tryTo('write', this.path, () => closeSync(descriptor)),
    };
  }
}

function kindOf(path: string): Destination['kind'] {
  if (STANDARD_OUTPUT.includes(path)) return 'stdout';
  const found = tryTo('write', path, () => statSync(path, { throwIfNoEntry: false }));
  return found?.isFIFO() || found?.isCharacterDevice() ? 'stream' : 'file';
}
