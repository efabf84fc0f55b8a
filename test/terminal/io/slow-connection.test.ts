import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Frame } from '../../../src/render/text/frame.js';
import {
  BOLD,
  createStyle,
  INVERSE,
  styleBackground,
  styleFlags,
  styleForeground,
} from '../../../src/render/text/style.js';
import { TRUE_COLOURS } from '../../../src/render/text/theme.js';
import { detectCapabilities } from '../../../src/terminal/io/capabilities.js';
import { FlowControl } from '../../../src/terminal/io/flow-control.js';
import { FrameEncoder } from '../../../src/terminal/io/frame-encoder.js';
import { play, sleep, Terminal } from '../../support/terminal.js';

test('whatever the budget, updates bring a terminal to exactly the frame', async () => {
  const size = { width: 12, height: 8 };
  const looks = [
    createStyle(231, 54),
    createStyle(16, 54, BOLD),
    createStyle(231, 233),
    createStyle(7, 0, INVERSE),
    createStyle(9, 0, BOLD | INVERSE),
    createStyle(12, 3),
  ];
  const strokes = fc.array(
    fc.tuple(fc.nat(11), fc.nat(7), fc.constantFrom('ab', '  ', '日本', 'é▲', '7'), fc.constantFrom(...looks)),
  );
  const property = fc.asyncProperty(
    fc.array(strokes, { maxLength: 5 }),
    fc.integer({ min: 1, max: 400 }),
    async (frames, budget) => {
      const [display, terminal] = [new FrameEncoder(size), new Terminal(12, 8)];
      await terminal.write(display.enter());
      for (const texts of frames) {
        const frame = new Frame(size, looks[2]);
        for (const stroke of texts) frame.drawText(...stroke);
        let sent = '';
        for (let complete = false; !complete; ) {
          const update = display.update(frame, budget);
          sent += update.text;
          complete = update.complete;
        }
        await terminal.write(sent);
        expect(terminal.rows).toEqual(terminal.rows.map((_, y) => frame.rowText(y)));
        for (const [i, glyph] of frame.glyphs.entries()) {
          const cell = terminal.cell(i % 12, Math.floor(i / 12));
          expect(cell.getBgColor()).toBe(styleBackground(frame.styles[i]));
          expect(Number(cell.isBold() > 0) * BOLD + Number(cell.isInverse() > 0) * INVERSE).toBe(
            styleFlags(frame.styles[i]),
          );
          if (glyph.trim()) expect(cell.getFgColor()).toBe(styleForeground(frame.styles[i]));
        }
        expect(display.update(frame).text).toBe('');
      }
      display.destroy();
    },
  );
  await fc.assert(property, { seed: 2012, numRuns: 60 });
});

/** Sends all that is allowed for 20 simulated seconds, and gives the worst queue and the share of the link used. */
function saturate({ bytesPerMs, delay, replies }) {
  const flow = new FlowControl();
  const due = [];
  let [drainedAt, worstQueue, sent] = [0, 0, 0];
  for (let now = 0; now < 20_000; now++) {
    for (; due[0] <= now; due.shift()) flow.handleReply(now);
    if (flow.allowance(now) <= 0) continue;
    const text = flow.send('x'.repeat(Math.min(3000, flow.allowance(now)) + 300), now);
    drainedAt = Math.max(now, drainedAt) + text.length / bytesPerMs;
    if (replies && text.endsWith('n')) due.push(drainedAt + delay);
    worstQueue = Math.max(worstQueue, drainedAt - now);
    sent += text.length;
  }
  return { worstQueue, used: sent / (bytesPerMs * 20_000) };
}

test.each([
  { bytesPerMs: 32, delay: 5, replies: true },
  { bytesPerMs: 32, delay: 300, replies: true },
  { bytesPerMs: 32, delay: 5, replies: false },
  { bytesPerMs: 12, delay: 50, replies: true },
])('a slow link is used but never queues a second: %j', (link) => {
  const { worstQueue, used } = saturate(link);
  expect(worstQueue).toBeLessThan(1000);
  expect(used).toBeGreaterThan(0.6);
});

test('a stalled link gets no frames while the run goes on, and then only the newest', async () => {
  const screen = play('fig12');
  await screen.shows('quit');
  screen.link.isStalled = () => true;
  const { output } = screen;
  screen.type(`${'+'.repeat(12)} `);
  await sleep(300);
  expect(screen.output).toBe(output);
  screen.link.isStalled = () => false;
  await screen.shows('Goal reached in 190 moves');
});

test.each([
  [{ TERM: 'tmux-256color', LANG: 'en_GB.UTF-8' }, 256, 'unicode'],
  [{ TERM: 'xterm-kitty', LANG: 'C.utf8' }, TRUE_COLOURS, 'unicode'],
  [{ TERM: 'xterm-256color', COLORTERM: 'truecolor' }, TRUE_COLOURS, 'ascii'],
  [{ TERM: 'screen-256color', COLORTERM: 'truecolor', TMUX: 'x' }, TRUE_COLOURS, 'ascii'],
  [{ TERM: 'screen-256color', COLORTERM: 'truecolor' }, 256, 'ascii'],
  [{ TERM: 'rxvt', COLORTERM: 'rxvt' }, 256, 'ascii'],
  [{ TERM: 'screen', LANG: 'C.UTF-8', LC_ALL: 'C' }, 16, 'ascii'],
  [{ TERM: 'linux', LANG: 'C.UTF-8' }, 16, 'console'],
  [{ TERM: 'xterm-256color', NO_COLOR: '1', LANG: 'C' }, 0, 'ascii'],
  [{ TERM: 'xterm-256color', NO_COLOR: '' }, 256, 'ascii'],
])('%j can show %i colours and %s', (environment, colours, glyphs) => {
  expect(detectCapabilities(environment, false)).toEqual({ colours, glyphs });
});
