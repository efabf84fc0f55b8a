import { expect, test } from 'vitest';
import { createScene } from '../../../src/playback/scene.js';
import { screenToCell } from '../../../src/render/text/map/viewport.js';
import { drawPlayFrame } from '../../../src/render/text/play/play-frame.js';
import { createTheme, withLook } from '../../../src/render/text/theme.js';
import { modelOf, raceAt } from '../../support/races.js';
import { textOf } from '../../support/terminal.js';

const THEME = withLook(createTheme({ colours: 256, glyphs: 'unicode' }), 'bold');
const SIZES = [
  { width: 80, height: 24 },
  { width: 120, height: 36 },
  { width: 160, height: 48 },
  { width: 240, height: 70 },
];

function drawClean(race, size, zoom = 'auto') {
  const scene = createScene(race.setup, { clean: true });
  const playback = { scene, race, display: scene.display, tickRate: 8, paused: true, notice: '' };
  return drawPlayFrame(playback, { ...scene.display, zoom, viewports: [], hints: [] }, size, THEME);
}

/** Returns the numbers that can be read in each cell, and fails if one runs across the edge of a cell. */
function readNumbers({ frame, viewports: [viewport] }, grid) {
  const numbers = new Map();
  const { x, y: top, width, height } = viewport.rect;
  for (let y = top; y < top + height; y++) {
    const row = frame.rowText(y).slice(x, x + width);
    for (const { 0: text, index } of row.matchAll(/\d[\d.]*/g)) {
      const [first, last] = [index, index + text.length - 1].map((at) => screenToCell(viewport, grid, x + at, y));
      expect(last, row).toEqual(first);
      numbers.set(grid.cell(...first), [...(numbers.get(grid.cell(...first)) ?? []), Number(text)]);
    }
  }
  return numbers;
}

test.each([
  ['fig2a', { algo: 'LRTA' }, 3],
  ['u-trap', { algo: 'LSS', lookahead: 8 }, 0],
])('on %s, g, h and f read as separate numbers at every size of cell', (level, flags, move) => {
  const race = raceAt(level, flags, move);
  race.planNextMove();
  const [{ map }] = modelOf(race, { explained: true }).panes;
  const views = [...SIZES.map((size) => [size]), ...[2, 3, 4, 5, 6, 8, 10, 12].map((zoom) => [SIZES[3], zoom])];
  for (const [size, zoom] of views) {
    const searched = [...readNumbers(drawClean(race, size, zoom), map.grid)].filter(([cell]) => map.label(cell).role);
    expect(searched.length, `${size.width} columns, zoom ${zoom}`).toBeGreaterThanOrEqual(3);
    for (const [cell, numbers] of searched) {
      const { g, h, f, newH = h } = map.label(cell).searchValues;
      expect(numbers.length).toBeGreaterThanOrEqual(2);
      for (const number of numbers) expect([g, h, f, newH]).toContain(number);
    }
  }
});

test.each(SIZES)('at $width × $height, the scores are in block digits, and names and markers are text', (size) => {
  const race = raceAt('fig2a', { algo: 'LRTA,daRTAA' }, 3);
  const text = textOf(drawClean(race, size).frame);
  for (const words of [' LRTA* ', ' daRTAA* ', ' @ ', ' G ', '▲2']) expect(text).toContain(words);
  expect(text).not.toMatch(/3 moves/);
});
