import { expect, test } from 'vitest';
import { ALL_ALGORITHM_IDS, agentOf, drawings, flagSets, forAll, resultsOf, setupOf } from '../../support/levels.js';
import { createWorkFolder } from '../../support/work-folder.js';

test('the result has the most expansions before any one move of its own trial', () => {
  forAll(300, drawings(), flagSets([...ALL_ALGORITHM_IDS, 'Bug2']), (rows, flags) => {
    const agent = agentOf(setupOf(rows, flags));
    const { progress } = agent;
    for (const result of resultsOf(rows, { ...flags, trials: 2 })) {
      let most = 0;
      while (progress.status === 'running') {
        const before = progress.expansions;
        while (!agent.move(3));
        most = Math.max(most, progress.expansions - before);
      }
      expect(result.maxExpansions).toBe(most);
      agent.nextTrial();
    }
  });
});

test('run, bench and report show it, and a file without the column is finished without it', async () => {
  const { run, rows, text, put } = createWorkFolder();
  const [{ maxExpansions }] = resultsOf('jar', { algo: 'astar' });
  expect(maxExpansions).toBeGreaterThan(20);
  expect((await run('run', 'jar', '--algo', 'astar')).stdout).toMatch(new RegExp(`max/move\\n.* ${maxExpansions}\\n`));

  const bench = (out) => run('bench', 'jar', '--algo', 'LSS:k=7,astar', '--jobs', '1', '--out', out);
  const reported = async (file) => {
    const lines = (await run('report', file)).stdout.split('\n').map((line) => line.split(/ {2,}/));
    const header = lines.findIndex((cells) => cells.includes('mean cost'));
    return lines.slice(header + 1, header + 3).map((cells) => cells[lines[header].indexOf('max')]);
  };
  await bench('new.csv');
  expect(await reported('new.csv')).toEqual(['7', String(maxExpansions)]);

  const withoutColumn = text('new.csv').replace(/,\w+(,\w+)$/gm, '$1');
  put('old.csv', `${withoutColumn.split('\n').slice(0, 2).join('\n')}\n`);
  expect((await bench('old.csv')).status).toBe(0);
  expect(rows('old.csv').map((row) => 'max_expansions' in row)).toEqual([false, false]);
  expect(await reported('old.csv')).toEqual([undefined, undefined]);
});
