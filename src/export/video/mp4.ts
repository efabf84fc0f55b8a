import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { InputError } from '../../formats/input-error.js';
import type { PixelSize } from '../../render/canvas/surface.js';
import { registerCleanUp } from '../../system/signals.js';
import type { VideoTimeline } from './video-timeline.js';

/** Some players do not handle a lower frame rate well. */
const MIN_FRAME_RATE = 10;
const COLOUR_SPACE_ARGS = ['-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'bt709'];

/** Returns the ffmpeg arguments that select the best encoder installed. Throws an InputError if there is no ffmpeg. */
export function findMp4EncoderArgs(): string[] {
  const { error, stdout } = spawnSync('ffmpeg', ['-hide_banner', '-encoders'], { encoding: 'utf8' });
  if (error)
    throw new InputError('.mp4 needs the program ffmpeg, which is not on the PATH. Install it, or record a .gif.');
  return /\blibx264\b/.test(stdout)
    ? ['-c:v', 'libx264', '-preset', 'veryfast', '-crf', '18']
    : ['-c:v', 'mpeg4', '-q:v', '2'];
}

/** An MP4 stores colour for blocks of two pixels by two, so its frames are drawn with an even width and height. */
export function evenExtent({ width, height }: PixelSize): PixelSize {
  return { width: width + (width % 2), height: height + (height % 2) };
}

/**
 * Runs ffmpeg to make a video from one RGBA image for each snapshot of the timeline. `encoderArgs` comes from
 * `findMp4EncoderArgs`.
 */
export async function encodeMp4(
  path: string,
  encoderArgs: readonly string[],
  timeline: VideoTimeline,
  { width, height }: PixelSize,
  images: AsyncIterable<Uint8Array>,
): Promise<void> {
  const { snapshots, frameSeconds, seconds } = timeline;
  const rate = 1 / frameSeconds;
  const filters = [
    'scale=out_color_matrix=bt709,format=yuv420p',
    `tpad=start_mode=clone:start_duration=${snapshots.length > 1 ? snapshots[0].endSeconds - frameSeconds : 0}:stop_mode=clone:stop_duration=${seconds}`,
    `fps=${(rate * Math.ceil(MIN_FRAME_RATE / rate - 0.05)).toFixed(4)}`,
  ];
  const input = ['-f', 'rawvideo', '-pix_fmt', 'rgba', '-s', `${width}x${height}`, '-framerate', rate.toFixed(4)];
  const output = [
    '-vf',
    filters.join(),
    '-t',
    String(seconds),
    ...encoderArgs,
    ...COLOUR_SPACE_ARGS,
    '-movflags',
    '+faststart',
  ];
  const command = ['-v', 'error', '-y', ...input, '-i', '-', ...output, path];
  const ffmpeg = spawn('ffmpeg', command, { stdio: ['pipe', 'ignore', 'pipe'] });
  const stop = registerCleanUp(() => ffmpeg.kill('SIGKILL'));
  let errorOutput = '';
  ffmpeg.stderr.on('data', (text) => {
    errorOutput += text;
  });
  // If ffmpeg exits early, its error output explains why better than the failed write does.
  ffmpeg.stdin.on('error', () => {});
  const closed = once(ffmpeg, 'close');
  try {
    for await (const image of images) {
      if (await new Promise((resolve) => ffmpeg.stdin.write(image, resolve))) break;
    }
    ffmpeg.stdin.end();
    const [status, signal] = await closed;
    // Some versions of ffmpeg exit with status 0 after a failed write, so any error output counts as a failure.
    if (status !== 0 || errorOutput !== '')
      throw new InputError(`ffmpeg failed: ${errorOutput.trim().split('\n')[0] || describeExit(status, signal)}`);
  } finally {
    stop();
  }
}

function describeExit(status: number | null, signal: NodeJS.Signals | null): string {
  if (signal === 'SIGXFSZ') return 'the video exceeds the file size limit (see ulimit -f).';
  return signal ? `it was stopped by the signal ${signal}.` : `status ${status}`;
}
