// Release 90607fa wrote or read the files in this folder, and gave the answers. Every later release is held to them.
// Its results files are in ../bench/stored.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { rtsim } from '../support/process.js';

const cwd = fileURLToPath(new URL('.', import.meta.url));
const { calls, flags, exports } = JSON.parse(readFileSync(new URL('answers.json', import.meta.url), 'utf8'));

test.each(calls)('rtsim $command gives what it gave', ({ command, status, json, text }) => {
  const answer = rtsim(command.split(' '), { cwd });
  expect(answer.status, answer.stderr).toBe(status);
  // JSON may gain fields.
  if (json)
    expect(
      answer.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject(json);
  else expect(answer.stdout).toBe(text);
});

test.each(Object.entries(flags))('%s keeps its flags', (command, released) => {
  const offered = rtsim([command, '--help']).stdout.match(/(?<=^ {2}|^ {2}-\w, )--?[\w-]+/gm);
  expect(offered).toEqual(expect.arrayContaining(released.split(' ')));
});

test('the library keeps its exports, and gives the same results', () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
  const level = library.loadLevel(`${cwd}hunted.txt`);
  expect(level).toMatchObject({ name: 'aLSS-LRTA* against LSS-LRTA*', width: 16, height: 7 });
  expect(library.run(level)).toMatchObject(calls[0].json);
});
