import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { formatCount } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import type { Plot } from '../../formats/results/plot-data.js';
import { withFileErrors } from '../../system/files/file-error.js';
import { writeFileAtomically } from '../../system/files/write-file.js';
import { isInteractiveTerminal } from '../../system/interactive-terminal.js';
import { PIXELS_HELP, readPixelsFlag, warnAboutMissingCharacters } from '../flags/export-flags.js';
import { addExamples, type CliFlags, readFlag } from '../flags/flags.js';
import { addAppearanceFlags, readAppearanceFlags } from '../flags/play-flags.js';
import { printLines, printToStderr, printWarning, writeToStdout } from '../output/print.js';
import { ProgressDisplay } from '../output/progress-display.js';

const FORMATS = ['svg', 'png', 'pdf'] as const;
/** The limits on the width of a plot in the terminal, in columns. */
const [MIN_PLOT_WIDTH, MAX_PLOT_WIDTH] = [40, 120];

export function addReportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('make tables and plots from the results of bench')
    .argument('<FILE...>', 'results files; shards are merged')
    .option('--baseline <A>', 'compare every other algorithm with this one, case by case; A:k=16 fixes its lookahead')
    .option('--paper', 'compare the results with those in the paper');
  for (const format of FORMATS) command.option(`--${format} <DIR>`, `write the plots there as ${format.toUpperCase()}`);
  addExamples(addAppearanceFlags(command.option('--pixels <WxH>', PIXELS_HELP)).action(reportCommand), [
    'report levels.csv',
    'report mine.csv --baseline daRTAA',
    'report part*.csv --paper --pdf plots',
  ]);
}

async function reportCommand(paths: readonly string[], flags: CliFlags): Promise<void> {
  const { TallyReader } = await import('../../experiments/report/tally/tally-reader.js');
  const { analyseResults } = await import('../../experiments/report/analysis/analysis.js');
  const { buildFullReport } = await import('../../experiments/report/report.js');
  const { buildReportPlots } = await import('../../experiments/report/plots/report-plots.js');
  const { formatPlot } = await import('../../render/text/plots/format-plot.js');
  const { detectCapabilities } = await import('../../terminal/io/capabilities.js');
  const { ascii, theme } = readAppearanceFlags(flags);
  const writePlots = await createPlotWriter(flags);
  // Warnings are held until the reading ends, because the progress display would overwrite them.
  const warnings: string[] = [];
  const reader = new TallyReader(paths, (warning) => warnings.push(warning));
  const tally = await ProgressDisplay.showDuring(() => [reader.progress], reader.read()).finally(() =>
    warnings.forEach(printWarning),
  );
  const analysis = analyseResults(tally, readFlag(flags, 'baseline', String));
  writePlots?.(buildReportPlots(analysis));

  const capabilities = detectCapabilities(
    isInteractiveTerminal(process.stdout) ? process.env : { NO_COLOR: '1' },
    ascii,
  );
  const width = Math.max(MIN_PLOT_WIDTH, Math.min(MAX_PLOT_WIDTH, process.stdout.columns || 80)) - 1;
  for (const part of buildFullReport(analysis, flags.paper === true)) {
    if (typeof part === 'string') printLines(part);
    else writeToStdout(formatPlot({ ...part, title: '' }, width, capabilities, theme));
  }
}

/**
 * Returns a function that writes plots to the folders given with `--svg`, `--png` and `--pdf`, or undefined if there
 * are none.
 */
async function createPlotWriter(flags: CliFlags): Promise<((plots: readonly Plot[]) => void) | undefined> {
  const formats = FORMATS.filter((format) => flags[format] !== undefined);
  const pixels = readPixelsFlag(flags);
  if (formats.length === 0) {
    if (pixels) throw new InputError('--pixels is the size of plots in files, so give --svg, --png or --pdf too.');
    return undefined;
  }
  const { theme } = readAppearanceFlags(flags, 'light');
  const { buildPlotPage } = await import('../../export/images/plot-page.js');
  const { encodeImage } = await import('../../export/images/encode-image.js');
  return (plots) => {
    const missingCharacters = new Set<string>();
    for (const format of formats) {
      const folder = String(flags[format]);
      withFileErrors('make the folder', folder, () => mkdirSync(folder, { recursive: true }));
      for (const plot of plots) {
        const encoded = encodeImage(format, buildPlotPage(plot, theme, pixels), plot.title);
        writeFileAtomically(join(folder, `${plot.id}.${format}`), encoded.content);
        for (const character of encoded.missingCharacters) missingCharacters.add(character);
      }
      printToStderr(`Wrote ${formatCount(plots.length, 'plot')} to ${folder}, as ${format.toUpperCase()}.`);
    }
    warnAboutMissingCharacters([...missingCharacters]);
  };
}
