import { statSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { formatNumber } from '../../src/formats/format-numbers.js';
import { runTrials } from '../../src/run/run-trials.js';
import { loadTalk } from '../../src/terminal/talk-files/load-talk.js';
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
  SAMPLE_TALK,
  shows,
  timelineText,
  useBrowser,
  writeTempFile,
} from '../support/browser.js';
import { exportFile, runRtsim, useSharedExports } from '../support/commands.js';
import { ROOT } from '../support/process.js';

const open = useBrowser();
const shared = useSharedExports();
const addressIs = (page, hash) => eventually(() => page.evaluate(() => location.hash)).toBe(hash);
const SECRETS = /Quince|Medlar|Sloe/;

describe.skipIf(!hasBrowser)('the page of a talk', () => {
  test('a clicker reaches every slide, pause and ending, in order and back', async () => {
    const page = await open((await shared(['demo', SAMPLE_TALK])).path);
    await shows(page, 'Avoiding and escaping depressions Real-time heuristic search, in twenty minutes');
    await press(page, 'PageUp', 'Escape', 'PageDown');
    await shows(page, /It must move after a bounded look.* 1\. Look ahead 2\. Learn, and move/);
    await press(page, 'ArrowDown');
    await shows(page, 'Both set out alike.');
    await press(page, 'ArrowRight');
    await shows(page, /Here the mark overrules.* but B3 is marked, so it takes A4/);
    await addressIs(page, '#3.2');
    await press(page, 'b', 'PageDown');
    await page.locator('.blank-screen').waitFor({ state: 'hidden' });
    expect(await timelineText(page)).toBe('move 4 of 190');
    await press(page, 'PageDown', 'PageDown');
    await shows(page, /One has turned round\..*A4: h₀=7 h=9 Δ=2/);
    await press(page, 'PageDown');
    await shows(page, '12 moves against 190.');
    for (const hash of ['#4', '#5', '#6', '#6.2', '#6.3', '#6.4', '#7', '#7']) {
      await press(page, 'PageDown');
      await addressIs(page, hash);
    }
    await shows(page, 'The end, with no title.');
    expect(await page.locator('.banner').textContent()).toBe('');
    for (const hash of ['#6.4', '#6.3', '#6.2', '#6', '#5', '#4', '#3.4', '#3.3', '#3.2', '#3', '#2', '#1']) {
      await press(page, 'PageUp');
      await addressIs(page, hash);
    }
  });

  test('a scene that opens at its ending plays again from its start', async () => {
    const talk = writeTempFile('a.md', '```rtsim\nlevel: fig2a\nfrom: end\ntick-rate: 0.5\n```\n');
    const page = await open((await exportFile(['demo', talk])).path);
    await eventually(() => timelineText(page)).toBe('move 26 of 26');
    await press(page, 'r', ',', ',', ',');
    await eventually(() => page.getByRole('status').textContent()).toContain('Move 0.');
  });

  test('the address keeps the place, and the list of slides and a search lead anywhere', async () => {
    const page = await open((await shared(['demo', SAMPLE_TALK])).path, DESKTOP, '#3.3');
    await shows(page, 'One has turned round.');
    await press(page, 'PageUp');
    await addressIs(page, '#3.2');
    await page.reload();
    await shows(page, 'but B3 is marked');
    for (const [hash, words] of [
      ['#99', 'The end'],
      ['#5.9', 'Table 2'],
      ['#nonsense', 'Table 2'],
    ]) {
      await page.evaluate((wanted) => Object.assign(location, { hash: wanted }).hash, hash);
      await shows(page, words);
    }
    await press(page, 'g', 'ArrowUp', 'Enter');
    await shows(page, 'One episode');
    // The event that a browser's own search sends.
    await page.locator('section', { hasText: 'until it bumps into it' }).dispatchEvent('beforematch');
    await addressIs(page, '#2');
    const heard = await page.locator('main').ariaSnapshot();
    expect(heard).toMatch(/heading "What is a real-time agent\?".*listitem.*until it bumps/s);
    expect(await page.locator('section[hidden=until-found]').count()).toBe(6);
  });

  test("a person's overlay lasts until the scene asks for another", async () => {
    const page = await open((await shared(['demo', SAMPLE_TALK])).path, DESKTOP, '#3');
    const overlay = () => page.locator('nav .choice [aria-pressed=true]').textContent();
    await press(page, 'o', 'PageDown', 'PageDown');
    await addressIs(page, '#3.2');
    expect(await overlay()).toBe('h');
    await press(page, 'PageDown', 'PageDown');
    await eventually(overlay).toBe('Visits');
  });

  test('a finger turns the slides', async () => {
    const page = await open((await shared(['demo', SAMPLE_TALK])).path, PHONE);
    await page.getByLabel('Go on').tap();
    await addressIs(page, '#2');
    const touch = await page.context().newCDPSession(page);
    for (const [type, x] of [['touchStart', 300], ['touchMove', 200], ['touchMove', 100], ['touchEnd']]) {
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints: x ? [{ x, y: 300 }] : [] });
    }
    await addressIs(page, '#3');
  });

  test('has notes only when they are asked for, and never a comment or a folder', async () => {
    const { text } = await shared(['demo', SAMPLE_TALK]);
    const { grids } = JSON.parse(/id="page-data">(.*?)<\/script>/.exec(text)[1]);
    const bytes = text + grids.map(({ walls }) => inflateSync(Buffer.from(walls, 'base64'))).join();
    expect(bytes).not.toMatch(SECRETS);
    for (const path of [ROOT, 'sample.md', 'fig12.txt']) expect(text).not.toContain(path);

    const noted = await exportFile(['demo', SAMPLE_TALK, '--notes']);
    expect(noted.text).not.toContain('Sloe');
    const page = await open(noted.path, DESKTOP, '#3');
    expect((await page.getByText('Medlar: ask the room who wins.').boundingBox()).width).toBeGreaterThan(200);
  });

  test("people's text stays text", async () => {
    const literal = MARKUP_TEXT.replace(/[^\w\s]/g, '\\$&');
    const talk = [
      `## ${literal}\n\n- **${literal}**\u2028x\n\n| ${literal} |\n|-|\n| \`</table>\` |\n\n~~~\n${MARKUP_TEXT}\n~~~\n<!-- </aside><script>x=1</script> -->`,
      `~~~rtsim\nname: ${MARKUP_TEXT}\ncaption: ${MARKUP_TEXT}\nS.G\n~~~`,
    ];
    const page = await open(
      (await exportFile(['demo', writeTempFile('odd.md', talk.join('\n\n---\n\n')), '--notes'])).path,
    );
    expect(await page.title()).toBe(MARKUP_TEXT);
    for (const part of ['h2', 'th', 'pre', 'section + section p']) {
      expect(await page.locator(`main ${part}`).first().textContent()).toBe(MARKUP_TEXT);
    }
    expect(await page.locator('aside').textContent()).toBe('</aside><script>x=1</script>');
    await press(page, 'PageDown');
    await shows(page, MARKUP_TEXT);
    expect(await page.evaluate(() => [document.scripts.length, document.images.length, window.x])).toEqual([
      3,
      0,
      undefined,
    ]);
  });

  test('a plot is painted, and is a table among the words', async () => {
    const results = (await exportFile(['bench', 'fig12', '--algo', 'LSS,aLSS', '-k', '1,4'], 'results.csv')).path;
    const plot = (more) => `~~~plot\nresults: ${results}\n${more}\n~~~`;
    const { path, text } = await exportFile([
      'demo',
      writeTempFile('plots.md', `## Cost\n${plot('')}\n\n---\n\n${plot('lookahead: 1')}`),
    ]);
    expect(text).not.toContain('rtsim-test-');
    const page = await open(path);
    await shows(page, /^Cost .*aLSS-LRTA\*/);
    expect(await page.getByRole('row').nth(1).getByRole('cell').allTextContents()).toEqual(['1', '12', '190']);
    await press(page, 'PageDown');
    await shows(page, /^(?!Cost).*190/);
  });

  test("someone's own agent goes as its moves, but not into an episode", async () => {
    const module = writeTempFile(
      'mine.mjs',
      "export const name = 'Mine'; export const select = (episode) => episode.best;",
    );
    const talk = (pause) =>
      writeTempFile('own.talk', `level: fig12\nalgo: Mine, aLSS\npause: ${pause}\ncaption: {Mine.moves} moves\n`);
    const page = await open((await exportFile(['demo', talk('parting'), '--load', module])).path, DESKTOP, '#1.3');
    await expectTimelineAt(page, /^move (\d+) of \1$/);
    await shows(page, /^12 moves Mine \(recorded\) wins 12 /);
    const { status, stderr } = await runRtsim([
      'demo',
      talk('2 select'),
      '--load',
      module,
      '--out',
      '-',
      '--format',
      'html',
    ]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/own\.talk:1:\d+: this scene stops inside an episode/)]);
  });

  test('a pause reveals a slide in steps, each with its own address', async () => {
    const talk = writeTempFile('steps.md', '1. look\n<!-- pause -->\n1. learn\n\n---\n\nEnd');
    const page = await open((await exportFile(['demo', talk], 'steps.html')).path);
    await shows(page, /^1\. look$/);
    const before = await paintedOn(page);
    await press(page, 'PageDown');
    await shows(page, '1. look 2. learn');
    await addressIs(page, '#1.2');
    expect(await paintedOn(page)).toEqual(expect.arrayContaining(before));
    await page.reload();
    await shows(page, '1. look 2. learn');
    await press(page, 'PageUp');
    await shows(page, /^1\. look$/);
  });

  describe.each([[[]], [['lecture']]])('demo %j', (source) => {
    test('is under 1 MB, and each scene ends as run says', async () => {
      const { path } = await shared(['demo', ...source]);
      expect(statSync(path).size).toBeLessThan(1e6);
      const page = await open(path);
      for (const [i, { scene }] of (await loadTalk(source[0])).deck.slides.entries()) {
        if (!scene) continue;
        await page.evaluate((hash) => location.assign(hash), `#${i + 1}.${scene.stops.length}`);
        const last = new Map([...runTrials(scene.setup, false)].map((result) => [result.algorithm, result]));
        const results = scene.setup.rules.algorithms.map(({ id, name }) => {
          const { moves, cost } = last.get(id);
          return `${name}: ${formatNumber(moves)} moves, cost ${formatNumber(cost)}.`;
        });
        await eventually(() => page.getByRole('status').textContent()).toContain(results.join(' '));
      }
    });

    test.each([
      ['a desktop', DESKTOP],
      ['a phone', PHONE],
      ['a phone on its side', PHONE_LANDSCAPE],
    ])('fits %s', async (_, device) => {
      const page = await open((await shared(['demo', ...source])).path, device);
      const { slides } = (await loadTalk(source[0])).deck;
      for (const i of slides.keys()) {
        await eventually(() => page.getByRole('status').textContent()).toContain(`Slide ${i + 1} of`);
        await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
        const { width, height } = await page.locator('canvas').boundingBox();
        const outside = (await paintedOn(page)).filter(
          (box) => Math.min(box.x, box.y, width - box.x - box.width, height - box.y - box.height) < 0,
        );
        expect(outside, `slide ${i + 1}`).toEqual([]);
        await press(page, '>');
      }
    });
  });
});
