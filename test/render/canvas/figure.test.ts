import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wholeGridRegion } from '../../../src/engine/world/region.js';
import { FigureBuilder } from '../../../src/export/images/figure-builder.js';
import { RasterSurface } from '../../../src/export/images/skia-surface.js';
import { measureSceneBounds, SceneReplay } from '../../../src/export/scene-replay.js';
import { OVERLAYS } from '../../../src/formats/options/play-options.js';
import { Race } from '../../../src/playback/race/race.js';
import { goToMoment, Seek } from '../../../src/playback/race/seek.js';
import { createScene } from '../../../src/playback/scene.js';
import { FigureCanvas } from '../../../src/render/canvas/figure-canvas.js';
import { drawRaceFigure } from '../../../src/render/canvas/race-figure.js';
import { drawCanvasScene } from '../../../src/render/canvas/slides/scene.js';
import { FILL } from '../../../src/render/model/fills.js';
import { contrastRatio, PALETTES } from '../../../src/render/model/palette.js';
import { buildRaceModel } from '../../../src/render/model/race-model.js';
import { ALL_ALGORITHM_IDS, drawings, flagSets, forAll, setupOf } from '../../support/levels.js';
import { colourAt } from '../../support/pictures.js';
import { sceneIn } from '../../support/talks.js';

const { fills, strokes } = PALETTES.light;

/** A raster that keeps its words in a list, and out of its pixels. */
function surfaceOf(extent) {
  const raster = new RasterSurface(extent);
  const words = [];
  raster.interceptText = (each) => words.push(each) > 0;
  return { raster, words };
}

function paint(setup, move, options = {}, extent = { width: 1920, height: 1080 }) {
  const race = new Race(setup);
  new Seek(race, { trial: 1, move }).advance();
  const { raster, words } = surfaceOf(extent);
  const sheet = new FigureCanvas(raster, 'light');
  sheet.clear();
  const picture = buildRaceModel(race, {
    ...createScene(setup, { clean: true, ...options }).display,
    revealByDefault: true,
  });
  const placements = drawRaceFigure(sheet, {
    model: picture,
    region: wholeGridRegion(setup.terrain.grid),
    legend: true,
    title: 'A title',
  });
  const pixels = { data: raster.canvas.data(), ...extent };
  return { placements, words, texts: words.map(({ text }) => text), pixels };
}

test('any race is painted at any size, with all of its words and maps on the sheet and no map on another', () => {
  const algorithms = fc.array(fc.constantFrom(...ALL_ALGORITHM_IDS), { minLength: 1, maxLength: 6 });
  const options = fc.record({ overlay: fc.constantFrom(...OVERLAYS), optimal: fc.boolean(), reveal: fc.boolean() });
  const extents = fc.record({ width: fc.integer({ min: 160, max: 700 }), height: fc.integer({ min: 90, max: 700 }) });
  forAll(
    80,
    fc.tuple(drawings(), flagSets(ALL_ALGORITHM_IDS, true), algorithms, fc.nat(30)),
    options,
    extents,
    ([rows, flags, algo, move], shown, extent) => {
      const { words, placements } = paint(setupOf(rows, { ...flags, algo }), move, shown, extent);
      const boxes = placements.map(({ box }) => box);
      for (const { x, y, width, height = 0, text = '' } of [...words, ...boxes]) {
        expect(x >= 0 && y >= 0 && x + width <= extent.width && y + height <= extent.height, text).toBe(true);
        expect(text).not.toMatch(/NaN|undefined|Infinity/);
      }
      const overlap = (a, b) =>
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
    },
  );
});

test('the legend tells of what is shown, and of nothing else', () => {
  const setup = setupOf('fig12', { algo: 'aLSS' });
  const keys = ['Δh', 'route', 'detours', 'optimal', 'wall', 'unsensed wall', 'Open'];
  const legend = (...args) => keys.filter((key) => paint(setup, ...args).texts.includes(key));
  expect(legend(0)).toEqual(['wall', 'unsensed wall']);
  expect(legend(70, { reveal: false })).toEqual(['Δh', 'route', 'detours', 'wall']);
  expect(legend(70, { trail: false, optimal: true, overlay: 'none' })).toEqual(['optimal', 'wall', 'unsensed wall']);
});

test.each([
  ['fig2a', { algo: 'LSS' }],
  ['fig2b', { algo: 'LSS', moves: 8 }],
  ['u-trap', { algo: 'LSS', moves: 8 }],
])('in %s with %j, no line runs through a number', (level, flags) => {
  const setup = setupOf(level, flags);
  const { words, pixels, placements } = paint(setup, Infinity, { overlay: 'h', optimal: true });
  const [placement] = placements;
  const signed = [setup.start, ...setup.goals, undefined];
  const numbers = words.filter(({ x, y }) => !signed.includes(placement.cellAt(x, y)));
  expect(numbers.length).toBeGreaterThan(5);
  for (const { x, y, width, textStyle: type, text } of numbers) {
    const under = new Set();
    for (let across = 1; across < width - 1; across++) {
      for (let up = 1; up < 0.7 * type.size; up++) under.add(colourAt(pixels, x + across, y - up));
    }
    expect(under.size, text).toBe(1);
  }
});

