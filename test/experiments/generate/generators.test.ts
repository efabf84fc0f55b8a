import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createSeededRandom } from '../../../src/engine/world/random.js';
import { GENERATORS, resolveDimensions } from '../../../src/experiments/generate/generators.js';
import { formatGridRows } from '../../../src/formats/levels/grid/level-grid.js';
import { loadLevel } from '../../../src/system/files/load-level.js';
import { runRtsim } from '../../support/commands.js';
import { forAll, setupOf } from '../../support/levels.js';

const generate = (kind, asked, seed = 1) =>
  formatGridRows(GENERATORS[kind].generate(resolveDimensions(kind, asked), createSeededRandom(seed)));

test.each([
  ['fig2', 6, 'fig2a'],
  ['fig2', 9, 'fig2b'],
  ['fig12', 16, 'fig12'],
])('%s at width %i is %s', (kind, width, name) => {
  expect(generate(kind, { width })).toEqual(formatGridRows(loadLevel(name)));
});

test.each(['maze', 'rooms'])('%s is solvable at the size that follows from any corridor', (kind) => {
  for (let corridor = 1; corridor <= 12; corridor++) {
    expect(Object.values(resolveDimensions(kind, { corridor })).every(Number.isInteger)).toBe(true);
    expect(setupOf(generate(kind, { corridor })).optimal).toBeLessThan(Infinity);
  }
});

test.each(['maze', 'rooms', 'caves'])('%s is solvable and of the size asked for, and follows its seed', (kind) => {
  forAll(
    200,
    fc.integer({ min: 2, max: 40 }),
    fc.integer({ min: 1, max: 30 }),
    fc.integer({ min: 1, max: 6 }),
    fc.nat(),
    (width, height, corridor, seed) => {
      const rows = generate(kind, { width, height, corridor: kind === 'caves' ? undefined : corridor }, seed);
      expect([rows[0].length, rows.length]).toEqual([width, height]);
      expect(setupOf(rows).optimal).toSatisfy((cost) => cost > 0 && cost < Infinity);
    },
  );
  expect(generate(kind, {}, 5)).toEqual(generate(kind, {}, 5));
  expect(generate(kind, {}, 5)).not.toEqual(generate(kind, {}, 6));
});

test("a maze's corridors are as wide as asked", () => {
  const widths = generate('maze', { corridor: 4 }).flatMap((row) => row.split(/#+/).map(({ length }) => length));
  expect(Math.min(...widths.filter(Boolean))).toBe(4);
});

test('gen writes a level with its rules, and refuses a shape that the kind does not have', async () => {
  const input = (await runRtsim(['gen', 'fig12', '--width', '40'])).stdout;
  expect((await runRtsim(['run', '-', '--algo', 'LSS,aLSS'], { input })).stdout).toMatch(
    /solved +12 [\s\S]*solved +526 /,
  );
  expect(await runRtsim(['gen', 'fig12', '--height', '9'])).toMatchObject({
    status: 2,
    stderr: 'rtsim: fig12 has no height to set.\n',
  });
  expect((await runRtsim(['gen', 'mase'])).stderr).toContain('Did you mean "maze"?');
});
