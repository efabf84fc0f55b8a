import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { tryTo } from '../../files/file-error.js';
import { displayName, readText } from '../../files/read-text.js';
import { InputError } from '../../formats/input-error.js';
import { printNote } from '../level-argument.js';
import { print, warn } from '../output.js';
import { addExamples, type Flags } from '../run-flags.js';

/** About the longest string that Node can hold. */
const MOST_BYTES = 500 * 2 ** 20;

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('make tables and plots from the results of bench')
    .argument('<FILE...>', 'results files; shards are merged')
    .option('--paper', "set the paper's figures beside ours")
    .option('--svg <DIR>', 'write the plots there too')
    .action(report);
  addExamples(command, ['report levels.csv', 'report part*.csv --paper --svg plots']);
}

async function report(paths: readonly string[], flags: Flags): Promise<void> {
  const { parseResults } = await import('../../formats/results-reader.js');
  const { fullReport } = await import('../../report/report.js');
  const rows = paths.flatMap((path) =>
    parseResults(readText(path, { mostBytes: MOST_BYTES, onNote: printNote }), displayName(path), (problem) =>
      warn(`rtsim: ${problem}`),
    ),
  );
  if (rows.length === 0) throw new InputError(`there are no results in ${paths.join(', ')}.`);
  const { lines, plots } = fullReport(rows, flags.paper === true, process.stdout.columns || 80);
  if (typeof flags.svg === 'string') {
    const folder = flags.svg;
    const { plotAsSvg } = await import('../../report/svg-plot.js');
    const { writeWhole } = await import('../../files/write-file.js');
    tryTo('make the folder', folder, () => mkdirSync(folder, { recursive: true }));
    for (const plot of plots) writeWhole(join(folder, `${plot.id}.svg`), plotAsSvg(plot));
    warn(`Wrote ${plots.length} plots to ${folder}.`);
  }
  print(...lines);
}
