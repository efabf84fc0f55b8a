import { plainText } from '../formats/text.js';
import type { Position } from '../playback/moment.js';
import { Display } from '../tui/display.js';
import type { Frame, Size } from '../view/frame.js';
import type { Shot } from './film.js';

/** An asciicast v2 recording: the bytes that a terminal would get, on the main screen so that the end stays up. */
export function encodeCast(
  shots: readonly Shot[],
  frameAt: (at: Position) => Frame,
  size: Size,
  title: string,
): string {
  const display = new Display(size);
  const header = { version: 2, ...size, title: plainText(title), env: { TERM: 'xterm-256color' } };
  const lines = [JSON.stringify(header)];
  const output = (time: number, text: string): number =>
    lines.push(JSON.stringify([Number(time.toFixed(3)), 'o', text]));
  display.enter();
  output(0, `\x1b[?25l${display.reset(size)}`);
  let time = 0;
  for (const { at, until } of shots) {
    output(time, display.update(frameAt(at)).text);
    time = until;
  }
  output(time, `\x1b[m\x1b[${size.height};${size.width}H\x1b[?25h`);
  display.destroy();
  return `${lines.join('\n')}\n`;
}
