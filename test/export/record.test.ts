import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GifReader } from 'omggif';
import { expect, test } from 'vitest';
import { createScreenRenderer } from '../../src/export/images/screen-renderer.js';
import { SceneReplay } from '../../src/export/scene-replay.js';
import { createScene } from '../../src/playback/scene.js';
import { createTheme } from '../../src/render/text/theme.js';
import { recordFile, runRtsim } from '../support/commands.js';
import { setupOf } from '../support/levels.js';
import { colourAt, pixelsOf, textsOf } from '../support/pictures.js';
import { hasTool, scratchFolder } from '../support/process.js';
import { Terminal } from '../support/terminal.js';

const SIZE = { width: 80, height: 24 };
const RACE = ['fig12', '--algo', 'LSS,aLSS'];
const tool = (name, ...args) => spawnSync(name, args, { encoding: 'utf8' }).stdout;

test.each([
  [[], 960, 576],
  [['--figure'], 1920, 1080],
])(
  'the Figure 12 race %j is a looping GIF under 2 MB, whose changes add up to the still',
  async (flags, width, height) => {
    const { content, stderr } = await recordFile('race.gif', ...RACE, ...flags);
    const reader = new GifReader(content);
    expect([reader.numFrames(), reader.loopCount(), reader.width, reader.height]).toEqual([191, 0, width, height]);
    expect(content.length).toBeLessThan(2e6);
    expect(stderr).not.toContain('No font');
    const last = Buffer.alloc(width * height * 4);
    for (let i = 0; i < reader.numFrames(); i++) reader.decodeAndBlitFrameRGBA(i, last);
    const { data } = await pixelsOf((await recordFile('race.png', ...RACE, ...flags)).content);
    // A film's legend tells of all its frames. Above it, only the edges of letters may differ, and by little.
    let [unlike, worst] = [0, 0];
    for (let i = 0; i < 4 * width * Math.floor(height * 0.9); i++) {
      unlike += Number(last[i] !== data[i]);
      worst = Math.max(worst, Math.abs(last[i] - data[i]));
    }
    expect(unlike / data.length).toBeLessThan(0.03);
    expect(worst).toBeLessThan(64);
  },
  180_000,
);

test('a cast is asciicast v2, thinned to the stated length, and ends on the last frame', async () => {
  const { content, stderr } = await recordFile('a.cast', 'bottle', '--seconds', '10', '--trials', '2');
  const [header, ...events] = content.toString().trim().split('\n').map(JSON.parse);
  expect(header).toMatchObject({ version: 2, ...SIZE, title: 'The bottle' });
  expect(stderr).toMatch(/10 s, 61 frames, sampled from/);
  expect(events.map(([time]) => time)).toEqual(events.map(([time]) => time).sort((a, b) => a - b));
  expect(events.at(-1)[0]).toBe(10);
  const terminal = new Terminal();
  await terminal.write(events.map(([, , text]) => text).join(''));
  const reel = await new SceneReplay(createScene(setupOf('bottle', { trials: 2 }))).runToEnd();
  const last = createScreenRenderer(reel, SIZE, createTheme({ colours: 256, glyphs: 'unicode' }), 8)(reel.ends[1]);
  expect(terminal.rows).toEqual(terminal.rows.map((_, y) => last.rowText(y)));
});

test('--at parting is the first move after which the agents stand apart', async () => {
  const svg = async (at) => textsOf((await recordFile('a.svg', ...RACE, '--at', at)).content);
  expect(await svg('parting')).toEqual(await svg('5'));
  expect(await svg('0,Parting')).toEqual(expect.arrayContaining(['start', 'move 5']));
});

function oddLevel() {
  const level = join(scratchFolder(), 'a.txt');
  writeFileSync(level, 'name: <script>&"\x1b[2J\nS...G');
  return level;
}

test('names and captions stay text in an SVG and a cast', async () => {
  const [name, caption] = ['&lt;script&gt;&amp;&quot;\ufffd[2J', '&lt;/text&gt;\ufffd $&amp; first'];
  const svg = async (...flags) => (await recordFile('a.svg', oddLevel(), '--at', '2', ...flags)).content.toString();
  const flags = ['--caption', '</text>\x07 $& first'];
  expect(textsOf(await svg(...flags))).toEqual(expect.arrayContaining([name, caption, 'move', '2']));
  expect(textsOf(await svg('--figure'))).toEqual(expect.arrayContaining([name, '2', 'moves']));
  expect(textsOf(await svg('--figure', ...flags))).toContain(caption);
  expect((await recordFile('a.cast', oddLevel())).content.toString()).toContain('<script>&\\"\ufffd[2J');
});

