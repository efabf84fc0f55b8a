import type { Command } from 'commander';
import type { RunExportOptions } from '../../export/run-exporter.js';
import { InputError, quote, withErrorPrefix } from '../../formats/input-error.js';
import { parseDecimalNumber, parseDimensions, parseList } from '../../formats/parse-values.js';
import { parseSeekTarget, type SeekTarget } from '../../formats/seek-target.js';
import { type Scene, withFirstStop } from '../../playback/scene.js';
import { checkCaptionFits } from '../../render/text/slides/caption.js';
import { LEVEL_HELP, loadLevelArgument } from '../arguments/level-argument.js';
import {
  FORMAT_HELP,
  formatExtensions,
  PIXELS_HELP,
  readExportFormat,
  readPixelsFlag,
  warnAboutMissingCharacters,
  warnAboutRecordedAgents,
} from '../flags/export-flags.js';
import { addExamples, type CliFlags, readFlag } from '../flags/flags.js';
import { createMoveGuard, moveTimeoutOption } from '../flags/move-timeout.js';
import { addPlayFlags, readAppearanceFlags, readPlayFlags } from '../flags/play-flags.js';
import { OutputDestination } from '../output/output-destination.js';
import { printToStderr } from '../output/print.js';
import { ProgressDisplay } from '../output/progress-display.js';

const IMAGE_FORMATS = ['png', 'pdf', 'svg'] as const;
const FORMATS = [...IMAGE_FORMATS, 'gif', 'mp4', 'cast', 'html'] as const;
const TEXT_FORMATS: readonly string[] = ['svg', 'cast', 'html'];
const DEFAULT_SECONDS = 30;
const MAX_STRIP_MOMENTS = 24;

export function addRecordCommand(program: Command): void {
  const command = program
    .command('record')
    .description('export a run as a figure, a video or a web page, with no terminal')
    .argument('<LEVEL>', LEVEL_HELP)
    .requiredOption('--out <FILE>', `the file to write; its extension sets the format: ${formatExtensions(FORMATS)}`)
    .option('--figure', 'draw a figure for a slide or a paper, instead of the terminal screen')
    .option(
      '--at <MOVE[,MOVE...]>',
      'the moment that an image shows, as MOVE, TRIAL:MOVE, parting or end (the default); several make a strip',
    )
    .option('--pages', 'write a PDF with one page for each moment in --at, instead of a strip')
    .option('--caption <TEXT>', 'text above the map')
    .option('--seconds <N>', `the maximum length of a video; a longer run is sped up (default: ${DEFAULT_SECONDS})`)
    .option('--pixels <WxH>', PIXELS_HELP)
    .option('--size <WxH>', 'the size of the screen, in characters (default: 80x24)')
    .option('--format <NAME>', FORMAT_HELP)
    .addOption(moveTimeoutOption())
    .action(recordCommand);
  addExamples(addPlayFlags(command), [
    'record fig12 --algo LSS,aLSS --figure --out race.pdf',
    'record fig2a --algo LSS,aLSS --figure --at 1,2,3,4 --out strip.png',
    'record fig12 --algo LSS,aLSS --at 0,parting,end --pages --out moments.pdf',
    'record fig12 --algo LSS,aLSS --out race.gif',
    'record jar --algo aLSS,daLSS --out jar.html',
    'record bottle --seconds 15 --size 120x36 --out bottle.cast',
  ]);
}

async function recordCommand(source: string, flags: CliFlags): Promise<void> {
  const options = readExportOptions(flags);
  const caption = String(flags.caption ?? '');
  withErrorPrefix('--caption', () => checkCaptionFits(caption));
  const scene = await guarded((await readPlayFlags(flags))(loadLevelArgument(source, flags)), flags);

  const { RunExporter } = await import('../../export/run-exporter.js');
  const destination = new OutputDestination(String(flags.out), { binary: !TEXT_FORMATS.includes(options.format) });
  const exporter = new RunExporter(withFirstStop(scene, { caption }), options);
  const { details, missingCharacters } = await ProgressDisplay.showDuring(
    () => [exporter.progress],
    exporter.writeTo(destination),
  );
  warnAboutMissingCharacters(missingCharacters);
  if (options.format === 'html') warnAboutRecordedAgents([scene.setup]);
  printToStderr(`Wrote ${destination.name}: ${details.join(', ')}.`);
}

/** The scene with the moves of users' agents timed. */
async function guarded(scene: Scene, flags: CliFlags): Promise<Scene> {
  const { setup } = scene;
  const guard = await createMoveGuard(setup, flags);
  if (!guard) return scene;
  const algorithms = setup.rules.algorithms.map((algorithm) => guard.wrap(algorithm));
  return { ...scene, setup: { ...setup, rules: { ...setup.rules, algorithms } } };
}

function readExportOptions(flags: CliFlags): RunExportOptions {
  const format = readExportFormat(flags, FORMATS);
  const at = readFlag(flags, 'at', parseMoments);
  const pages = flags.pages === true;
  if (pages && format !== 'pdf') throw new InputError('only a PDF has --pages, so --out must end in .pdf.');
  if (pages && !at) throw new InputError('--pages needs --at to list the moments, as in --at 0,10,end.');
  if (!pages && Array.isArray(at) && at.length > MAX_STRIP_MOMENTS)
    throw new InputError(`--at: a strip has at most ${MAX_STRIP_MOMENTS} moments. A PDF with --pages can have more.`);
  const pixels = readPixelsFlag(flags);
  // Only a figure can be a strip, have pages or have a size in pixels, so each of those implies `--figure`.
  const figure = flags.figure === true || pages || Array.isArray(at) || pixels !== undefined || format === 'html';
  const unusedFlag = format === 'html' && ['pixels', 'size', 'seconds', 'ascii'].find((name) => name in flags);
  if (unusedFlag)
    throw new InputError(`a page fits itself to its window and plays the whole run, so it takes no --${unusedFlag}.`);
  if (at && !IMAGE_FORMATS.some((imageFormat) => imageFormat === format)) {
    throw new InputError(
      `--at picks the moment that an image shows, so --out must end in ${formatExtensions(IMAGE_FORMATS)}.`,
    );
  }
  if (figure && format === 'cast')
    throw new InputError('a .cast is a recording of the screen, and cannot hold a figure.');
  if (figure && flags.size !== undefined) throw new InputError('--size is for the screen. A figure takes --pixels.');
  const [width, height] = readFlag(flags, 'size', (text) => parseDimensions(text, [20, 6], [320, 100])) ?? [80, 24];
  const seconds = readFlag(flags, 'seconds', (text) => parseDecimalNumber(text, 1, 600)) ?? DEFAULT_SECONDS;
  return {
    ...readAppearanceFlags(flags, figure ? 'light' : 'dark'),
    format,
    figure,
    size: { width, height },
    pixels,
    at,
    pages,
    seconds,
  };
}

function parseMoments(list: string): SeekTarget | SeekTarget[] {
  const moments = parseList(list).map((text): SeekTarget => {
    const moment = parseSeekTarget(text);
    if (!moment) throw new InputError(`expected MOVE, TRIAL:MOVE, parting or end, not ${quote(text)}.`);
    return moment;
  });
  return list.includes(',') ? moments : moments[0];
}
