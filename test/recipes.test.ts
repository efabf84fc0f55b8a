import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  DESKTOP,
  eventually,
  expectTimelineAt,
  hasBrowser,
  press,
  serve,
  timelineText,
  useChromium,
} from './support/browser.js';
import { exportFile, runRtsim } from './support/commands.js';
import { hasTool, ROOT, scratchFolder } from './support/process.js';

// Runs the recipes of docs/other-slides.md, as they are written there.

const MANUAL = readFileSync(join(ROOT, 'docs/other-slides.md'), 'utf8');
const codeIn = (language) => MANUAL.split(`\`\`\`${language}\n`)[1].split('```')[0];
const output = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: 'utf8' });
const hasBeamer = hasTool('pdflatex') && spawnSync('kpsewhich', ['beamer.cls', 'pgfmath.sty']).status === 0;

/** Runs the manual's command that writes this file, in a new folder, and returns the folder. */
async function runRecipe(file, ...moreArgs) {
  const cwd = scratchFolder();
  const [, command] = new RegExp(`^rtsim (.* --out ${file})$`, 'm').exec(MANUAL);
  const { status, stderr } = await runRtsim([...command.split(' '), ...moreArgs], { cwd });
  expect(status, stderr).toBe(0);
  return cwd;
}

describe.skipIf(!hasTool('pdftotext'))('a PDF with a page for each moment', () => {
  const pagesOf = (cwd, file) => output(cwd, 'pdftotext', '-raw', file, '-').split('\f').slice(0, -1);
  const scoresOn = (page) => [...page.matchAll(/(\d+)\s+moves/g)].map(([, moves]) => Number(moves)).join();
  const SCORES = ['0,0', '5,5', '12,70', '12,190'];

  test('has the moments in order, each with the whole legend', async () => {
    const pages = pagesOf(await runRecipe('moments.pdf'), 'moments.pdf');
    expect(pages.map(scoresOn)).toEqual(SCORES);
    const legends = pages.map((page) => page.slice(page.lastIndexOf('agent')));
    expect(legends).toEqual(Array(4).fill(legends[3]));
  });

  test.skipIf(!hasBeamer)("becomes Beamer's overlays", async () => {
    const cwd = await runRecipe('moments.pdf');
    writeFileSync(join(cwd, 'talk.tex'), codeIn('latex'));
    expect(output(cwd, 'pdflatex', '-halt-on-error', 'talk.tex')).not.toMatch(/Overfull/);
    expect(pagesOf(cwd, 'talk.pdf').map(scoresOn)).toEqual(SCORES);
  });
});

test.each([
  ['--pages --at 1,2 --out a.png', 'must end in .pdf'],
  ['--pages --out a.pdf', 'needs --at'],
  ['--pages --at 1,999 --out a.pdf', 'before move 999'],
])('record refuses %s', async (flags, reason) => {
  const { status, stderr } = await runRtsim(['record', 'fig12', ...flags.split(' ')], { cwd: scratchFolder() });
  expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
});

test.skipIf(!hasTool('ffprobe'))('the video is in the format that slide programs play', async () => {
  // A shorter video has the same format, and takes less time to draw.
  const cwd = await runRecipe('race.mp4', '--max-moves', '2', '--seconds', '1');
  const { streams } = JSON.parse(output(cwd, 'ffprobe', '-v', 'error', '-show_streams', '-of', 'json', 'race.mp4'));
  expect(streams).toMatchObject([{ codec_name: 'h264', pix_fmt: 'yuv420p', width: 1920, height: 1080 }]);
});

