import { analyseResults } from '../../src/experiments/report/analysis/analysis.js';
import { buildFullReport } from '../../src/experiments/report/report.js';
import { ResultsTally } from '../../src/experiments/report/tally/results-tally.js';
import { ResultsReader } from '../../src/formats/results/results-reader.js';
import { splitTextLines } from '../../src/formats/text.js';

/** Makes a results row. Rows with the same `sx` belong to the same case. */
export const rowOf = (algorithm, cost, sx, more) => ({
  ...{ map: '=a;b,"c".map', sx, sy: 0, gx: 9, gy: 0, algorithm, lookahead: 1, status: 'solved', cost, optimal: 10 },
  ...{ moves: 1200, episodes: 1000, expansions: 2000, seconds: 0.00125, experiment: 'x0123456789ab', ...more },
});

export function parseResults(text, report) {
  const rows = [];
  const reader = new ResultsReader('a.csv', (row) => rows.push({ ...row }), report);
  const lines = splitTextLines(text);
  for (const [i, line] of lines.entries()) reader.add(line, i === lines.length - 1);
  return rows;
}

export function tallyOf(rows) {
  const tally = new ResultsTally();
  for (const row of rows) tally.add(row, 'a.csv');
  return tally;
}

/** The text of the report on some rows, with the id of each plot in place of the plot. */
export const reportOf = (rows, { baseline } = {}) =>
  buildFullReport(analyseResults(tallyOf(rows), baseline), false)
    .map((part) => part.id ?? part)
    .join('\n');
