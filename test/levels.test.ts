import { expect, test } from 'vitest';
import { cellName } from '../src/engine/world/cell-names.js';
import { formatNumber } from '../src/formats/format-numbers.js';
import { loadBundledLevels, loadLevel } from '../src/system/files/load-level.js';
import { movesOf, resultsOf, setupOf } from './support/levels.js';

function walk(name, flags) {
  const { grid } = loadLevel(name);
  const names = resultsOf(name, flags)[0].path.map((point) => cellName(grid, grid.cell(...point)));
  return names.slice(1).join(' ');
}

const figure12 = (width) => [
  '.#'.padEnd(width, '.'),
  ...['.#.#', '.#.#', '.#.#', 'G#S#', '...#', '...#'].map((row) => row.padEnd(width, '.')),
];

test("LRTA* walks the 26 cells of Figure 2's caption, and takes 44 moves on the wider level", () => {
  expect(walk('fig2a')).toBe('C3 C2 C1 B1 B2 B3 B4 C4 C3 B3 C3 C2 B2 C2 C1 B1 C1 B1 B2 B3 B4 A4 A5 A6 B6 C6');
  expect(movesOf('fig2b')).toEqual([44]);
});

test.each(['LSS', 'RTAA'])('%s turns back in time on Figure 12, unless right comes before down', (algo) => {
  expect(walk('fig12', { algo })).toBe('D3 C3 B3 A3 B3 C3 D3 E3 F3 F2 F1 E1');
  expect(movesOf('fig12', { algo, ties: 'up,right,down,left' })).toEqual([144]);
});

test.each([
  [8, 78],
  [16, 190],
  [40, 526],
])('on Figure 12 with n = %i, avoidance visits every cell right of the walls, in %i moves', (n, moves) => {
  const results = resultsOf(figure12(n), { algo: 'LSS,RTAA,aLSS,daLSS,aRTAA,daRTAA', ties: 'up,down,right,left' });
  expect(results.map((result) => result.moves)).toEqual([12, 12, moves, moves, moves, moves]);
  for (const { path } of results.slice(2)) {
    expect(new Set(path.filter(([x]) => x > 3).map(String)).size).toBe(7 * (n - 4));
  }
});

function hunted(name) {
  const [worse, than] = movesOf(name);
  return [worse / than, worse, than];
}

/** The figures in each level's `about`, in order, from runs. */
const CLAIMS = {
  fig2a: () => [...movesOf('fig2a'), setupOf('fig2a').optimal],
  fig2b: () => [...movesOf('fig2b'), 14],
  fig12: () => movesOf('fig12', { algo: 'aLSS,LSS' }),
  'u-trap': () => [...movesOf('u-trap'), 8, ...movesOf('u-trap', { lookahead: 8 })],
  bay: () => movesOf('bay', { algo: 'aLSS,LSS' }),
  bottle: () => movesOf('bottle', { algo: 'daLSS,aLSS' }),
  jar: () => movesOf('jar', { algo: 'daLSS,aLSS' }),
  lure: () => hunted('lure'),
  detour: () => hunted('detour'),
  sink: () => hunted('sink'),
  nook: () => movesOf('nook'),
  flood: () => hunted('flood'),
  maze: () => [setupOf('maze').rules.lookahead, ...movesOf('maze', { algo: 'daLSS,LSS' })],
  caves: () => {
    const trials = resultsOf('caves', { trials: 'converge' });
    return [trials[0].lookahead, trials[0].cost, trials.at(-1).cost, trials.length];
  },
};

test.each([...loadBundledLevels()])('%s says what its runs give, and fits 80 × 24', (name, { about, grid }) => {
  expect(about.match(/\d+([,.]\d+)*/g)).toEqual(CLAIMS[name]().map((figure) => formatNumber(figure)));
  expect(grid.width).toBeLessThanOrEqual(38);
  expect(grid.height).toBeLessThanOrEqual(15);
});
