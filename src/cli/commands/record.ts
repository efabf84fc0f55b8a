import type { Command } from 'commander';
import { InputError, quote, within } from '../../formats/input-error.js';
import { decimalNumber, listOf, momentOf, sizeOf } from '../../formats/values.js';
import { type Scene, withOpening } from '../../playback/scene.js';
import type { Order } from '../../record/recording.js';
import type { When } from '../../record/reel.js';
import { checkCaption } from '../../view/caption.js';
import { Destination } from '../destination.js';
import { addExamples, type Flags, flag } from '../flags.js';
import { LEVEL_HELP, loadLevelArgument } from '../level-argument.js';
import { guardFor, moveTimeoutOption } from '../move-timeout.js';
import { warn } from '../output.js';
import {
  endingsOf,
  FORMAT_HELP,
  PIXELS_HELP,
  readFormat,
  readPixels,
  warnOfMissing,
  warnOfRecorded,
} from '../picture-flags.js';
import { addPlayFlags, readLook, readPlayFlags } from '../play-flags.js';
import { Progress } from '../progress.js';

const STILLS = ['png', 'pdf', 'svg'] as const;
const FORMATS = [...STILLS, 'gif', 'mp4', 'cast', 'html'] as const;
const TEXT_FORMATS: readonly string[] = ['svg', 'cast', 'html'];
const DEFAULT_SECONDS = 30;
const MOST_MOMENTS = 24;

export function addRecord(program: Command): void {
  const command = program
    .command('record')
    .description('export a run as a figure, a film or a web page, with no terminal')
    .argument('<LEVEL>', LEVEL_HELP)
    .requiredOption('--out <FILE>', `its ending picks the format: ${endingsOf(FORMATS)}`)
    .option('--figure', 'draw a figure for a slide or a paper, in place of the screen')
    .option(
      '--at <MOVE[,MOVE...]>',
      'the moment of a still, as MOVE, TRIAL:MOVE, parting or end (the default); several make a strip',
    )
    .option('--caption <TEXT>', 'words above the map')
    .option('--seconds <N>', `the longest that a film may last; a longer run is thinned (default: ${DEFAULT_SECONDS})`)
    .option('--pixels <WxH>', PIXELS_HELP)
    .option('--size <WxH>', 'the size of the screen, in characters (default: 80x24)')
    .option('--format <NAME>', FORMAT_HELP)
    .addOption(moveTimeoutOption())
    .action(record);
  addExamples(addPlayFlags(command), [
    'record fig12 --algo LSS,aLSS --figure --out race.pdf',
    'record fig2a --algo LSS,aLSS --figure --at 1,2,3,4 --out strip.png',
    'record fig12 --algo LSS,aLSS --out race.gif',
    'record jar --algo aLSS,daLSS --out jar.html',
    'record bottle --seconds 15 --size 120x36 --out bottle.cast',
  ]);
}

async function record(source: string, flags: Flags): Promise<void> {
  const order = readOrder(flags);
  const caption = String(flags.caption ?? '');
  within('--caption', () => checkCaption(caption));
  const scene = await guarded((await readPlayFlags(flags))(loadLevelArgument(source, flags)), flags);

  const { Recording } = await import('../../record/recording.js');
  const destination = new Destination(String(flags.out), { binary: !TEXT_FORMATS.includes(order.format) });
  const recording = new Recording(withOpening(scene, { caption }), order);
  const { facts, missing } = await Progress.during(() => [recording.progress], recording.writeTo(destination));
  warnOfMissing(missing);
  if (order.format === 'html') warnOfRecorded([scene.setup]);
  warn(`Wrote ${destination.name}: ${facts.join(', ')}.`);
}

/** The scene with the moves of users' agents timed. */
async function guarded(scene: Scene, flags: Flags): Promise<Scene> {
  const { setup } = scene;
  const guard = await guardFor(setup, flags);
  if (!guard) return scene;
  const algorithms = setup.rules.algorithms.map((algorithm) => guard.wrap(algorithm));
  return { ...scene, setup: { ...setup, rules: { ...setup.rules, algorithms } } };
}

function readOrder(flags: Flags): Order {
  const format = readFormat(flags, FORMATS);
  const at = flag(flags, 'at', readMoments);
  const pixels = readPixels(flags);
  // Only a figure can be a strip, or have a size in pixels.
  const figure = flags.figure === true || Array.isArray(at) || pixels !== undefined || format === 'html';
  const idle = format === 'html' && ['pixels', 'size', 'seconds', 'ascii'].find((name) => name in flags);
  if (idle) throw new InputError(`a page fits itself to its window and plays the whole run, so it takes no --${idle}.`);
  if (at && !STILLS.some((still) => still === format)) {
    throw new InputError(`--at picks the moment of a still, so --out must end in ${endingsOf(STILLS)}.`);
  }
  if (figure && format === 'cast')
    throw new InputError('a .cast is a recording of the screen, and cannot hold a figure.');
  if (figure && flags.size !== undefined) throw new InputError('--size is for the screen. A figure takes --pixels.');
  const [width, height] = flag(flags, 'size', (text) => sizeOf(text, [20, 6], [320, 100])) ?? [80, 24];
  const seconds = flag(flags, 'seconds', (text) => decimalNumber(text, 1, 600)) ?? DEFAULT_SECONDS;
  return {
    ...readLook(flags, figure ? 'light' : 'dark'),
    format,
    figure,
    size: { width, height },
    pixels,
    at,
    seconds,
  };
}

function readMoments(list: string): When | When[] {
  const moments = listOf(list).map((text): When => {
    if (text.toLowerCase() === 'parting') return 'parting';
    const [isEnd, trial = Infinity] = /^(?:([1-9]\d*):)?end$/i.exec(text) ?? [];
    if (isEnd) return { trial: Number(trial), move: Infinity };
    const moment = momentOf(text);
    if (!moment) throw new InputError(`expected MOVE, TRIAL:MOVE, parting or end, not ${quote(text)}.`);
    return { trial: 1, ...moment };
  });
  if (moments.length > MOST_MOMENTS) throw new InputError(`a strip has at most ${MOST_MOMENTS} moments.`);
  return list.includes(',') ? moments : moments[0];
}
