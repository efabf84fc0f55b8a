import { sanitizeText } from '../../formats/text.js';
import type { RunPosition } from '../../playback/moment.js';
import type { Frame, Size } from '../../render/text/frame.js';
import { FrameEncoder } from '../../terminal/io/frame-encoder.js';
import type { VideoSnapshot } from './video-timeline.js';

/**
 * Encodes an asciicast v2 recording: the bytes that a terminal would receive. It uses the main screen rather than the
 * alternate one, so that the last frame stays visible.
 */
export function encodeAsciicast(
  snapshots: readonly VideoSnapshot[],
  frameAt: (at: RunPosition) => Frame,
  size: Size,
  title: string,
): string {
  const display = new FrameEncoder(size);
  const header = { version: 2, ...size, title: sanitizeText(title), env: { TERM: 'xterm-256color' } };
  const lines = [JSON.stringify(header)];
  const addOutputEvent = (time: number, text: string): number =>
    lines.push(JSON.stringify([Number(time.toFixed(3)), 'o', text]));
  display.enter();
  addOutputEvent(0, `\x1b[?25l${display.reset(size)}`);
  let time = 0;
  for (const { at, endSeconds } of snapshots) {
    addOutputEvent(time, display.update(frameAt(at)).text);
    time = endSeconds;
  }
  addOutputEvent(time, `\x1b[m\x1b[${size.height};${size.width}H\x1b[?25h`);
  display.destroy();
  return `${lines.join('\n')}\n`;
}
