import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Extent } from '../figure/surface.js';
import { beforeEnding } from '../files/signals.js';
import { InputError } from '../formats/input-error.js';
import type { Film } from './film.js';

/** Some players stumble over fewer frames a second. */
const LEAST_FRAME_RATE = 10;
const COLOURS = ['-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709'];

/** The options for the best encoder that ffmpeg has here. Throws where there is no ffmpeg. */
export function findEncoder(): string[] {
  const { error, stdout } = spawnSync('ffmpeg', ['-hide_banner', '-encoders'], { encoding: 'utf8' });
  if (error)
    throw new InputError('.mp4 needs the program ffmpeg, which is not on the PATH. Install it, or record a .gif.');
  return /\blibx264\b/.test(stdout)
    ? ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '18']
    : ['-c:v', 'mpeg4', '-q:v', '2'];
}

/** An MP4 stores colour for blocks of two pixels by two, so its pictures are painted with an even width and height. */
export function evenExtent({ width, height }: Extent): Extent {
  return { width: width + (width % 2), height: height + (height % 2) };
}

/** Has ffmpeg make a film of one picture for each shot, with the options that `findEncoder` gave. */
export async function encodeMp4(
  path: string,
  encoder: readonly string[],
  film: Film,
  { width, height }: Extent,
  pictures: AsyncIterable<Uint8Array>,
): Promise<void> {
  const { shots, step, seconds } = film;
  const rate = 1 / step;
  const filters = [
    'scale=out_color_matrix=bt709,format=yuv420p',
    `tpad=start_mode=clone:start_duration=${shots.length > 1 ? shots[0].until - step : 0}:stop_mode=clone:stop_duration=${seconds}`,
    `fps=${(rate * Math.ceil(LEAST_FRAME_RATE / rate - 0.05)).toFixed(4)}`,
  ];
  const input = ['-f', 'rawvideo', '-pix_fmt', 'rgba', '-s', `${width}x${height}`, '-framerate', rate.toFixed(4)];
  const output = ['-vf', filters.join(), '-t', String(seconds), ...encoder, ...COLOURS, '-movflags', '+faststart'];
  const command = ['-v', 'error', '-y', ...input, '-i', '-', ...output, path];
  const ffmpeg = spawn('ffmpeg', command, { stdio: ['pipe', 'ignore', 'pipe'] });
  const stop = beforeEnding(() => ffmpeg.kill('SIGKILL'));
  let complaint = '';
  ffmpeg.stderr.on('data', (text) => {
    complaint += text;
  });
  // If it gives up, its own words say why.
  ffmpeg.stdin.on('error', () => {});
  const ended = once(ffmpeg, 'close');
  try {
    for await (const picture of pictures) {
      if (await new Promise((resolve) => ffmpeg.stdin.write(picture, resolve))) break;
    }
    ffmpeg.stdin.end();
    const [status, signal] = await ended;
    // Some versions end with status 0 after a write that failed.
    if (status !== 0 || complaint !== '')
      throw new InputError(`ffmpeg failed: ${complaint.trim().split('\n')[0] || endingOf(status, signal)}`);
  } finally {
    stop();
  }
}

function endingOf(status: number | null, signal: NodeJS.Signals | null): string {
  if (signal === 'SIGXFSZ') return 'the film is larger than a file may be here (see ulimit -f).';
  return signal ? `it was stopped by the signal ${signal}.` : `status ${status}`;
}
