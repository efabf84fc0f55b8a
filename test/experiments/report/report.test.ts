import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { expect, test } from 'vitest';
import { RunningMean } from '../../../src/experiments/report/tally/statistics.js';
import { PUBLISHED_RESULTS } from '../../../src/experiments/report/text/published-results.js';
import { createRowFormatter } from '../../../src/formats/results/csv-writer.js';
import { formatResultsHeader, resultColumnsWith } from '../../../src/formats/results/result-row.js';
import { runRtsim } from '../../support/commands.js';
import { REFERENCE, reference } from '../../support/levels.js';
import { MAIN, ROOT, scratchFolder } from '../../support/process.js';
import { parseResults, reportOf, rowOf } from '../../support/results.js';

const ROWS = [
  ...[100, 200, 300, 1400.5].map((cost, i) => rowOf('RTAA', cost, i)),
  ...[50, 200, 600, 150.25].map((cost, i) => rowOf('daRTAA', cost, i)),
  rowOf('RTAA', 0, 5, { status: 'unreachable', optimal: Infinity, lookahead: Infinity }),
];
const HEADER = formatResultsHeader(resultColumnsWith([]));
const formatRows = createRowFormatter(resultColumnsWith([]));
const CSV = HEADER + formatRows(ROWS);
const read = (text, report = expect.unreachable) => parseResults(text, report);

function resaved(delimiter, change = (field) => field, options = {}) {
  const isNumber = (field) => /^[\d.]+$/.test(field);
  return stringify(
    parse(CSV).map((row) => row.map((field) => (isNumber(field) ? change(field) : field))),
    { delimiter, ...options },
  );
}

test('a name cannot become a formula', () => {
  expect(parse(CSV)[1][0]).toBe(`'=a;b,"c".map`);
});

test.each(
  Object.entries({
    'as written': CSV,
    'with a mark, CRLF and every field quoted': `\ufeff${resaved(',', undefined, { quoted: true, record_delimiter: '\r\n' })}`,
    'with semicolons and decimal commas': resaved(';', (field) => field.replace('.', ',')),
    'with tabs': resaved('\t'),
    'with thousands marked': resaved(',', (field) => Number(field).toLocaleString('en', { maximumFractionDigits: 9 })),
    'in German': resaved(';', (field) => Number(field).toLocaleString('de', { maximumFractionDigits: 9 })),
    'with exponents': resaved(',', (field) => Number(field).toExponential().toUpperCase()),
    'with a title, empty rows and capitals': `sep=,\nMy runs,,\n\n${HEADER.toUpperCase()}${formatRows(ROWS)},,,\n\n`,
    'with columns moved and added': stringify(parse(CSV).map((row) => ['note', ...row.reverse()])),
    'as two files joined, with their columns in different orders':
      HEADER +
      formatRows(ROWS.slice(0, 3)) +
      stringify(
        parse(HEADER + formatRows(ROWS.slice(3))).map((row) => row.reverse()),
        { delimiter: ';' },
      ),
    'with no last newline': CSV.trimEnd(),
  }),
)('results read the same %s', (_, text) => {
  expect(read(text)).toEqual(ROWS);
});

test('a last row that was cut short is reported and left out; other damage is refused with its line', () => {
  const problems = [];
  for (const cut of [5, 40]) {
    expect(read(CSV.slice(0, -cut), (problem) => problems.push(problem))).toEqual(ROWS.slice(0, -1));
  }
  expect(problems).toEqual(Array(2).fill('a.csv:10: the last row was cut short, and is left out.'));
  expect(() => read(CSV.replace(',300,', ',many,'))).toThrow('a.csv:4: cost: expected a number');
  expect(() => read(CSV.replace('seconds', 'time'))).toThrow('missing: seconds');
  expect(() => read('a,b\n1,2')).toThrow('not a results file');
});

test('the tables give means, intervals, factors, and wins, ties and losses', () => {
  const text = reportOf(ROWS);
  expect(text).toMatch(/^daRTAA\* +1 +4 +250 +384 +25\.0 +1,000 +2\.00 +1\.25 +1\.25$/m);
  expect(text).toMatch(/^daRTAA\* over RTAA\* +1 +4 +2\.00 +50\.0% +25\.0% +25\.0%$/m);
  expect(text).toContain('Left out: 1 case with no path.');
  expect(text).toContain('maps-cost-by-lookahead');
});

