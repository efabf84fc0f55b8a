import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { tryTo } from '../files/file-error.js';
import { checkNotInput } from '../files/input-files.js';
import { beforeEnding } from '../files/signals.js';
import { type Content, checkWritable, nextLink, writeAll, writeWhole } from '../files/write-file.js';
import { InputError } from '../formats/input-error.js';
import { write } from './output.js';

const STANDARD_STREAMS = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const DESCRIPTOR = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;

/**
 * Where `--out` leads, in every command. `-` is standard output. A pipe, a device or an open descriptor is written
 * to as it is, and a file is replaced whole or not at all, through any symbolic link. Make it before long work: it
 * refuses early. It never writes over a file that the command has read.
 */
export class Destination {
  /** For messages. */
  readonly name: string;
  readonly kind: 'file' | 'stream' | 'stdout';
  /** One that the shell has opened. To replace its file would lose what `>>` was meant to keep. */
  private readonly descriptor: number | undefined;

  /** Content that is `binary` is kept off a terminal. */
  constructor(
    readonly path: string,
    { binary = false } = {},
  ) {
    if (path === '') throw new InputError('--out needs the name of a file, or - for standard output.');
    const found = path === '-' ? undefined : tryTo('write', path, () => statSync(path, { throwIfNoEntry: false }));
    const named = path === '-' ? 1 : found && tryTo('write', path, () => descriptorNamed(path));
    this.descriptor = named === 1 || named === 2 || found?.isFile() ? named : undefined;
    const isStream = this.descriptor !== undefined || found?.isFIFO() || found?.isCharacterDevice();
    this.kind = this.descriptor === 1 ? 'stdout' : isStream ? 'stream' : 'file';
    this.name = this.kind === 'stdout' ? 'standard output' : path;
    checkNotInput(this.descriptor ?? path, this.name);
    if (this.kind === 'file') checkWritable(path);
    if (binary && this.descriptor !== undefined && isatty(this.descriptor)) {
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
    checkNotInput(this.descriptor ?? this.path, this.name);
    if (this.kind === 'stdout') return { write, close: () => {} };
    const descriptor = this.descriptor ?? tryTo('write', this.path, () => openSync(this.path, 'a'));
    return {
      write: (content) => tryTo('write', this.path, () => writeAll(descriptor, content)),
      close: () => {
        if (this.descriptor === undefined) tryTo('write', this.path, () => closeSync(descriptor));
      },
    };
  }
}

/** The descriptor that a path stands for, such as `/dev/stderr` or a link to it. The path must lead somewhere. */
function descriptorNamed(path: string): number | undefined {
  if (STANDARD_STREAMS.includes(path)) return STANDARD_STREAMS.indexOf(path);
  const number = DESCRIPTOR.exec(path)?.[1];
  if (number !== undefined) return Number(number);
  const next = nextLink(path);
  return next === undefined ? undefined : descriptorNamed(next);
}
