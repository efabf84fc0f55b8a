import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { readLines } from '../../src/system/files/read-lines.js';
import { scratchFolder } from '../support/process.js';

async function read(bytes, reading) {
  const path = join(scratchFolder(), 'a');
  writeFileSync(path, bytes);
  const lines = [];
  await readLines(path, (line, isLast) => lines.push(isLast ? [line] : line), reading);
  return lines;
}

// In UTF-16, the halves of these letters side by side spell a line feed.
const LINES = Array.from({ length: 30_000 }, (_, i) => (i ? `\u0100\u0a05\u0100 ${i}` : 'first'));

test.each([
  ['utf8', '\n', false],
  ['utf8', '\r\n', true],
  ['utf8', '\r', false],
  ['utf16le', '\r\n', true],
  ['utf16le', '\n', false],
  ['utf16be', '\n', true],
])('a long file in %s with %j has the same lines in pieces', async (encoding, ending, addBOM) => {
  const bytes = iconv.encode(LINES.join(ending), encoding, { addBOM });
  const lines = await read(bytes, { onWarning: expect.unreachable });
  expect(JSON.stringify(lines)).toBe(JSON.stringify([...LINES.slice(0, -1), [LINES.at(-1)]]));
});

test('a doubt about the encoding is given once, with its line in the whole file', async () => {
  const notes = [];
  const bytes = Buffer.from(`${'plain\n'.repeat(50_000)}${'caf\xe9\n'.repeat(50_000)}`, 'latin1');
  expect((await read(bytes, { onWarning: (note) => notes.push(note) })).slice(-2)).toEqual(['café', ['']]);
  expect(notes).toEqual([expect.stringContaining(':50001:4: this is not UTF-8')]);
});

test('a file may be taken to end early, and one with no line ends is refused', async () => {
  expect(await read('a\nb\nc', { length: 4 })).toEqual(['a', 'b', ['']]);
  await expect(read('a'.repeat(2e6))).rejects.toThrow(':1: the line is too long');
  await expect(read(Buffer.alloc(2e5))).rejects.toThrow('not a text file');
});
