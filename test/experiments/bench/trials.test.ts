import { expect, test } from 'vitest';
import { createWorkFolder } from '../../support/work-folder.js';

test.each([['converge'], ['3'], ['converge', '--max-moves', '100']])(
  '--trials %s agrees with run',
  async (...flags) => {
    const { run, rows } = createWorkFolder();
    const args = ['fig12', '--algo', 'LSS,daRTAA,RTA,astar', '--trials', ...flags];
    const { stdout } = await run('bench', ...args, '--out', 'a.csv');
    const lines = (await run('run', ...args, '--json')).stdout.trim().split('\n');
    expect(rows('a.csv')).toHaveLength(4);
    for (const row of rows('a.csv')) {
      const trials = lines.map((line) => JSON.parse(line)).filter(({ algorithm }) => algorithm === row.algorithm);
      expect(row).toMatchObject({
        cost: String(trials[0].cost),
        trials: flags[0],
        trials_run: String(trials.length),
        converged_at: String(trials.find(({ converged }) => converged)?.trial ?? ''),
        last_status: trials.at(-1).status,
        last_cost: String(trials.at(-1).cost),
        total_cost: String(trials.reduce((sum, { cost }) => sum + cost, 0)),
      });
    }
    expect(stdout).toMatch(/total cost .* converged[\s\S]*improvement in total cost/);
  },
);

test('runs of different numbers of trials are neither resumed nor averaged together', async () => {
  const { run } = createWorkFolder();
  const bench = (trials, out) => run('bench', 'fig12', '--algo', 'LSS', '--trials', trials, '--out', out);
  await bench('2', 'a.csv');
  expect((await bench('10', 'a.csv')).status).toBe(2);
  await bench('10', 'b.csv');
  expect((await run('report', 'b.csv', 'a.csv')).stdout).toMatch(
    /total cost.*\nLSS-LRTA\* trials=2 .*\nLSS-LRTA\* trials=10 /,
  );
});
