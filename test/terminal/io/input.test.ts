import fc from 'fast-check';
import { beforeEach, expect, test, vi } from 'vitest';
import { InputDecoder } from '../../../src/terminal/io/input-decoder.js';
import { forAll } from '../../support/levels.js';

beforeEach(() => vi.useFakeTimers());

/** A number among the reads is a wait, in milliseconds. */
function decoded(reads) {
  const inputs = [];
  const decoder = new InputDecoder((input) => inputs.push(input.key ?? input.action ?? input.kind));
  for (const read of [...reads, 5000]) {
    if (typeof read === 'number') vi.advanceTimersByTime(read);
    else decoder.feed(Buffer.from(read));
  }
  return inputs.join(' ');
}

test.each([1, 95, 96, 163, 195, 223])('an X10 click in column %i is read, between typed letters', (column) => {
  const click = Buffer.of(0x1b, 0x5b, 0x4d, 32, 32 + column, 32 + 137);
  const bytes = Buffer.concat([Buffer.from('é'), click, Buffer.from('🧀q')]);
  for (let cut = 0; cut < bytes.length; cut++) {
    const inputs = [];
    const decoder = new InputDecoder((input) => inputs.push(input.key ?? [input.action, input.x, input.y]));
    decoder.feed(bytes.subarray(0, cut));
    decoder.feed(bytes.subarray(cut));
    expect(inputs).toEqual(['é', ['press', column - 1, 136], '🧀', 'q']);
  }
});

test('input reads the same however it is split', () => {
  const bytes = Buffer.from(
    '\x1b[C\x1bOA\x1b[6~é\x1b[<0;3;4M\x1b[<32;4;4M\x1b[0n\x1b[2;6R\x1b[1;2D\r\x03\x1b[15~\x1b[[A\x1b[99~\x1bOkq',
  );
  forAll(200, fc.uniqueArray(fc.nat(bytes.length)), (cuts) => {
    const ends = [0, ...cuts.sort((a, b) => a - b), bytes.length];
    expect(decoded(ends.slice(1).map((end, i) => bytes.subarray(ends[i], end)))).toBe(
      'right up pagedown é press drag reply position shift-left enter ctrl-c f5 f1 + q',
    );
  });
});

test.each([
  ['xterm', '[H [F OH OF [E OE [2~ [3~ [Z', 'home end home end begin begin insert delete shift-tab'],
  ['xterm', 'OP OS [15~ [24~ [15;2~ [1;2R [1;5A O2P', 'f1 f4 f5 f12 shift-f5 shift-f3 shift-up shift-f1'],
  ['a keypad', 'Oj Ok Ol Om On Oo OI OM', '* + , - . / tab enter'],
  ['a keypad', 'Op Oq Or Os Ot Ou Ov Ow Ox Oy', '0 1 2 3 4 5 6 7 8 9'],
  ['rxvt', '[a [b [c [d Oa Od', 'shift-up shift-down shift-right shift-left shift-up shift-left'],
  ['rxvt', '[7~ [8~ [7$ [8^ [3@ [11~', 'home end shift-home shift-end shift-delete f1'],
  ['PuTTY', '[1~ [4~ [5~ [6~ [14~ OT O[', 'home end pageup pagedown f4 f5 f12'],
  ['the console', '[[A [[E [17~ [G', 'f1 f5 f6 begin'],
  ['the console, for keys that have no name here,', '[25~ [34~ [A', 'up'],
  ['xterm, with modifyOtherKeys,', '[27;2;9~ [9;3u [A', 'up'],
])('%s sends %s', (_, forms, keys) => {
  expect(decoded(forms.split(' ').map((form) => `\x1b${form}`))).toBe(keys);
});

test.each([
  [['\x1b', 500, 'O', 500, 'q'], 'escape O q'],
  [['\x1b', 500, 'O', 10, 'A'], 'escape O A'],
  [['\x1b', 500, 'Oq'], 'escape O q'],
  [['\x1b', 50, 'O', 500, 'q'], 'escape O q'],
  [['\x1bO'], 'escape O'],
  [['\x1bOf'], 'escape O f'],
  [['\x1bO '], 'escape O space'],
  [['\x1b', 500, '[', 500, 'q'], 'escape [ q'],
  [['\x1b[', 500, 'q'], 'escape [ q'],
])('typed as %j, no key is swallowed', (reads, keys) => {
  expect(decoded(reads)).toBe(keys);
});

test.each([
  [['\x1b', 500, '[A'], 'escape up'],
  [['\x1b', 500, 'OA'], 'escape up'],
  [['\x1b[', 500, 'A'], 'up'],
  [['\x1b[', 500, '0n'], 'reply'],
  [['\x1b[6', 500, '~'], 'pagedown'],
])('the late rest of %j is not taken for letters', (reads, keys) => {
  expect(decoded(reads)).toBe(keys);
});
