import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { InputError } from '../../formats/input-error.js';
import { withFileErrors } from '../../system/files/file-error.js';
import { checkNotInput } from '../../system/files/input-files.js';
import {
  checkWritable,
  type FileContent,
  followSymlink,
  writeAll,
  writeFileAtomically,
} from '../../system/files/write-file.js';
import { registerCleanUp } from '../../system/signals.js';
import { writeToStdout } from './print.js';

const STANDARD_STREAMS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const DESCRIPTOR_PATH = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;

/**
 * Where `--out` leads, in every command. `-` is standard output. A pipe, a device or an open descriptor is written
 * to as it is, and a file is replaced whole or not at all, through any symbolic link. Make it before long work: it
 * refuses early. It never writes over a file that the command has read.
 */
export class OutputDestination {
  /** The name to use in messages. */
  readonly name: string;
  readonly kind: 'file' | 'stream' | 'stdout';
  /**
   * Set if the path refers to a descriptor that the shell opened. It is written to directly, because replacing its file
   * would lose the content that `>>` should keep.
   */
  private readonly descriptor: number | undefined;

  /** With `binary`, a destination that is a terminal is refused. */
  constructor(
    readonly path: string,
    { binary = false } = {},
  ) {
    if (path === '') throw new InputError('--out needs the name of a file, or - for standard output.');
    const stats =
      path === '-' ? undefined : withFileErrors('write', path, () => statSync(path, { throwIfNoEntry: false }));
    const namedDescriptor = path === '-' ? 1 : stats && withFileErrors('write', path, () => pathToDescriptor(path));
    this.descriptor = namedDescriptor === 1 || namedDescriptor === 2 || stats?.isFile() ? namedDescriptor : undefined;
    const isStream = this.descriptor !== undefined || stats?.isFIFO() || stats?.isCharacterDevice();
    this.kind = this.descriptor === 1 ? 'stdout' : isStream ? 'stream' : 'file';
    this.name = this.kind === 'stdout' ? 'standard output' : path;
    checkNotInput(this.descriptor ?? path, this.name);
    if (this.kind === 'file') checkWritable(path);
    if (binary && this.descriptor !== undefined && isatty(this.descriptor)) {
      throw new InputError('--out: this format is not text, so send it to a file or a pipe, not to the terminal.');
    }
  }

  write(content: FileContent): void {
    if (this.kind === 'file') {
      writeFileAtomically(this.path, content);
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
   * For an external program that can only write to a file. `fillFile` fills a temporary file with this extension (such
   * as `.mp4`), and its contents are then written to the destination. Nothing is written if it throws. Returns the
   * number of bytes.
   */
  async writeViaTempFile(extension: string, fillFile: (temporary: string) => Promise<void> | void): Promise<number> {
    const folder = withFileErrors('write in', tmpdir(), () => mkdtempSync(join(tmpdir(), 'rtsim-')));
    const cleanUp = registerCleanUp(() => rmSync(folder, { recursive: true, force: true }));
    try {
      const temporary = join(folder, `out${extension}`);
      await fillFile(temporary);
      const bytes = withFileErrors('read', temporary, () => readFileSync(temporary));
      this.write(bytes);
      return bytes.length;
    } finally {
      cleanUp();
    }
  }

  /** Opens a destination that is not a regular file, so that it can be written in pieces. */
  openStream(): { write(content: FileContent): void; close(): void } {
    checkNotInput(this.descriptor ?? this.path, this.name);
    if (this.kind === 'stdout') return { write: writeToStdout, close: () => {} };
    const descriptor = this.descriptor ?? withFileErrors('write', this.path, () => openSync(this.path, 'a'));
    return {
      write: (content) => withFileErrors('write', this.path, () => writeAll(descriptor, content)),
      close: () => {
        if (this.descriptor === undefined) withFileErrors('write', this.path, () => closeSync(descriptor));
      },
    };
  }
}

/**
 * Returns the descriptor that a path refers to, such as 2 for `/dev/stderr` or a link to it, or undefined if there is
 * none. The path must exist.
 */
function pathToDescriptor(path: string): number | undefined {
  if (STANDARD_STREAMS.includes(path)) return STANDARD_STREAMS.indexOf(path);
  const number = DESCRIPTOR_PATH.exec(path)?.[1];
  if (number !== undefined) return Number(number);
  const next = followSymlink(path);
  return next === undefined ? undefined : pathToDescriptor(next);
}
