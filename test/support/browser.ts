import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findTool, ROOT, scratchFolder } from './process.js';

/** The headless shell is the same engine without the browser's own interface, so it opens pages faster. */
const BROWSER_PATH = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  .map(findTool)
  .find(Boolean);
const DISABLED_FEATURES = [
  // For each new window, these load pages or start processes that no test uses, which doubles the time of a test.
  'InitialWebUI,RenderDocument,SpareRendererForSitePerProcess,WebUIOmniboxAimPopup,WebUIOmniboxPopup,WebUIReloadButton',
  // This list replaces Playwright's own. These are its entries that keep a browser off the network and easy to drive.
  'AimEnabled,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying',
  'OptimizationHints,PreconnectToSearch,AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose',
  'PaintHolding,SuppressFullscreenFromUnfocusedView,ThirdPartyStoragePartitioning',
];
const CHROMIUM_FLAGS = [
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  `--disable-features=${DISABLED_FEATURES.join()}`,
];

export const hasBrowser = BROWSER_PATH !== undefined;
export const DESKTOP = { viewport: { width: 1440, height: 810 } };
export const PHONE = { viewport: { width: 360, height: 680 }, deviceScaleFactor: 3, hasTouch: true, isMobile: true };
export const PHONE_LANDSCAPE = { ...PHONE, viewport: { width: 740, height: 340 } };

/** Text that breaks a page if it is not escaped: it has tags, entities and `String.replace` patterns. */
export const MARKUP_TEXT = '</script><!-- <script>x=1</script> $& $1 $` "\' &amp; </title><img src=x>';

export const SAMPLE_TALK = join(ROOT, 'test/web/sample.md');

/** Writes a file that is deleted when the test ends, and returns its path. */
export function writeTempFile(name, text) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, text);
  return path;
}

/** Serves one page on loopback, and returns its address. */
export async function serve(html, headers = {}) {
  const server = createServer((_, response) =>
    response.writeHead(200, { 'Content-Type': 'text/html', ...headers }).end(html),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** Gives a test file one browser, which starts when it is first asked for. */
export function useChromium() {
  let launched: ReturnType<typeof chromium.launch> | undefined;
  afterAll(async () => (await launched)?.close());
  return () => {
    launched ??= chromium.launch({ executablePath: BROWSER_PATH, args: CHROMIUM_FLAGS });
    return launched;
  };
}

/** Returns a function that opens a file in Chromium. The test fails if the page logs, throws or makes a request. */
export function useBrowser() {
  const browser = useChromium();
  return async (path, device = DESKTOP, hash = '') => {
    const context = await (await browser()).newContext({ ...device, offline: true });
    const page = await context.newPage();
    const url = pathToFileURL(path).href;
    const problems = [];
    page.on('console', (message) => problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.stack));
    page.on('request', (request) => request.url().split('#')[0] === url || problems.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    await page.addInitScript(watchCanvas);
    await page.goto(url + hash);
    if (device.javaScriptEnabled !== false) await page.waitForFunction(() => window.painted.length > 0);
    return page;
  };
}

/** Runs in the page. It records the text of the last frame in `window.painted`, with its position in CSS pixels. */
function watchCanvas() {
  const { prototype } = CanvasRenderingContext2D;
  const { fillText, fillRect } = prototype;
  window.painted = [];
  prototype.fillRect = function (x, y, width, height) {
    if (width === this.canvas.width && height === this.canvas.height) window.painted = [];
    fillRect.call(this, x, y, width, height);
  };
  prototype.fillText = function (text, x, y) {
    const { width, actualBoundingBoxAscent: height } = this.measureText(text);
    const [left, top, across, down] = [x, y - height, width, height].map((length) => length / devicePixelRatio);
    const box = { x: left, y: top + this.canvas.getBoundingClientRect().top, width: across, height: down };
    if (this.getTransform().isIdentity) window.painted.push({ text, ...box });
    fillText.call(this, text, x, y);
  };
}

/** Polls `read` until the matcher that follows passes. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });
/** The pieces of text on the canvas, each with its bounding box. */
export const paintedOn = (page) => page.evaluate(() => window.painted);
/** All the text on the canvas, as one line. */
export const wordsOn = async (page) => (await paintedOn(page)).map(({ text }) => text.trim()).join(' ');
export const shows = (page, wanted) => eventually(() => wordsOn(page)).toMatch(wanted);
/** The position of the timeline, such as "move 3 of 190". */
export const timelineText = (page) => page.getByRole('slider').getAttribute('aria-valuetext');
export const expectTimelineAt = (page, wanted) => eventually(() => timelineText(page)).toMatch(wanted);

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
}
