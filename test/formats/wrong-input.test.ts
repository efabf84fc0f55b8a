import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseBuiltInAlgorithm } from '../../src/formats/options/run-options.js';
import { ROUND_CSV_HEADER } from '../../src/formats/results/format-round-result.js';
import { loadLevel } from '../../src/system/files/load-level.js';
import { readResults } from '../../src/system/files/read-results.js';
import { checkTalkName, loadTalk } from '../../src/terminal/talk-files/load-talk.js';
import { runRtsim } from '../support/commands.js';
import { ROOT, scratchFolder } from '../support/process.js';

const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
const READERS = {
  level: async (path) => loadLevel(path),
  talk: loadTalk,
  results: (path) => readResults(path, () => {}),
};
const FILES = [
  ['level', 'a.txt', textOf('levels/fig12.txt'), /this is a level\. Watch it with "rtsim play \S+a\.txt"/],
  ['talk', 'a.md', '# Title\n\nWords.\n', /this is a talk\..*"rtsim serve --demo \S+a\.md"/],
  ['talk', 'lecture.txt', textOf('levels/lecture.md'), 'this is a talk.'],
  ['results', 'a.csv', textOf('test/released/90607fa/results/levels.csv'), /Read them with "rtsim report \S+a\.csv"/],
  [
    'room',
    'room.csv',
    `${ROUND_CSV_HEADER}2026-01-01T10:00:00Z,1,jar,Ada,solved,9,9,9,4\n`,
    "these are a room's results",
  ],
  ['scenario', 'a.scen', 'version 1\n0\ta.map\t4\t4\t0\t0\t1\t1\t2\n', 'this is a scenario.'],
  ['path', 'a.json', '{"algorithm":"you","cost":1,"path":[[0,0],[1,0]]}\n', 'this is the JSON of a run or a walk.'],
];

for (const [expected, read] of Object.entries(READERS)) {
  test.each(FILES.filter(([kind]) => kind !== expected))(
    `the ${expected} reader names a %s file, %s, for what it is`,
    async (_, name, text, message) => {
      const path = join(scratchFolder(), name);
      writeFileSync(path, text);
      await expect(read(path)).rejects.toThrow(message);
    },
  );
}

test('a bundled talk or level that is given as the other is named for what it is', async () => {
  expect(await runRtsim(['serve', 'lecture'])).toMatchObject({
    status: 2,
    stderr: 'rtsim: lecture: this is a talk. Give it to "rtsim demo lecture", or to "rtsim serve --demo lecture".\n',
  });
  expect(() => checkTalkName('fig12')).toThrow('fig12: this is a level. Watch it with "rtsim play fig12"');
});

test.each([
  ['daLRTA*', 'daLSS'],
  ['aLRTA*', 'aLSS'],
  ['wLRTA', 'wLSS'],
  ['daRTA*', 'daRTAA'],
  ['daLS-LRTA*', 'daLSS'],
])('the unknown algorithm %s is quoted as it was typed, and %s is suggested', (name, guess) => {
  expect(() => parseBuiltInAlgorithm(name)).toThrow(`unknown algorithm "${name}". Did you mean "${guess}"?`);
});
