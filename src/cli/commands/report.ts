import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { tryTo } from '../../files/file-error.js';
import { isLiveTerminal } from '../../files/live-terminal.js';
import { writeWhole } from '../../files/write-file.js';
import { InputError } from '../../formats/input-error.js';
import { counted } from '../../formats/numbers.js';
import type { Plot } from '../../picture/plot.js';
import { addExamples, type Flags, flag } from '../flags.js';
import { print, printNote, warn, write } from '../output.js';
import { PIXELS_HELP, readPixels, warnOfMissing } from '../picture-flags.js';
import { addLookFlags, readLook } from '../play-flags.js';
import { Progress } from '../progress.js';

const FORMATS = ['svg', 'png', 'pdf'] as const;
/** Of a plot in the terminal, in columns. */
const [LEAST_WIDTH, MOST_WIDTH] = [40, 120];

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('make tables and plots from the results of bench')
    .argument('<FILE...>', 'results files; shards are merged')
    .option('--baseline <A>', 'compare every other algorithm with this one, case by case; A:k=16 fixes its lookahead')
    .option('--paper', "set the paper's figures beside ours");
  for (const format of FORMATS) command.option(`--${format} <DIR>`, `write the plots there as ${format.toUpperCase()}`);
  addExamples(addLookFlags(command.option('--pixels <WxH>', PIXELS_HELP)).action(report), [
    'report levels.csv',
    'report mine.csv --baseline daRTAA',
    'report part*.csv --paper --pdf plots',
  ]);
}

async function report(paths: readonly string[], flags: Flags): Promise<void> {
  const { TallyReader } = await import('../../report/tally-reader.js');
  const { analyse } = await import('../../report/analysis.js');
  const { fullReport } = await import('../../report/report.js');
  const { plotsOf } = await import('../../report/plots.js');
  const { printedPlot } = await import('../../view/printed-plot.js');
  const { capabilitiesOf } = await import('../../tui/capabilities.js');
  const { ascii, theme } = readLook(flags);
  const writePlots = await readPlotFlags(flags);
  // A note would be drawn over by the progress.
  const notes: string[] = [];
  const reader = new TallyReader(paths, (note) => notes.push(note));
  const tally = await Progress.during(() => [reader.progress], reader.read()).finally(() => notes.forEach(printNote));
  const analysis = analyse(tally, flag(flags, 'baseline', String));
  writePlots?.(plotsOf(analysis));

  const capabilities = capabilitiesOf(isLiveTerminal(process.stdout) ? process.env : { NO_COLOR: '1' }, ascii);
  const width = Math.max(LEAST_WIDTH, Math.min(MOST_WIDTH, process.stdout.columns || 80)) - 1;
  for (const part of fullReport(analysis, flags.paper === true)) {
    if (typeof part === 'string') print(part);
    else write(printedPlot({ ...part, title: '' }, width, capabilities, theme));
  }
}

/** Returns what writes plots to the folders that were asked for, if any were. */
async function readPlotFlags(flags: Flags): Promise<((plots: readonly Plot[]) => void) | undefined> {
  const formats = FORMATS.filter((format) => flags[format] !== undefined);
  const pixels = readPixels(flags);
  if (formats.length === 0) {
    if (pixels) throw new InputError('--pixels is the size of plots in files, so give --svg, --png or --pdf too.');
    return undefined;
  }
  const { theme } = readLook(flags, 'light');
  const { plotPage } = await import('../../record/plots.js');
  const { encodeStill } = await import('../../record/stills.js');
  return (plots) => {
    const missing = new Set<string>();
    for (const format of formats) {
      const folder = String(flags[format]);
      tryTo('make the folder', folder, () => mkdirSync(folder, { recursive: true }));
      for (const plot of plots) {
        const encoded = encodeStill(format, plotPage(plot, theme, pixels), plot.title);
        writeWhole(join(folder, `${plot.id}.${format}`), encoded.content);
        for (const letter of encoded.missing) missing.add(letter);
      }
      warn(`Wrote ${counted(plots.length, 'plot')} to ${folder}, as ${format.toUpperCase()}.`);
    }
    warnOfMissing([...missing]);
  };
}
