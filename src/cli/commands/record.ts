import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError, quote, within } from '../../formats/input-error.js';
import { counted, formatNumber } from '../../formats/numbers.js';
import { decimalNumber, momentOf, sizeOf } from '../../formats/values.js';
import type { Position } from '../../playback/checkpoints.js';
import type { Film } from '../../record/film.js';
import { checkCaption } from '../../view/caption.js';
import type { Size } from '../../view/frame.js';
import { themeFor } from '../../view/theme.js';
import { loadLevelArgument } from '../level-argument.js';
import { warn } from '../output.js';
import { addPlayFlags, readLook, readPlayFlags } from '../play-flags.js';
import { addExamples, type Flags, flag, LEVEL_HELP } from '../run-flags.js';

const DEFAULT_SECONDS = 30;

export function addRecord(program: Command): void {
  const command = program
    .command('record')
    .description('export what play shows as .gif, .svg or .cast, with no terminal')
    .argument('<LEVEL>', LEVEL_HELP)
    .requiredOption('--out <FILE>', 'its ending picks the format')
    .option('--at <MOVE>', 'the moment of an .svg: MOVE or TRIAL:MOVE (default: the end)')
    .option(
      '--seconds <N>',
      `the longest that a .gif or .cast may last; a longer run is thinned (default: ${DEFAULT_SECONDS})`,
    )
    .option('--size <WxH>', 'the screen, in characters (default: 80x24)')
    .option('--caption <TEXT>', 'words above the map')
    .action(record);
  addExamples(addPlayFlags(command), [
    'record fig12 --algo LSS,aLSS --out race.gif',
    'record fig2a --overlay depressions --at 0 --out depression.svg',
    'record bottle --seconds 15 --size 120x36 --out bottle.cast',
  ]);
}

async function record(source: string, flags: Flags): Promise<void> {
  const out = String(flags.out);
  const format = extname(out).toLowerCase();
  if (!['.gif', '.svg', '.cast'].includes(format)) {
    throw new InputError(`--out: ${quote(out)} must end in .gif, .svg or .cast.`);
  }
  if (flags.at !== undefined && format !== '.svg') {
    throw new InputError('--at picks the moment of a still, so --out must end in .svg.');
  }
  const at = flag(flags, 'at', readMoment);
  const seconds = flag(flags, 'seconds', (text) => decimalNumber(text, 1, 600)) ?? DEFAULT_SECONDS;
  const [width, height] = flag(flags, 'size', (text) => sizeOf(text, [20, 6], [320, 100])) ?? [80, 24];
  const caption = String(flags.caption ?? '');
  within('--caption', () => checkCaption(caption));
  const scene = (await readPlayFlags(flags))(loadLevelArgument(source, flags));

  const { checkWritable, writeWhole } = await import('../../files/write-file.js');
  const { Studio } = await import('../../record/film.js');
  checkWritable(out);
  const size = { width, height };
  const theme = themeFor({ colours: 256, glyphs: flags.ascii ? 'ascii' : 'unicode' }, readLook(flags).theme);
  const studio = new Studio({ ...scene, caption }, size, theme);
  const title = scene.setup.level.name;

  if (format === '.svg') {
    const { encodeSvg } = await import('../../record/svg.js');
    writeWhole(
      out,
      encodeSvg(
        within('--at', () => studio.still(at)),
        title,
      ),
    );
    warn(`Wrote ${out}.`);
    return;
  }
  const film = studio.film(seconds);
  const content =
    format === '.gif'
      ? await gifOf(film, size)
      : (await import('../../record/cast.js')).encodeCast(film.shots, size, title);
  writeWhole(out, content);
  const thinned = film.frames <= film.ticks ? `, thinned from ${counted(film.ticks, 'tick')}` : '';
  const kilobytes = formatNumber(Buffer.byteLength(content) / 1000, 0);
  warn(
    `Wrote ${out}: ${formatNumber(film.seconds, 1)} s, ${counted(film.frames, 'frame')}${thinned}, ${kilobytes} KB.`,
  );
}

function readMoment(text: string): Position {
  const moment = momentOf(text);
  if (!moment) throw new InputError(`expected MOVE or TRIAL:MOVE, not ${quote(text)}.`);
  return { trial: 1, ...moment };
}

async function gifOf(film: Film, size: Size): Promise<Buffer> {
  const font = new (await import('../../record/font.js')).Font();
  const gif = (await import('../../record/gif.js')).encodeGif(film.shots, size, font);
  if (font.missing.size > 0) {
    warn(`The GIF shows a box for ${[...font.missing].join(' ')}; .svg and .cast keep any letter.`);
  }
  return gif;
}