test("intervals use Student's t", () => {
  const values = Array.from({ length: 11 }, (_, i) => i);
  const momentsOf = (some) => {
    const moments = new RunningMean();
    for (const value of some) moments.add(value);
    return moments;
  };
  const marginOf = (...parts) => RunningMean.estimate(parts.map(momentsOf)).margin;
  expect(marginOf(values.slice(0, 3), [], values.slice(3))).toBeCloseTo(2.228, 2);
  expect(marginOf(values)).toBeCloseTo(2.228, 2);
  expect(marginOf([1])).toBeNaN();
});

test('runs of one map under different rules are not averaged together', () => {
  expect(() => reportOf([rowOf('LSS', 1, 0, { known: 0 }), rowOf('LSS', 1, 1, { known: 1 })])).toThrow(
    'different rules',
  );
});

test('each bad case replays exactly, whatever its map is called, and names stay text in the plots', async () => {
  const cwd = scratchFolder();
  const name = "-it's <b>&$x.map";
  const grid = readFileSync(join(ROOT, 'levels/maze.txt'), 'utf8').split('\n\n')[1];
  writeFileSync(join(cwd, name), `type octile\nheight 13\nwidth 31\nmap\n${grid.replaceAll('#', '@')}`);
  await runRtsim(
    [
      'bench',
      `./${name}`,
      'fig12',
      '-k',
      '1,4',
      '--cases',
      '15',
      '--cut-corners',
      '--ties',
      'up,down',
      '--out',
      'a.csv',
    ],
    { cwd },
  );
  const { stdout } = await runRtsim(['report', 'a.csv', '--svg', 'plots'], { cwd });
  const cases = [...stdout.matchAll(/\* ([\d,.]+), \S+ ([\d,.]+)\n {2}rtsim play (.*)/g)];
  expect(cases).toHaveLength(5);
  for (const [, lost, won, args] of cases) {
    const replayed = execFileSync('sh', ['-c', `"${process.execPath}" "${MAIN}" run ${args} --json`], {
      cwd,
      encoding: 'utf8',
    });
    const costs = replayed
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).cost);
    expect(costs).toEqual([won, lost].map((cost) => expect.closeTo(Number(cost.replaceAll(',', '')), 2)));
  }
  expect(readdirSync(join(cwd, 'plots'))).toContain('maps-cost-by-time.svg');
  expect(readFileSync(join(cwd, 'plots/maps-daLSS-over-LSS.svg'), 'utf8')).toContain(
    ">-it's &lt;b&gt;&amp;$x.map</text>",
  );
});

test.skipIf(!REFERENCE)("the published figures are the paper's", () => {
  const rows = parse(readFileSync(reference('paper-tables.csv')), { columns: true, cast: true });
  expect(rows).toHaveLength(120);
  for (const { set, algorithm, lookahead, cost, episodes, total_ms, episode_ms, expansions_per_episode } of rows) {
    expect(PUBLISHED_RESULTS[set][algorithm]).toContainEqual([
      lookahead,
      cost,
      episodes,
      total_ms,
      episode_ms,
      expansions_per_episode,
    ]);
  }
});

test('a number of trials is the same however a spreadsheet spells it', () => {
  const columns = resultColumnsWith(['trials']);
  const rows = ['3.0', 'Converge'].map((trials) => rowOf('LSS', 1, 0, { trials }));
  expect(read(formatResultsHeader(columns) + createRowFormatter(columns)(rows)).map(({ trials }) => trials)).toEqual([
    '3',
    'converge',
  ]);
});

test('report loads neither the worker pool nor, with no file to paint, the canvas', async () => {
  const env = { ...process.env, NODE_DEBUG: 'esm,module' };
  const { stderr } = await runRtsim(['report', join(ROOT, 'levels/newcomers.csv')], { env });
  expect(stderr).toContain('csv-parse');
  expect(/tinypool|napi-rs|blessed\/lib/.exec(stderr)?.[0]).toBeUndefined();
});
