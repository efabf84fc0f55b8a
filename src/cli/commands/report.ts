import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { tryTo } from '../../files/file-error.js';
import { printNote } from '../level-argument.js';
import { print, warn } from '../output.js';
import { Progress } from '../progress.js';
import { addExamples, type Flags, flag } from '../run-flags.js';

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('make tables and plots from the results of bench')
    .argument('<FILE...>', 'results files; shards are merged')
    .option('--baseline <A>', 'compare every other algorithm with this one, case by case; A:k=16 fixes its lookahead')
    .option('--paper', "set the paper's figures beside ours")
    .option('--svg <DIR>', 'write the plots there too')
    .action(report);
  addExamples(command, [
    'report levels.csv',
    'report mine.csv --baseline daRTAA',
    'report part*.csv --paper --svg plots',
  ]);
}

async function report(paths: readonly string[], flags: Flags): Promise<void> {
  const { TallyReader } = await import('../../report/tally-reader.js');
  const { fullReport } = await import('../../report/report.js');
  // A note would be drawn over by the progress.
  const notes: string[] = [];
  const reader = new TallyReader(paths, (note) => notes.push(note));
  const tally = await Progress.during(() => [reader.progress], reader.read()).finally(() => notes.forEach(printNote));
  const options = { paper: flags.paper === true, baseline: flag(flags, 'baseline', String) };
  const { lines, plots } = fullReport(tally, options, process.stdout.columns || 80);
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