test('every cell of a 512 × 512 map has a pixel of its own', () => {
  const isWall = (x, y) => y > 40 && (x * 7 + y * 13) % 5 < 2;
  const rows = Array.from({ length: 512 }, (_, y) =>
    Array.from({ length: 512 }, (_, x) => (isWall(x, y) ? '#' : '.')).join(''),
  );
  const setup = setupOf(rows, { known: true, start: '0,0', goal: '1,0' });
  const {
    placements: [placement],
    pixels,
  } = paint(setup, 0);
  expect(placement.cellSize).toBeGreaterThan(1.4);
  let wrong = 0;
  for (let y = 42; y < 510; y++) {
    for (let x = 2; x < 510; x++) {
      const { box } = placement;
      const seen = colourAt(pixels, box.x + ((x + 0.5) * box.width) / 512, box.y + ((y + 0.5) * box.height) / 512);
      wrong += Number(seen !== fills[isWall(x, y) ? FILL.wall : FILL.floor]);
    }
  }
  expect(wrong).toBe(0);
});

test('on a map with several cells to a pixel, a thin wall and a thin trail are unbroken', () => {
  const rows = Array.from({ length: 2000 }, (_, y) => `${'.'.repeat(1501)}${y > 0 ? '#' : '.'}${'.'.repeat(498)}`);
  const setup = setupOf(rows, { known: true, start: '300,10', goal: '300,1990', algo: 'LSS' });
  const {
    placements: [placement],
    pixels,
  } = paint(setup, 1980);
  const { box, cellSize } = placement;
  expect(cellSize).toBeLessThan(0.5);
  for (let y = box.y + 40; y < box.y + box.height / 2; y++) {
    const near = (x) => [-1, 0, 1].map((dx) => colourAt(pixels, box.x + x * cellSize + dx, y));
    expect(near(1501)).toContain(fills[FILL.wall]);
    expect(Math.min(...near(300).map((colour) => contrastRatio(colour, strokes.route)))).toBeLessThan(1.02);
  }
});

test("a strip gives g, f, h and the new h in a cell's corners, in a column for each algorithm", async () => {
  const reel = await new SceneReplay(createScene(setupOf('fig12', { algo: 'LSS,aLSS' }), { clean: true })).runToEnd();
  const moments = [1, 5].map((move) => ({ trial: 1, move }));
  const page = new FigureBuilder(reel, 'light', moments).strip(moments);
  const { raster, words } = surfaceOf(page);
  page.draw(raster);
  const named = (wanted) => words.filter(({ text }) => text === wanted);
  expect([named('move 1'), named('move 5')].map(({ length }) => length)).toEqual([1, 1]);
  expect(named('LSS-LRTA*')[0].x).toBeLessThan(page.width / 2);
  expect(named('aLSS-LRTA*')[0].x).toBeGreaterThan(page.width / 2);
  const corners = named('@').map((agent) =>
    words
      .filter((each) => each !== agent && Math.hypot(each.x - agent.x, each.y - agent.y) < 2.1 * agent.textStyle.size)
      .sort((a, b) => a.y - b.y || a.x - b.x)
      .map(({ text }) => text)
      .join(' '),
  );
  // h(E3) rises from 2 to 4, and h(A3) from 6 to 8.
  expect(corners).toEqual(['0 2 2 4', '0 2 2 4', '0 6 6 8', '0 6 6 8']);
});

test.each(OVERLAYS)(
  'in each phase under the %s overlay, only g is in the corner that the key calls g',
  async (overlay) => {
    const scene = await sceneIn(`level: fig2a\nalgo: LRTA\noverlay: ${overlay}\npause: 3 phases`);
    const reel = await new SceneReplay(scene).runToEnd();
    const [survey, { race }, { grid }] = [measureSceneBounds(reel), reel, scene.setup.terrain];
    const phases = scene.stops.filter(({ at }) => at.steps > 0);
    expect(phases).toHaveLength(3);
    for (const stop of phases) {
      goToMoment(race, stop.at);
      const { raster, words } = surfaceOf({ width: 1920, height: 1080 });
      const moment = { scene, bounds: survey, race, stop, display: stop.display, explained: true };
      const [placement] = drawCanvasScene(
        new FigureCanvas(raster, 'light'),
        { x: 0, y: 0, width: 1920, height: 1080 },
        moment,
      );
      const numbersIn = (half) =>
        Object.fromEntries(
          words.flatMap(({ text, x, y }) => {
            const cell = placement.cellAt(x, y);
            if (cell === undefined || !/^\d+$/.test(text)) return [];
            const [middleX, middleY] = placement.cellCentre(cell);
            const name = 'ABC'[grid.y(cell)] + (grid.x(cell) + 1);
            return x < middleX && half === (y < middleY ? 'top' : 'bottom') ? [[name, text]] : [];
          }),
        );
      expect(numbersIn('top')).toEqual({ B1: '1', C1: '0', C2: '1' });
      const showsH = overlay === 'h' || overlay === 'depressions';
      expect(numbersIn('bottom')).toMatchObject({ B1: '6', C1: '5', C2: '6' });
      expect(numbersIn('bottom').C4).toBe(showsH ? '4' : undefined);
    }
  },
);
