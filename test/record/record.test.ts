import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GifReader } from 'omggif';
import { expect, test } from 'vitest';
import { sceneOf } from '../../src/playback/scene.js';
import { Studio } from '../../src/record/film.js';
import { Font } from '../../src/record/font.js';
import { encodeGif } from '../../src/record/gif.js';
import { themeFor } from '../../src/view/theme.js';
import { setupOf } from '../support/levels.js';
import { rtsim, scratchFolder } from '../support/process.js';
import { Terminal } from '../support/terminal.js';

const SIZE = { width: 80, height: 24 };
const studioOf = (name, flags) =>
  new Studio(sceneOf(setupOf(name, flags)), SIZE, themeFor({ colours: 256, glyphs: 'unicode' }));

function record(name, ...args) {
  const out = join(scratchFolder(), name);
  const { status, stderr } = rtsim(['record', ...args, '--out', out]);
  expect(status, stderr).toBe(0);
  return { content: readFileSync(out), stderr };
}

function lastPicture(gif) {
  const reader = new GifReader(gif);
  const pixels = Buffer.alloc(reader.width * reader.height * 4);
  for (let i = 0; i < reader.numFrames(); i++) reader.decodeAndBlitFrameRGBA(i, pixels);
  return pixels;
}

test('the Figure 12 race is a looping GIF under 2 MB, whose changes add up to the last frame', () => {
  const { content } = record('race.gif', 'fig12', '--algo', 'LSS,aLSS');
  const reader = new GifReader(content);
  expect([reader.numFrames(), reader.loopCount(), reader.width, reader.height]).toEqual([191, 0, 960, 576]);
  expect(content.length).toBeLessThan(2e6);
  const font = new Font();
  const still = encodeGif([{ frame: studioOf('fig12', { algo: 'LSS,aLSS' }).still(), until: 1 }], SIZE, font);
  expect(lastPicture(content).equals(lastPicture(still))).toBe(true);
  expect([...font.missing]).toEqual([]);
});

test('a cast is asciicast v2, thinned to the stated length, and ends on the last frame', async () => {
  const { content, stderr } = record('a.cast', 'bottle', '--seconds', '10', '--trials', '2');
  const [header, ...events] = content.toString().trim().split('\n').map(JSON.parse);
  expect(header).toMatchObject({ version: 2, ...SIZE, title: 'The bottle' });
  expect(stderr).toMatch(/10 s, 61 frames, thinned from/);
  expect(events.map(([time]) => time)).toEqual(events.map(([time]) => time).sort((a, b) => a - b));
  expect(events.at(-1)[0]).toBe(10);
  const terminal = new Terminal();
  await terminal.write(events.map(([, , text]) => text).join(''));
  const last = studioOf('bottle', { trials: 2 }).still();
  expect(terminal.rows).toEqual(terminal.rows.map((_, y) => last.row(y)));
});

test('names and captions stay text in an SVG and a cast', () => {
  const level = join(scratchFolder(), 'a.txt');
  writeFileSync(level, 'name: <script>&"\x1b[2J\nS...G');
  const svg = record('a.svg', level, '--at', '2', '--caption', '</text>\x07 $&').content.toString();
  expect(svg).toContain('>&lt;script&gt;&amp;&quot;\ufffd[2J</text>');
  expect(svg).toContain('>&lt;/text&gt;\ufffd $&amp;</text>');
  expect(svg).toMatch(/>move<\/text>\n<text[^>]*>2</);
  expect(record('a.cast', level).content.toString()).toContain('<script>&\\"\ufffd[2J');
});

test.each([
  [['a.svg', '--at', '500'], 'the trial ends at move 190'],
  [['a.gif', '--at', '5'], 'must end in .svg'],
  [['a.png'], 'must end in .gif, .svg or .cast'],
  [['a.gif', '--size', '5x5'], 'from 20x6'],
])('a failed export to %j leaves the file as it was', ([name, ...args], message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), 'mine');
  expect(rtsim(['record', 'fig12', '--out', name, ...args], { cwd: folder })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect([readdirSync(folder), readFileSync(join(folder, name), 'utf8')]).toEqual([[name], 'mine']);
});

test('a missing folder is reported, not made', () => {
  const folder = join(scratchFolder(), 'none');
  expect(rtsim(['record', 'fig12', '--out', join(folder, 'a.gif')]).stderr).toMatch(/cannot write .*no such file/);
  expect(existsSync(folder)).toBe(false);
});
