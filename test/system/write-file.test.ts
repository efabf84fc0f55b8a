import { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OutputDestination } from '../../src/cli/output/output-destination.js';
import { InputError } from '../../src/formats/input-error.js';
import { withFileErrors } from '../../src/system/files/file-error.js';
import { writeFileAtomically, writeNewFile } from '../../src/system/files/write-file.js';
import { nodeWithFileSizeLimit } from '../support/full-disk.js';
import { launch, ROOT, scratchFolder } from '../support/process.js';

const script = (module, code) => [
  '--input-type=module',
  '-e',
  `import * as it from '${ROOT}dist/${module}.js'; ${code}`,
];

test.each(["writeFileAtomically('old', long)", "writeFileAtomically('new', long)", "writeNewFile('new', long)"])(
  '%s fails when the write stops part of the way, and leaves the folder as it was',
  (call) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'old'), 'kept');
    const { stderr } = nodeWithFileSizeLimit(
      1,
      script('system/files/write-file', `const long = 'x'.repeat(600); it.${call}`),
      { cwd },
    );
    expect(stderr).toMatch(/InputError: cannot write \w+: file too large\./);
    expect(readdirSync(cwd)).toEqual(['old']);
    expect(readFileSync(join(cwd, 'old'), 'utf8')).toBe('kept');
  },
);

test.each([
  [constants.errno.EDQUOT, 'disk quota exceeded'],
  [constants.errno.ESTALE, 'stale file handle'],
  [999, 'system error 999'],
])('refusal %i, which Node has no name for, is put in words', (number, reason) => {
  const code = `Unknown system error -${number}`;
  const refuse = () => {
    throw Object.assign(new Error(code), { errno: -number, code, syscall: 'fsync' });
  };
  expect(() => withFileErrors('write', 'a.txt', refuse)).toThrow(new InputError(`cannot write a.txt: ${reason}.`));
});

test('a file keeps its mode, and may have the longest name', () => {
  const path = join(scratchFolder(), 'n'.repeat(255));
  writeFileSync(path, 'old');
  chmodSync(path, 0o662);
  writeFileAtomically(path, Uint8Array.of(0, 255));
  expect([statSync(path).mode & 0o777, ...readFileSync(path)]).toEqual([0o662, 0, 255]);
});

test('links are followed and kept, whether or not their file is there yet', () => {
  const at = (
    (folder) => (name) =>
      join(folder, name)
  )(scratchFolder());
  mkdirSync(at('deep/er'), { recursive: true });
  symlinkSync('deep/er', at('short'));
  symlinkSync('../file', at('deep/er/second'));
  symlinkSync('short/second', at('first'));
  for (const text of ['one', 'two']) {
    writeFileAtomically(at('first'), text);
    expect(readFileSync(at('deep/file'), 'utf8')).toBe(text);
    expect([at('first'), at('short/second')].map((path) => lstatSync(path).isSymbolicLink())).toEqual([true, true]);
  }
  symlinkSync('loop', at('loop'));
  symlinkSync('nowhere/file', at('lost'));
  expect(() => writeFileAtomically(at('loop'), '')).toThrow('too many symbolic links');
  expect(() => writeFileAtomically(at('lost'), '')).toThrow('no such file or directory');
  expect(() => writeFileAtomically(`${at('new')}/`, '')).toThrow('no such file or directory');
  expect(() => writeFileAtomically(at('deep'), '')).toThrow('not a regular file');
});

test('a new file has the mode asked for, and replaces nothing', () => {
  const folder = scratchFolder();
  const path = join(folder, 'key');
  expect([writeNewFile(path, 'first', 0o600), writeNewFile(path, 'second')]).toEqual([true, false]);
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['first', 0o600]);
  expect(readdirSync(folder)).toEqual(['key']);
});

test('a destination takes bytes into a named pipe, which stays one', async () => {
  const pipe = join(scratchFolder(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const reader = launch('cat', [pipe]);
  new OutputDestination(pipe).write(Buffer.from('through'));
  await reader.exited;
  expect([reader.out, statSync(pipe).isFIFO()]).toEqual(['through', true]);
});

test("another program's file is put in place only if it succeeds, and is then cleared away", async () => {
  const path = join(scratchFolder(), 'film.mp4');
  const made = [];
  const make = (text) => (temporary) => {
    made.push(temporary);
    writeFileSync(temporary, text);
    if (text === 'stump') throw new Error('failed');
  };
  expect(await new OutputDestination(path).writeViaTempFile('.mp4', make('whole'))).toBe(5);
  await expect(new OutputDestination(path).writeViaTempFile('.mp4', make('stump'))).rejects.toThrow('failed');
  expect(readFileSync(path, 'utf8')).toBe('whole');
  expect(made.map((file) => file.endsWith('.mp4') && !existsSync(file))).toEqual([true, true]);
});

test('a signal clears the temporary file away too', () => {
  const TMPDIR = scratchFolder();
  const code = `await new it.OutputDestination('-').writeViaTempFile('.mp4', () => new Promise((done) => {
    setTimeout(done, 60000); process.kill(process.pid, 'SIGTERM'); }))`;
  const { signal } = spawnSync(process.execPath, script('cli/output/output-destination', code), { env: { TMPDIR } });
  expect([signal, readdirSync(TMPDIR)]).toEqual(['SIGTERM', []]);
});
