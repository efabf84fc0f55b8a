import { expect, onTestFinished, test } from 'vitest';
import { createScene } from '../../../src/playback/scene.js';
import { Room } from '../../../src/playback/walk/room.js';
import { buildCostDistribution } from '../../../src/render/model/walk/cost-distribution.js';
import { buildRoundModel } from '../../../src/render/model/walk/round-model.js';
import { Frame } from '../../../src/render/text/frame.js';
import { createTheme } from '../../../src/render/text/theme.js';
import { drawCostHistogram } from '../../../src/render/text/walk/cost-histogram.js';
import { setupOf } from '../../support/levels.js';
import { sketch } from '../../support/races.js';
import { eventually } from '../../support/terminal.js';

/** A finished round in a corridor of 4 moves. Each walker goes back and forth at the start to reach a given cost. */
async function roundWithCosts(costs) {
  const room = new Room();
  onTestFinished(() => room.closeRound());
  const seats = costs.map(() => room.join());
  const round = room.openRound(createScene(setupOf(['S...G'], { algo: 'LSS' })));
  round.start();
  for (const [i, cost] of costs.entries()) {
    for (let move = 0; move < cost; move++) round.walks.get(seats[i]).step([move < cost - 4 && move % 2 ? -1 : 1, 0]);
  }
  round.end();
  await eventually(() => expect(round.algorithmPlayer.race.finished).toBe(true));
  return { round, seats };
}

test('a distribution has the costs in order, their median, and the costs to compare them with', async () => {
  const { round, seats } = await roundWithCosts([20, 4, 10, 6]);
  const { costs, median, references, summaries } = buildCostDistribution(round, seats[2]);
  expect([costs, median]).toEqual([[4, 6, 10, 20], 8]);
  expect(references.map(({ kind, cost }) => `${kind} ${cost}`)).toEqual(['optimal 4', 'algorithm 4', 'you 10']);
  // A walker who equals the algorithm has not beaten it.
  expect(summaries).toEqual([expect.stringMatching(/^2 did better/), expect.stringMatching(/^0 beat LSS/)]);
});

test("a round's map counts everyone's visits to each cell", async () => {
  const { round } = await roundWithCosts([4, 8]);
  const { map, scale } = buildRoundModel(round, true);
  expect(sketch(map.grid, (point) => map.label(map.grid.cell(...point)).value)).toEqual(['24222']);
  expect(map.fill(map.grid.cell(1, 0))).toBe(scale.fill(4));
});

test("a histogram's bars have the height and the count of their costs, and each line marks its own cost", async () => {
  const { round, seats } = await roundWithCosts([4, 4, 10, 10, 10, 10, 20]);
  const theme = createTheme({ colours: 0, glyphs: 'unicode' });
  const rect = { x: 0, y: 0, width: 80, height: 15 };
  const frame = new Frame(rect, theme.text);
  drawCostHistogram(frame, rect, buildCostDistribution(round, seats[2]), theme);
  const rows = Array.from({ length: rect.height }, (_, y) => frame.rowText(y));
  const axisRow = rows.findIndex((row) => row.includes('┸'));
  const bars = [...rows[axisRow - 1].matchAll(/[█▄]+/g)].map(({ 0: { length }, index }) => {
    const x = index + (length >> 1);
    const column = rows.map((row) => row[x]).join('');
    const [, count, half, whole] = /(\d)(▄?)(█*)[┸─]/.exec(column);
    return { x, count: Number(count), height: half.length / 2 + whole.length };
  });
  expect(bars.map(({ count }) => count)).toEqual([2, 4, 1]);
  for (const { count, height } of bars) expect(Math.abs(height - (bars[1].height * count) / 4)).toBeLessThan(0.5);
  expect([...rows[axisRow].matchAll(/┸/g)].map(({ index }) => index)).toEqual([bars[0].x, bars[1].x]);
  expect(rows[axisRow + 1].slice(bars[1].x - 1, bars[1].x + 1)).toBe('10');
  expect(rows.join('\n')).toMatch(/optimal 4/);
  expect(rows.join('\n')).toMatch(/you 10/);
});
