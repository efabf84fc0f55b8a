import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, test } from 'vitest';
import { replaceUnsupportedGlyphs } from '../../src/render/text/glyphs.js';
import { drawSlideFrame } from '../../src/render/text/slides/slide-frame.js';
import { styleBackground, terminalColourToRgb } from '../../src/render/text/style.js';
import { createTheme } from '../../src/render/text/theme.js';
import { loadTalk } from '../../src/terminal/talk-files/load-talk.js';
import { hasBrowser, useBrowser, wordsOn } from '../support/browser.js';
import { exportFile, runRtsim } from '../support/commands.js';
import { colourAt, pixelsOf } from '../support/pictures.js';
import { hasTool, rtsim, scratchFolder } from '../support/process.js';
import { deckOf, fenced } from '../support/talks.js';

const [YELLOW, BLUE] = [0xffff00, 0x0000ff];
const SCREEN = { width: 80, height: 24 };

/** Writes a talk beside "my flag.png", which is yellow on the left and blue on the right, and returns both paths. */
function writeTalk(text) {
  const folder = scratchFolder();
  const canvas = createCanvas(200, 100);
  const context = canvas.getContext('2d');
  for (const [i, colour] of ['yellow', 'blue'].entries()) {
    context.fillStyle = colour;
    context.fillRect(100 * i, 0, 100, 100);
  }
  const [talk, picture] = [join(folder, 'a.md'), join(folder, 'my flag.png')];
  writeFileSync(picture, canvas.encodeSync('png'));
  writeFileSync(talk, text);
  return { talk, picture };
}

const FLAG = '![A flag](my%20flag.png)';

function drawInTerminal(slide, capabilities) {
  const frame = drawSlideFrame(slide, '', SCREEN, createTheme({ colours: 256, glyphs: 'unicode', ...capabilities }));
  const rows = Array.from({ length: SCREEN.height }, (_, y) =>
    replaceUnsupportedGlyphs(frame, capabilities?.glyphs ?? 'unicode').rowText(y),
  );
  return { rows, colourAt: (x, y) => terminalColourToRgb(styleBackground(frame.styleAt(x, y))) };
}

describe('in the terminal', () => {
  test('formulas are Unicode or ASCII, and the rows of a display formula line up', async () => {
    const { slides } = await deckOf('## On $h_0$\n\nSo $h \\le h^*$\n\n$$f &= g \\\\ h^* &\\ge 0$$');
    const { rows } = drawInTerminal(slides[0]);
    expect(rows.join('\n')).toMatch(/So h ≤ h\*[\s\S]*\n( +)f {2}= g *\n\1h\* ≥ 0/);
    const ascii = drawInTerminal(slides[0], { glyphs: 'ascii' }).rows.join('\n');
    expect(ascii).toMatch(/On h_0[\s\S]*So h <= h\*[\s\S]*h\* >= 0[\s\S]*On h_0/);
  });

  test('a short formula is not wrapped', async () => {
    const { slides } = await deckOf(`${'word '.repeat(8)}$a + b + c + d + e + f$ ${'word '.repeat(8)}`);
    expect(drawInTerminal(slides[0]).rows.join('\n')).toContain('a + b + c + d + e + f');
  });

  test('a wide display formula is not wrapped inside its brackets', async () => {
    const { slides } = await deckOf(`$$${'c(s, t, u, v) + '.repeat(8)}1$$`);
    expect(drawInTerminal(slides[0]).rows.join('\n').split('c(s, t, u, v)')).toHaveLength(9);
  });

  test('two pictures stand side by side', async () => {
    const { slides, warnings } = (await loadTalk(writeTalk(`${FLAG} ${FLAG}`).talk)).deck;
    const screen = drawInTerminal(slides[0]);
    expect([10, 30, 50, 70].map((x) => screen.colourAt(x, 11))).toEqual([YELLOW, BLUE, YELLOW, BLUE]);
    expect(warnings).toEqual([]);
  });

  test('a picture is drawn in colours, or else in shades', async () => {
    const [slide] = (await loadTalk(writeTalk(`## Flag\n\n${FLAG}`).talk)).deck.slides;
    for (const glyphs of ['unicode', 'ascii']) {
      const screen = drawInTerminal(slide, { glyphs });
      expect([screen.colourAt(30, 12), screen.colourAt(50, 12)]).toEqual([YELLOW, BLUE]);
    }
    expect(drawInTerminal(slide, { colours: 0 }).rows[12].trim()).toMatch(/^%{20,}.?\.{20,}$/);
  });
});