test('a letter that no font has is kept in an SVG, and named for the other formats', async () => {
  const flags = ['fig2a', '--figure', '--caption', 'a \u{10ff00} b'];
  expect(textsOf((await recordFile('a.svg', ...flags)).content)).toContain('a \u{10ff00} b');
  expect((await recordFile('a.png', ...flags)).stderr).toContain('No font here has \u{10ff00},');
});

test.skipIf(!hasTool('pdftotext'))(
  'a PDF is one page of shapes and of text that can be found, with its fonts in it',
  async () => {
    const { out } = await recordFile('a.pdf', ...RACE, '--figure', '--caption', 'the first (office) \\n Δh');
    expect(tool('pdftotext', out, '-')).toMatch(/the first \(office\) \\n Δh[\s\S]*LSS-LRTA\* wins[\s\S]*190/);
    expect(tool('pdfinfo', out)).toMatch(/Title: +Figure 12[\s\S]*Pages: +1\n[\s\S]*1920 x 1080 pts/);
    const fonts = tool('pdffonts', out).trim().split('\n').slice(2);
    expect(fonts).toEqual(Array(2).fill(expect.stringMatching(/DejaVuSans(-Bold)? .*TrueType.* yes yes yes/)));
    expect(tool('pdfimages', '-list', out).trim().split('\n')).toHaveLength(2);
  },
);

test.skipIf(!hasTool('rsvg-convert')).each([[['--figure']], [['--size', '100x30']]])(
  'with no fonts installed, the SVG of %j looks like the PNG',
  async (flags) => {
    const args = [...RACE, ...flags, '--caption', 'LRTA* נתקע אחרי 190 צעדים'];
    const config = join(scratchFolder(), 'fonts.conf');
    writeFileSync(config, '<fontconfig/>');
    const env = { ...process.env, FONTCONFIG_FILE: config };
    const svg = await pixelsOf(spawnSync('rsvg-convert', [(await recordFile('a.svg', ...args)).out], { env }).stdout);
    const png = await pixelsOf((await recordFile('a.png', ...args)).content);
    expect([svg.width, svg.height]).toEqual([png.width, png.height]);
    // The edges of letters may differ, as the PNG's are fitted to its pixels.
    const unlike = png.data.filter((value, i) => Math.abs(value - svg.data[i]) > 160);
    expect(unlike.length / png.data.length).toBeLessThan(0.001);
  },
);

test.skipIf(!hasTool('pdfinfo')).each([
  ['LSS,aLSS', '1'],
  ['aLSS', '1'],
  ['LRTA,LSS,aLSS,daLSS,RTAA,daRTAA', '1'],
  ['LSS,aLSS', '2'],
])('a strip of 24 moments of %s at k = %s fits a LaTeX page, and shows every moment', async (algo, k) => {
  const moves = Array.from({ length: 24 }, (_, i) => i + 1);
  const { out } = await recordFile('a.pdf', 'bottle', '--algo', algo, '-k', k, '--at', moves.join());
  const [width, height] = /Page size: +([\d.]+) x ([\d.]+)/.exec(tool('pdfinfo', out)).slice(1).map(Number);
  // TeX's largest length is 16,383 points.
  expect(Math.max(width, height)).toBeLessThanOrEqual(8192);
  expect(height / width).toBeLessThanOrEqual(1.4);
  const labels = [...tool('pdftotext', '-raw', out, '-').matchAll(/move\s*(\d+)/g)];
  expect(labels.map(([, move]) => Number(move))).toEqual(moves);
});

test('a figure is light and the screen dark, unless the theme is given', async () => {
  const corner = async (...flags) => {
    const pixels = await pixelsOf((await recordFile('a.png', 'fig2a', ...flags)).content);
    return [pixels.width, pixels.height, colourAt(pixels, 1, 100)];
  };
  expect(await corner('--figure')).toEqual([1920, 1080, 0xffffff]);
  expect(await corner('--figure', '--theme', 'dark', '--pixels', '801x333')).toEqual([801, 333, 0x0d1015]);
  expect(await corner()).toEqual([960, 576, 0x0d1015]);
  expect(await corner('--theme', 'light')).toEqual([960, 576, 0xffffff]);
});

test.skipIf(!hasTool('ffmpeg'))('an MP4 lasts as long as the film, and an odd size leaves no dark edge', async () => {
  const { out, stderr } = await recordFile('a.mp4', 'fig2a', '--figure', '--pixels', '321x181');
  expect(stderr).toContain('7.3 s, 27 frames');
  const entries = 'stream=width,height,pix_fmt:format=duration';
  const { streams, format } = JSON.parse(tool('ffprobe', '-v', 'error', '-show_entries', entries, '-of', 'json', out));
  expect(streams).toMatchObject([{ width: 322, height: 182, pix_fmt: 'yuv420p' }]);
  expect(Number(format.duration)).toBeCloseTo(7.25, 0);
  const grey = spawnSync('ffmpeg', ['-i', out, '-frames:v', '1', '-f', 'rawvideo', '-pix_fmt', 'gray', '-']).stdout;
  const edges = grey.filter((_, i) => i % 322 === 321 || i >= 322 * 181);
  expect(edges).toHaveLength(322 + 181);
  expect(Math.min(...edges)).toBeGreaterThan(240);
});

