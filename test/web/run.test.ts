import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BUILT_IN_ALGORITHMS } from '../../src/engine/search/algorithms.js';
import { formatNumber } from '../../src/formats/format-numbers.js';
import { RUN_OPTION_NAMES } from '../../src/formats/options/run-options.js';
import {
  DESKTOP,
  eventually,
  expectTimelineAt,
  hasBrowser,
  MARKUP_TEXT,
  PHONE,
  PHONE_LANDSCAPE,
  paintedOn,
  press,
  shows,
  timelineText,
  useBrowser,
  wordsOn,
  writeTempFile,
} from '../support/browser.js';
import { exportFile, runRtsim, useSharedExports } from '../support/commands.js';
import { ROOT, scratchFolder } from '../support/process.js';

const open = useBrowser();
const shared = useSharedExports();
const RACE = ['record', 'fig12', '--algo', 'LSS,aLSS', '--paused'];

/** The end of the page's run is what `run` reports. */
async function expectResultsOfRun(args) {
  const results = (await runRtsim(['run', ...args, '--json'])).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const file = await exportFile(['record', ...args, '--paused']);
  const page = await open(file.path);
  await press(page, 'End');
  const last = [...new Map(results.map((result) => [result.algorithm, result])).values()];
  const moves = formatNumber(Math.max(...last.map((result) => result.moves)));
  const trials = Math.max(...last.map(({ trial }) => trial));
  await expectTimelineAt(page, new RegExp(`^${trials > 1 ? `trial ${trials}, ` : ''}move ${moves} of ${moves}$`));
  const status = page.getByRole('status');
  await eventually(() => status.textContent()).toMatch(/^Move/);
  const told = [...(await status.textContent()).matchAll(/: ([\d,]+) moves?, cost ([\d,.]+)\. /g)];
  expect(told.slice(0, last.length).map((match) => match.slice(1))).toEqual(
    last.map((result) => [formatNumber(result.moves), formatNumber(result.cost)]),
  );
  return file;
}

