import { expect, test, vi } from 'vitest';
import { eventually, play } from '../../support/terminal.js';

const count = (text, part) => text.split(part).length - 1;

test('the keypad and the arrows are left in their plain modes', async () => {
  const screen = play('fig12');
  await screen.shows('quit');
  expect(screen.xterm.modes).toMatchObject({ applicationKeypadMode: false, applicationCursorKeysMode: false });
});

test('glyphs are measured once, and kept where they are narrow', async () => {
  const screen = play('fig12');
  await screen.shows('quit');
  screen.resize(100, 30);
  screen.type('.');
  await screen.shows(/move 1 /);
  expect(count(screen.output, '\x1b[6n')).toBe(1);
  expect(screen.text).toMatch(/[^\0-~]/);
});

test('a terminal that draws ambiguous glyphs wide gets the ASCII screen', async () => {
  const [screen, ascii] = [play('fig12'), play('fig12', {}, { glyphs: 'ascii' })];
  const wcwidth = (code) => (code > 0xa0 ? 2 : 1);
  screen.xterm.unicode.register({ version: 'wide', wcwidth, charProperties: (code) => wcwidth(code) << 1 });
  screen.xterm.unicode.activeVersion = 'wide';
  await ascii.shows('quit');
  await eventually(() => expect(screen.text).toBe(ascii.text));
});

test.each([1300, 2600])('with %i ms of latency, an early q leaves no reply for the shell', async (latency) => {
  const screen = play('fig12', {}, { latency });
  const received = vi.spyOn(screen.session, 'receive');
  await screen.shows('quit');
  screen.type('q');
  await screen.session.ended;
  const replies = received.mock.calls.join('');
  expect(count(replies, '\x1b[0n')).toBe(count(screen.output, '\x1b[5n'));
  expect(count(replies, 'R')).toBe(1);
});

test.each([
  ['W', '\x1b[1;2D'],
  ['E', '\x1b[c'],
  ['N', '\x1b[1;2A'],
  ['S', '\x1b[b'],
])('%s pans as %j does', async (letter, arrow) => {
  const open = Array(200).fill('.'.repeat(300));
  const [byLetter, byArrow] = [0, 1].map(() => play(open, { start: '150,100', goal: '0,0' }));
  for (const [screen, key] of [
    [byLetter, letter],
    [byArrow, arrow],
  ]) {
    await screen.shows(/@[\s\S]*quit/);
    screen.type(key.repeat(4));
    await eventually(() => expect(screen.text).not.toContain('@'));
  }
  await eventually(() => expect(byLetter.text).toBe(byArrow.text));
});