test.each([
  [undefined, '.mp4 needs the program ffmpeg'],
  ['#!/bin/sh\n[ "$1" = -v ] && echo "No space left" >&2\nexit 0', 'ffmpeg failed: No space left'],
  ['#!/bin/sh\nexit 3', 'ffmpeg failed: status 3'],
  ['#!/bin/sh\nulimit -c 0\nkill -XFSZ $$', 'ffmpeg failed: the video exceeds the file size limit'],
])('with ffmpeg as %j, the old film stays', async (script, message) => {
  const [folder, tools] = [scratchFolder(), scratchFolder()];
  if (script) writeFileSync(join(tools, 'ffmpeg'), script, { mode: 0o755 });
  writeFileSync(join(folder, 'a.mp4'), 'mine');
  const { status, stderr } = await runRtsim(['record', 'fig2a', '--out', 'a.mp4'], {
    cwd: folder,
    env: { PATH: tools },
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect([readdirSync(folder), readFileSync(join(folder, 'a.mp4'), 'utf8')]).toEqual([['a.mp4'], 'mine']);
});

test('with no canvas library, only pictures are refused', async () => {
  const folder = scratchFolder();
  const hider = `const Module = require('node:module'), load = Module._load;
    Module._load = (name, ...rest) => load(name.startsWith('@napi-rs/') ? 'no-such-package' : name, ...rest);`;
  writeFileSync(join(folder, 'hide.cjs'), hider);
  const options = { cwd: folder, env: { ...process.env, NODE_OPTIONS: '-r ./hide.cjs' } };
  expect((await runRtsim(['record', 'fig2a', '--out', 'a.cast'], options)).status).toBe(0);
  expect(await runRtsim(['record', 'fig2a', '--out', 'a.png'], options)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^rtsim: exporting images needs the package @napi-rs\/canvas[^\n]*\n$/),
  });
});

test('--out - takes its format from --format', async () => {
  expect((await runRtsim(['record', 'fig2a', '--out', '-'])).stderr).toContain('give --format');
  const { stdout, stderr } = await runRtsim(['record', 'fig2a', '--out', '-', '--format', 'svg']);
  expect([stdout.slice(0, 4), stderr]).toEqual(['<svg', expect.stringContaining('Wrote standard output')]);
});

test.each([
  [['a.svg', '--at', '500'], 'the run ends at move 190, before move 500'],
  [['a.png', '--at', '1,2:1'], 'the run ends after 1 trial, before trial 2'],
  [['a.png', '--at', '2:end'], 'the run ends after 1 trial, before trial 2'],
  [['a.png', '--at', 'parting', '--algo', 'LSS'], '"parting" needs a race in which the agents take different paths'],
  [['a.gif', '--at', '5'], 'must end in .png, .pdf or .svg'],
  [['a.jpg'], 'must end in .png, .pdf, .svg, .gif, .mp4'],
  [['a.gif', '--size', '5x5'], 'from 20x6'],
  [['a.png', '--pixels', '99999x5'], 'from 160x90'],
  [['a.png', '--figure', '--size', '80x24'], 'A figure takes --pixels'],
  [['a.cast', '--figure'], 'cannot hold a figure'],
  [['a.png', '--theme', 'lite'], 'Choose from: dark, light'],
])('a failed export to %j leaves the file as it was', async ([name, ...args], message) => {
  const folder = scratchFolder();
  writeFileSync(join(folder, name), 'mine');
  expect(await runRtsim(['record', 'fig12', '--out', name, ...args], { cwd: folder })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect([readdirSync(folder), readFileSync(join(folder, name), 'utf8')]).toEqual([[name], 'mine']);
});

test('a missing folder is reported, not made', async () => {
  const folder = join(scratchFolder(), 'none');
  expect((await runRtsim(['record', 'fig12', '--out', join(folder, 'a.gif')])).stderr).toMatch(
    /cannot write .*no such file/,
  );
  expect(existsSync(folder)).toBe(false);
});

test('--at takes the end of the run or of a trial, as a talk does', async () => {
  const strip = async (at) =>
    textsOf((await recordFile('a.svg', ...RACE, '--trials', '2', '--at', at)).content.toString());
  expect(await strip('1:end,end')).toEqual(await strip('190,2:4'));
});