describe.skipIf(!hasBrowser)('the page of a run', () => {
  const ids = BUILT_IN_ALGORITHMS.map(({ id }) => id);
  const races = Array.from({ length: Math.ceil(ids.length / 6) }, (_, i) => ids.slice(6 * i, 6 * i + 6).join());
  const CASES = [
    ...races.map((race) => `jar --algo ${race} -k 3`),
    'caves --algo wLSS:w=4:k=8,daRTAA:sight=2,LSS:k=inf --moves 8 --cut-corners --sight 5 --heuristic euclidean',
    'fig12 --algo LSS,aLSS --ties up,right,down,left --start A16 --goal E1 --goal G1 --seed 7 --glyphs wall=#',
    'fig2a --algo LSS --known --trials converge',
    'bottle --algo LSS,daLSS --max-moves 1000',
  ];

  test.each(CASES)('has the results of run: %s', (line) => expectResultsOfRun(line.split(' ')));

  test('those cases use every option of a run', () => {
    const used = CASES.join(' ').replace('-k ', '--lookahead ');
    expect(RUN_OPTION_NAMES.filter((name) => !used.includes(`--${name}`))).toEqual([]);
  });

  test('a large map takes little room, and keeps the start and goal that its seed gave', async () => {
    const row = (y) => Array.from({ length: 1001 }, (_, x) => (x % 50 === 7 && (x + y) % 90 > 9 ? '@' : '.')).join('');
    const rows = Array.from({ length: 700 }, (_, y) => row(y));
    const map = writeTempFile('wide.map', ['type octile', 'height 700', 'width 1001', 'map', ...rows].join('\n'));
    const { path } = await expectResultsOfRun([map, '-k', '16', '--seed', '5']);
    expect(statSync(path).size - statSync((await shared(RACE)).path).size).toBeLessThan(10_000);
  });

  test("someone's own agent goes as its moves, with neither its code nor its path", async () => {
    const code = readFileSync(join(ROOT, 'docs/examples/random-ties.mjs'), 'utf8');
    const module = writeTempFile('mine.mjs', `${code}\nexport const unpublished = 'quince';\n`);
    const { text, stderr } = await expectResultsOfRun([
      'fig2a',
      '--algo',
      `${module},LSS`,
      '--moves',
      '8',
      '--trials',
      '3',
    ]);
    expect(stderr).toContain('not its code');
    expect(text).toContain('(recorded)');
    expect(text).not.toMatch(/quince|rtsim-test-/);
  });

  test('plays, pauses, steps, and follows the timeline', async () => {
    const page = await open((await exportFile([...RACE, '--tick-rate', '4'])).path);
    await page.getByLabel('One move forward').click();
    await press(page, '.', 'ArrowRight', 'ArrowRight', ',');
    await expectTimelineAt(page, 'move 3 of 190');
    await press(page, 'd');
    await expectTimelineAt(page, 'move 5 of 190');
    await press(page, ',', 'n', 'n');
    await shows(page, /is marked, so it takes A4/);
    await press(page, ' ');
    await expectTimelineAt(page, /move \d\d of/);
    await page.getByLabel('Pause').click();
    await page.getByLabel('Play', { exact: true }).waitFor();

    const { x, y, width, height } = await page.getByRole('slider').boundingBox();
    await page.mouse.move(x + 20, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
    await expectTimelineAt(page, 'move 95 of 190');
    await shows(page, /LSS-LRTA\* wins 12 .* 95 /);
    await page.mouse.up();

    await press(page, 'PageUp');
    await expectTimelineAt(page, 'move 0 of 190');
    await press(page, 'PageDown', 'PageDown');
    await expectTimelineAt(page, 'move 190 of 190');
  });

  test('has overlays, the optimal path, two themes, a blank and a full screen', async () => {
    const page = await open((await shared(RACE)).path);
    await page.getByRole('navigation').getByText('Depressions').click();
    await shows(page, 'cost-sensitive depression');
    await press(page, 'o', 'p');
    await shows(page, /^(?!.*depression).* optimal /);
    const corner = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await corner()).toBe('rgb(255, 255, 255)');
    await press(page, 'T');
    expect(await corner()).toBe('rgb(13, 16, 21)');

    await eventually(() =>
      page.locator('canvas').evaluate((canvas) => canvas.getContext('2d').getImageData(0, 0, 1, 1).data.join()),
    ).toBe('13,16,21,255');

    await press(page, 'b');
    await page.locator('.blank-screen').waitFor();
    await press(page, 'PageDown', 'Escape', 'F5');
    await page.locator('.blank-screen').waitFor({ state: 'hidden' });
    await page.waitForFunction(() => document.fullscreenElement);
    expect(await timelineText(page)).toBe('move 0 of 190');
  });

  test.each([
    ['a desktop', DESKTOP],
    ['a zoomed desktop', { ...DESKTOP, deviceScaleFactor: 1.5 }],
    ['a phone', PHONE],
    ['a phone on its side', PHONE_LANDSCAPE],
  ])("fits %s, is sharp there, and gives a cell's values", async (_, device) => {
    const page = await open((await shared(RACE)).path, device);
    const { width, height } = device.viewport;
    const pixels = await page.locator('canvas').evaluate((canvas) => canvas.width);
    expect(pixels).toBe(width * (device.deviceScaleFactor ?? 1));
    const controls = await Promise.all(
      (await page.locator('nav :is(button, input):visible').all()).map((each) => each.boundingBox()),
    );
    expect(controls.length).toBeGreaterThan(5);
    for (const box of [...controls, ...(await paintedOn(page))]) {
      expect(Math.min(box.x, box.y, width - box.x - box.width, height - box.y - box.height)).toBeGreaterThan(-1);
    }

    const start = (await paintedOn(page)).find(({ text }) => text === '@');
    await press(page, 'End');
    await expectTimelineAt(page, 'move 190 of 190');
    if (device.hasTouch) await page.touchscreen.tap(start.x + start.width / 2, start.y + start.height / 2);
    else await page.mouse.move(start.x + start.width / 2, start.y + start.height / 2);
    await eventually(() => page.getByRole('tooltip').textContent()).toMatch(
      /^LSS-LRTA\* E3: h₀=2 h=4 Δ=2, true distance 4/,
    );
  });

  test.each([
    ['S#G', 'Unreachable'],
    ['S.G', 'Goal reached in 2 moves'],
  ])('no key or size of window upsets the page of %s', async (grid, outcome) => {
    const page = await open((await exportFile(['record', writeTempFile('tiny.txt', grid)])).path);
    await press(page, ...' .,nnndrooooofpPzzzNSWEZZZmCT+-w', 'PageUp', 'PageDown', '?', 'PageDown');
    for (const [width, height] of [
      [1, 1],
      [3000, 60],
      [60, 2000],
      [800, 600],
    ]) {
      await page.setViewportSize({ width, height });
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    }
    await press(page, 'End');
    await eventually(() => page.getByRole('status').textContent()).toContain(outcome);
  });

  test('plays inside the frame of a course page, even in a sandbox', async () => {
    const page = await open((await shared(['demo'])).path);
    const course = await page.context().newPage();
    const errors = [];
    course.on('pageerror', (error) => errors.push(error));
    await course.setContent('<iframe sandbox="allow-scripts" width="900" height="600"></iframe>');
    await course
      .locator('iframe')
      .evaluate((frame, srcdoc) => Object.assign(frame, { srcdoc }).id, (await shared(['demo'])).text);
    const frame = course.frameLocator('iframe');
    for (let i = 0; i < 3; i++) await frame.getByLabel('Go on').click();
    await eventually(() => frame.getByRole('status').textContent()).toContain('Slide 2 of');
    expect(errors).toEqual([]);
  });

  test('zooms about the pointer, pans, and comes back', async () => {
    const page = await open((await exportFile(['record', 'fig12', '--paused'])).path);
    await shows(page, 'G 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16');
    const home = await wordsOn(page);
    await press(page, 'z');
    await shows(page, /G 1 2 3 4 5 6 7 8 (?!9)/);
    await page.mouse.move(900, 400);
    await page.keyboard.down('Shift');
    await page.mouse.down();
    await page.mouse.move(0, 400, { steps: 30 });
    await page.mouse.up();
    await shows(page, 'G 9 10 11 12 13 14 15 16');
    await page.mouse.wheel(0, 2000);
    await eventually(() => wordsOn(page)).toBe(home);
  });

  test("people's text stays text, and their comments and paths stay behind", async () => {
    const level = writeTempFile(
      'private.txt',
      `name: ${MARKUP_TEXT}\nabout: a\u2028b Ж 迷\n; not for students\n\nS.G\n`,
    );
    const { path, text } = await exportFile(['record', level, '--caption', '<b>$&</b>\u2029]]>']);
    expect(text).not.toMatch(/not for students|private\.txt|rtsim-test-|[\u2028\u2029]/);
    const page = await open(path);
    expect(await page.title()).toBe(MARKUP_TEXT);
    await shows(page, '<b>$&</b> ]]>');
    expect(await page.locator('main > *').allTextContents()).toEqual([
      MARKUP_TEXT,
      '<b>$&</b> ]]>',
      'a b Ж 迷',
      expect.stringContaining(`daRTAA* on ${MARKUP_TEXT}`),
    ]);
    expect(await page.evaluate(() => [document.scripts.length, document.images.length, window.x])).toEqual([
      3,
      0,
      undefined,
    ]);
  });

  test('brings its fonts, forbids requests, and is its words where no script runs', async () => {
    const { path } = await shared(RACE);
    const page = await open(path);
    expect(await page.evaluate(() => [...document.fonts].map(({ status }) => status))).toEqual(Array(6).fill('loaded'));
    expect(await page.locator('meta[http-equiv]').getAttribute('content')).toMatch(
      /^default-src 'none'; script-src 'sha256-\S+' 'sha256-\S+'; style-src 'sha256-\S+'; img-src data:; base-uri 'none'; form-action 'none'$/,
    );
    const plain = await open(path, { ...DESKTOP, javaScriptEnabled: false });
    expect(await plain.locator('body').innerText()).toMatch(
      /^This page cannot play here[^\n]*\n+Figure 12.*LSS-LRTA\* wins by 15.8×: cost 12 against 190[^\n]*$/s,
    );
  });
});

test.each(['--at 3', '--pixels 800x600', '--size 80x24', '--seconds 5', '--ascii'])(
  'a page refuses %s',
  async (flag) => {
    const { status, stderr } = await runRtsim([...RACE, ...flag.split(' '), '--out', join(scratchFolder(), 'a.html')]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(flag.split(' ')[0])]);
  },
);
