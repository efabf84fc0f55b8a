import { readFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  DESKTOP,
  expectTimelineAt,
  hasBrowser,
  serve,
  timelineText,
  useChromium,
  writeTempFile,
} from '../support/browser.js';
import { exportFile, useSharedExports } from '../support/commands.js';

const browser = useChromium();
const shared = useSharedExports();
const RUN = ['record', 'fig12', '--algo', 'aLSS', '--tick-rate', 'max', '--caption', 'Hernández Δ'];
const NOTICE = 'This page cannot play here';
const ENDED = /^move ([1-9]\d*) of \1$/;
/** The policy that docs/handouts.md recommends. */
const ALLOWING = "default-src 'self'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

async function visit(url) {
  const page = await (await browser()).newPage(DESKTOP);
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

describe.skipIf(!hasBrowser)('a page on a web server', () => {
  test.each([{ 'Content-Type': 'text/html; charset=ISO-8859-1' }, { 'Content-Security-Policy': ALLOWING }])(
    'plays under %j',
    async (headers) => {
      const page = await visit(await serve((await shared(RUN)).text, headers));
      await expectTimelineAt(page, ENDED);
      expect(await page.locator('main').textContent()).toContain('Hernández Δ');
      expect(await page.getByText(NOTICE).count()).toBe(0);
    },
  );

  test.each(["default-src 'self'", "script-src 'self'", "style-src 'self'"])(
    'explains why it cannot play under %s, and can be downloaded',
    async (policy) => {
      const { text } = await shared(RUN);
      const page = await visit(await serve(text, { 'Content-Security-Policy': policy }));
      expect(await page.locator('body').innerText()).toMatch(
        /^This page cannot play here.*Content-Security-Policy.*Hernández Δ/s,
      );
      expect(await page.locator('canvas').count()).toBe(0);
      const [download] = await Promise.all([page.waitForEvent('download'), page.getByRole('link').click()]);
      expect(readFileSync(await download.path(), 'utf8') === text).toBe(true);
    },
  );

  test.each([600, 3000])('in an iframe %i pixels tall, waits until the reader scrolls to it', async (height) => {
    const src = await serve((await shared(RUN)).text);
    const iframe = (name, tall) => `<iframe name="${name}" src="${src}" width="960" height="${tall}"></iframe>`;
    const page = await visit(
      await serve(`${iframe('first', 600)}<div style="height: 5000px"></div>${iframe('far', height)}`),
    );
    const far = page.frame('far');
    await far.waitForSelector('canvas', { state: 'attached' });
    // The same run at the top of the page shows that there has been time to finish.
    await expectTimelineAt(page.frame('first'), ENDED);
    // Chromium paints nothing in a frame that is out of sight, so bring just its top edge into view.
    await page.locator('[name=far]').evaluate((frame) => scrollTo(0, frame.offsetTop - innerHeight + 40));
    await expectTimelineAt(far, /^move \d/);
    expect(await timelineText(far)).toMatch(/^move 0 of/);
    await page.locator('[name=far]').evaluate((frame) => frame.scrollIntoView({ block: 'center' }));
    await expectTimelineAt(far, ENDED);
  });
});

test('a page is in English, unless its talk names another language', async () => {
  expect((await shared(RUN)).text).toContain('<html lang="en">');
  const { text, stderr } = await exportFile([
    'demo',
    writeTempFile('a.md', '---\ntitle: Busca\nlang: pt-BR\n---\n\nOlá\n'),
  ]);
  expect(text).toMatch(/<html lang="pt-BR">.*<body lang="en">.*<main lang="pt-BR">/s);
  expect(stderr).not.toContain('not used');
});
