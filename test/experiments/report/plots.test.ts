import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyseResults } from '../../../src/experiments/report/analysis/analysis.js';
import { buildReportPlots } from '../../../src/experiments/report/plots/report-plots.js';
import { encodeImage } from '../../../src/export/images/encode-image.js';
import { buildPlotPage } from '../../../src/export/images/plot-page.js';
import { contrastRatio, PALETTES } from '../../../src/render/model/palette.js';
import { chooseTicks, createLogAxis, positionOnAxis } from '../../../src/render/model/plots/axis.js';
import { fitBarsToRows, intervalSegments, placeSeriesLabels } from '../../../src/render/model/plots/plot.js';
import { Frame } from '../../../src/render/text/frame.js';
import { formatPlot } from '../../../src/render/text/plots/format-plot.js';
import { drawPlot } from '../../../src/render/text/plots/plot.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { rowOf, tallyOf } from '../../support/results.js';
import { createWorkFolder } from '../../support/work-folder.js';

const NAME = '<b>&\x1b[2J名';
const runs = (algorithm, lookahead, cost, more) =>
  [0.9, 1, 1.1].map((share, i) => rowOf(algorithm, cost * share, i, { map: 'a.map', lookahead, ...more }));
const MINE = { algorithm_name: NAME, module_id: 'xaaaaaaaaaaaa' };
const ROWS = [
  ...[1, 16, 256].flatMap((k) => [...runs('RTAA', k, 1e6 / k), ...runs('daRTAA', k, 1e5 / Math.sqrt(k))]),
  ...runs('astar', Infinity, 900),
  ...runs('./a.mjs', 1, 5e4, MINE),
  rowOf('./a.mjs', 9e4, 3, { map: 'a.map', status: 'limit', ...MINE }),
];
const plotsFrom = (rows) => buildReportPlots(analyseResults(tallyOf(rows)));
const PLOTS = plotsFrom(ROWS);
const named = (id) => PLOTS.find((plot) => plot.id === `maps-${id}`);
const BYTES = /\p{Cc}(?<!\n)/u;

test('a plot is plain data: means with intervals, a place apart for no bound, and a mark on failures', () => {
  expect(JSON.parse(JSON.stringify(PLOTS))).toEqual(PLOTS);
  const { series, x } = named('cost-by-lookahead');
  expect(x.ticks.map(({ label }) => label)).toEqual(['1', '16', '256', '∞']);
  expect(series[0].points[0]).toEqual({
    x: 1,
    value: 1e6,
    range: [751_586, 1_248_414].map((n) => expect.closeTo(n, -1)),
  });
  expect(series.slice(2).map(({ points }) => points[0])).toMatchObject([{ isOffScale: true }, { isPartial: true }]);
  expect(named('daRTAA-over-RTAA').series[0].points.map(({ value }) => value)).toEqual(
    [10, 2.5, 0.625].map((n) => expect.closeTo(n)),
  );
});

test("one lookahead gives bars, and the paper's algorithms keep their colours", () => {
  const plots = plotsFrom([...runs('daRTAA', 1, 10), ...runs('./a.mjs', 1, 20)]);
  const { bars } = plots.find(({ id }) => id === 'maps-cost-by-lookahead');
  expect(bars).toMatchObject([{ text: '20.0' }, { styleIndex: named('cost-by-lookahead').series[1].styleIndex }]);
  expect(bars[0].styleIndex).not.toBe(bars[1].styleIndex);
});

test('no plot is written over another whose name is spelt alike', () => {
  const ids = plotsFrom(['LSS', './a b.mjs', './A+b.mjs'].flatMap((id) => runs(id, 1, 10))).map(({ id }) => id);
  expect(new Set(ids.map((id) => id.toLowerCase())).size).toBe(ids.length);
  expect(ids.filter((id) => id.includes('over'))).toHaveLength(2);
});

test('any axis has ticks that lie on it, keep apart and read differently', () => {
  const value = fc.double({ min: -4, max: 10, noNaN: true }).map((power) => 10 ** power);
  fc.assert(
    fc.property(value, value, fc.integer({ min: 3, max: 30 }), (a, b, most) => {
      const axis = createLogAxis('', [a, b]);
      const ticks = chooseTicks(axis, () => 1 / most);
      expect(new Set(ticks.map(({ label }) => label)).size).toBe(ticks.length);
      expect(ticks.length).toBeGreaterThan(most > 4 ? 1 : 0);
      for (const [i, tick] of ticks.entries()) {
        expect(tick.value >= axis.from && tick.value <= axis.to).toBe(true);
        if (i > 0)
          expect(positionOnAxis(axis, tick.value) - positionOnAxis(axis, ticks[i - 1].value)).toBeGreaterThan(
            0.999 / most,
          );
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a band stops short of a point with no interval, and of one that stands apart', () => {
  const range = [1, 2];
  const points = [{}, { range }, { range }, {}, { range }, { range, isOffScale: true }].map((point, x) => ({
    x,
    ...point,
  }));
  expect(intervalSegments(points).map((stretch) => stretch.map(({ x }) => x))).toEqual([[1, 2], [4], [5]]);
});

test('labels keep their order, their distance and their bounds', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 0, max: 20 })), (wishes) => {
      const labels = placeSeriesLabels(wishes, Number, 3, 20);
      expect(labels).toHaveLength(Math.min(7, wishes.length));
      for (const [i, { series, position }] of labels.entries()) {
        expect(position >= 0 && position <= 20).toBe(true);
        if (i > 0) expect(position - labels[i - 1].position > 2.999 && series >= labels[i - 1].series).toBe(true);
      }
    }),
    { seed: 1 },
  );
  expect(fitBarsToRows({ bars: [1, 2, 3, 4, 5, 6] }, 4)).toEqual([1, 2, '… 3 more', 6]);
});