test('a picture that cannot be shown is a warning with its line, and its description takes its place', async () => {
  const text = `## T\n\n![Gone](no.png)\n\n![Far](https://example.invalid/a.png)\n\n| ${FLAG} |\n|-|\n\n${FLAG}{width=50%}`;
  const { deck } = await loadTalk(writeTalk(text).talk);
  expect(deck.warnings.toSorted()).toEqual([
    expect.stringMatching(/a\.md:10:1: a picture's size and attributes are not used/),
    expect.stringMatching(/a\.md:3:1: this picture is left out: cannot read .*no\.png: no such file/),
    expect.stringMatching(/a\.md:5:1: this picture is left out: "https:.*" is not a local file/),
    expect.stringMatching(/a\.md:7:1: .* a heading or a table cannot hold a picture/),
  ]);
  const screen = drawInTerminal(deck.slides[0]).rows.join('\n');
  expect(screen).toMatch(/\[Gone\][\s\S]*\[Far\][\s\S]*\[A flag\]/);
  expect(screen).not.toContain('width');
});

test('pictures are watched even if they are missing, and no export overwrites one', async () => {
  const { talk, picture } = writeTalk(`${FLAG}\n\n![](later.png)`);
  const watched = [];
  await loadTalk(talk, { onFile: (path) => watched.push(path) });
  expect(watched).toEqual(expect.arrayContaining([picture, join(talk, '../later.png')]));

  const before = readFileSync(picture);
  const { status, stderr } = await runRtsim(['demo', talk, '--format', 'pdf', '--out', picture]);
  expect([status > 0, stderr]).toEqual([true, expect.stringContaining('this command reads that file')]);
  expect(readFileSync(picture)).toEqual(before);
});

describe('in an export', () => {
  // A rule is a formula whose ink is easy to find.
  const BLOCK = '$x \\rule{8em}{1em}$';
  const PLACES = [`$${BLOCK}$`, `## ${BLOCK}\n\n${fenced('level: fig2a')}`, fenced(`level: fig2a\ncaption: ${BLOCK}`)];

  /** Returns the longest horizontal run of near-black pixels in the top `fraction` of an image, relative to its width. */
  function longestDarkRun(pixels, fraction) {
    let longest = 0;
    for (let y = 0; y < pixels.height * fraction; y++) {
      for (let [x, run] = [0, 0]; x < pixels.width; x++) {
        run = colourAt(pixels, x, y) >> 16 < 60 ? run + 1 : 0;
        longest = Math.max(longest, run);
      }
    }
    return longest / pixels.width;
  }
  const middleColours = (pixels) => [0.4, 0.6].map((x) => colourAt(pixels, x * pixels.width, pixels.height / 2));

  async function firstPdfPage(text) {
    const { path } = await exportFile(['demo', writeTalk(text).talk], 'out.pdf');
    return pixelsOf(execFileSync('pdftoppm', ['-png', '-r', '40', '-singlefile', path]));
  }

  test.skipIf(!hasTool('pdftoppm')).each(PLACES)('a PDF typesets the formula in %j', async (text) => {
    const fraction = text.includes('level') ? 0.11 : 1;
    expect(longestDarkRun(await firstPdfPage(text), fraction)).toBeGreaterThan(0.25);
  });

  test.skipIf(!hasTool('pdftoppm'))('a PDF embeds a picture', async () => {
    expect(middleColours(await firstPdfPage(FLAG))).toEqual([YELLOW, BLUE]);
  });

  describe.skipIf(!hasBrowser)('a page', () => {
    const open = useBrowser();

    test('draws glyphs and pictures with no request, and names no file', async () => {
      const { path, text } = await exportFile([
        'demo',
        writeTalk(`$$\\blacksquare$$ Then\n\n---\n\nFlag\n\n${FLAG}`).talk,
      ]);
      expect(text).not.toMatch(/flag\.png|MathJax/i);
      const page = await open(path);
      const canvasPixels = async () => pixelsOf(await page.locator('canvas').screenshot());
      expect(await wordsOn(page)).toBe('Then');
      expect(longestDarkRun(await canvasPixels(), 0.5)).toBeGreaterThan(0.02);
      await page.keyboard.press('PageDown');
      await expect.poll(async () => middleColours(await canvasPixels()), { timeout: 60_000 }).toEqual([YELLOW, BLUE]);
    });
  });

  test("the bundled lecture's page has its formulas, and is under 1 MB", async () => {
    const { content, text, stderr } = await exportFile(['demo', 'lecture']);
    expect(text).toContain('h(s) ← f_best - g(s)');
    expect(stderr).not.toContain('warning');
    expect(content.length).toBeLessThan(1e6);
  });
});

test('MathJax is loaded only for a talk with a formula', () => {
  const probe = join(scratchFolder(), 'probe.cjs');
  writeFileSync(probe, `process.on('exit', () => console.log(Object.keys(require.cache).join()))`);
  const loadsMathJax = (text) => {
    const env = { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(probe)}` };
    return rtsim(['demo', writeTalk(text).talk, '--check'], { env }).stdout.includes('mathjax');
  };
  expect(['## $5 or $10', '## $x$'].map(loadsMathJax)).toEqual([false, true]);
});