describe.skipIf(!hasBrowser)('a page in reveal.js', () => {
  const browser = useChromium();
  const asset = (name) => readFileSync(join(ROOT, 'node_modules/reveal.js/dist', name), 'utf8');

  /** Opens three slides, with `slide` in the middle. The embedded page is on another origin, which is the harder case. */
  async function openSlides(embeddedHtml, slide = codeIn('html')) {
    const slides = `<section>Before</section>${slide.replace('race.html', await serve(embeddedHtml))}<section>After</section>`;
    const page = await (await browser()).newPage(DESKTOP);
    onTestFinished(() => page.close());
    await page.goto(
      await serve(`<!doctype html><meta charset="utf-8"><style>${asset('reveal.css')}</style>
        <div class="reveal"><div class="slides">${slides}</div></div>
        <script>${asset('reveal.js')}</script><script>Reveal.initialize({ transition: 'none' })</script>`),
    );
    await page.waitForFunction(() => Reveal.isReady());
    const turnsTo = async (key, index) => {
      await press(page, key);
      await eventually(() => page.evaluate(() => Reveal.getIndices().h)).toBe(index);
    };
    return { page, frame: page.frameLocator('iframe'), turnsTo };
  }
  const recordRace = async (...args) => readFileSync(join(await runRecipe('race.html', ...args), 'race.html'));

  test('starts with its slide, fits it, and leaves the clicker working whatever was clicked', async () => {
    const { page, frame, turnsTo } = await openSlides(await recordRace());
    await turnsTo('PageDown', 1);
    await expectTimelineAt(frame, /^move [1-9]/);
    const [outer, canvas, bar] = await Promise.all(
      [page.locator('iframe'), frame.locator('canvas'), frame.locator('nav')].map((each) => each.boundingBox()),
    );
    expect(outer.y + outer.height).toBeLessThanOrEqual(DESKTOP.viewport.height);
    expect(outer.height).toBeGreaterThan(600);
    expect(Math.abs(canvas.width - outer.width) + Math.abs(canvas.height + bar.height - outer.height)).toBeLessThan(12);

    // After a click, the slides have the keyboard again, so even the key that blanks them works.
    await frame.locator('canvas').click();
    await eventually(() => frame.locator('body').evaluate(() => document.hasFocus())).toBe(false);
    expect(await frame.locator('body').evaluate(() => location.hash)).toBe('');
    await press(page, 'b');
    expect(await page.evaluate(() => Reveal.isPaused())).toBe(true);
    await press(page, 'b');
    await turnsTo('ArrowRight', 2);

    // A dialog and a menu keep the focus, so the page passes the key on.
    await turnsTo('PageUp', 1);
    await frame.getByLabel('Options and keys').click();
    await turnsTo('Space', 2);
    await turnsTo('ArrowLeft', 1);
    await frame.getByRole('button', { name: 'Edit' }).click();
    await frame.getByLabel('Algorithm 1', { exact: true }).focus();
    await turnsTo('PageUp', 0);

    // A reader who comes in with Tab has the page's keys, except for the clicker's.
    await turnsTo('PageDown', 1);
    await expectTimelineAt(frame, /^move [1-9]/);
    await press(page, 'Tab', 'Home', 'ArrowRight');
    await expectTimelineAt(frame, 'move 1 of 190');
    await turnsTo('PageDown', 2);
  });

  test('with src instead of data-src, plays from the start each time that its slide appears', async () => {
    const slide = codeIn('html').replace('data-src', 'src');
    const { frame, turnsTo } = await openSlides(await recordRace('--tick-rate', '1'), slide);
    const move = async () => Number(/\d+/.exec(await timelineText(frame)));
    await turnsTo('PageDown', 1);
    await frame.getByRole('slider').fill('100');
    await eventually(move).toBe(100);
    await turnsTo('PageDown', 2);
    await turnsTo('PageUp', 1);
    await eventually(move).toBeLessThan(100);
    await frame.getByLabel('Pause').waitFor();
  });

  test('a talk uses the clicker until its last slide, and then gives it back', async () => {
    const path = join(scratchFolder(), 'talk.md');
    writeFileSync(path, '# One\n\n---\n\n# Two\n');
    const { page, frame, turnsTo } = await openSlides((await exportFile(['demo', path])).text);
    await turnsTo('PageDown', 1);
    await frame.locator('canvas').click();
    await press(page, 'PageDown');
    await eventually(() => frame.getByRole('status').textContent()).toContain('Slide 2 of 2');
    await turnsTo('PageDown', 2);
    await turnsTo('PageUp', 1);
  });
});