test('in a frame of any size, a plot keeps to its own part', () => {
  const side = (max) => fc.integer({ min: 0, max });
  const glyphs = fc.constantFrom('unicode', 'ascii');
  fc.assert(
    fc.property(fc.constantFrom(...PLOTS), side(70), side(25), glyphs, (plot, width, height, glyphs) => {
      const frame = new Frame({ width: width + 20, height: height + 4 }, -1);
      drawPlot(frame, { x: 10, y: 2, width, height }, plot, createTheme({ colours: 256, glyphs }));
      const isInside = (x, y) => x >= 10 && x < 10 + width && y >= 2 && y < 2 + height;
      return frame.styles.every((style, i) => style === -1 || isInside(i % frame.width, Math.floor(i / frame.width)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('printed lines have a colour each, and with none, or in ASCII, a marker and a name each', () => {
  const print = (colours, glyphs) => formatPlot(named('cost-by-lookahead'), 79, { colours, glyphs }, 'dark');
  expect(new Set(print(256, 'unicode').match(/38;5;\d+/g)).size).toBe(4);
  expect(print(256, 'unicode')).not.toContain('\x1b[2J');
  expect(print(256, 'unicode')).toMatch(/[▀▄▚▖▗▘▝]{5}/);
  expect(print(0, 'unicode')).not.toMatch(BYTES);
  const ascii = print(0, 'ascii');
  expect(ascii).toMatch(/^[ -~\n]+$/);
  expect(ascii).toMatch(/ 1 +16 +256 +inf\n$/);
  const [, marker] = /(\S) daRTAA\*/.exec(ascii);
  expect(ascii.split(marker)).toHaveLength(1 + 4);
});

test.each(['light', 'dark'])('in the %s theme, names read on the page, and all words lie on it as text', (theme) => {
  const { background, series } = PALETTES[theme];
  for (const colour of series) expect(contrastRatio(colour, background)).toBeGreaterThan(4.2);
  for (const [width, height] of [
    [1920, 1080],
    [600, 800],
    [160, 90],
  ]) {
    for (const plot of PLOTS) {
      const { content } = encodeImage('svg', buildPlotPage(plot, theme, { width, height }), plot.title);
      expect(content).not.toMatch(/NaN|<b>/);
      expect(content).not.toMatch(BYTES);
      const texts = [...content.matchAll(/<text x="([^"]*)" y="([^"]*)"(?![^>]*rotate)[^>]*textLength="(.*?)"/g)];
      expect(texts.length).toBeGreaterThan(3);
      expect(texts.filter(([, x, y, length]) => x < 0 || y > height || +x + +length > width).join()).toBe('');
    }
  }
});

test('report writes each plot in each format that is asked for', async () => {
  const { cwd, run } = createWorkFolder();
  await run('bench', 'bay.map', '--algo', 'RTAA,daRTAA', '-k', '1,4', '--cases', '5', '--out', 'a.csv');
  const flags = ['--svg', 'p', '--png', 'p', '--pdf', 'q/r', '--pixels', '640x480', '--theme', 'dark'];
  expect((await run('report', 'a.csv', ...flags)).stdout).toMatch(/^[ -~\n]+$/);
  const read = (name) => readFileSync(join(cwd, name));
  expect([readdirSync(join(cwd, 'p')).length, readdirSync(join(cwd, 'q/r')).length]).toEqual([8, 4]);
  expect([16, 20].map((at) => read('p/maps-cost-by-time.png').readUInt32BE(at))).toEqual([640, 480]);
  expect(String(read('q/r/maps-daRTAA-over-RTAA.pdf'))).toMatch(/^%PDF.*FontFile/s);
  expect(read('q/r/maps-cost-by-lookahead.pdf').includes('/Type3')).toBe(false);
  expect(String(read('p/maps-cost-by-lookahead.svg'))).toMatch(/#0d1015/i);
  expect((await run('report', 'a.csv', '--pixels', '640x480')).status).toBe(2);
});
