import { join } from 'node:path';
import fc from 'fast-check';
import { Agent } from '../../src/engine/search/agent.js';
import { DIRECTIONS } from '../../src/engine/world/moves.js';
import { parseAnyLevel } from '../../src/formats/levels/parse-any-level.js';
import { parseRunOption, RUN_OPTION_NAMES } from '../../src/formats/options/run-options.js';
import { runTrials } from '../../src/run/run-trials.js';
import { createAgentTask, createSetup } from '../../src/run/setup.js';
import { loadLevel } from '../../src/system/files/load-level.js';

/** The folder of third-party maps and tables, if there is one. See docs/tests.md. */
export const REFERENCE = process.env.RTSIM_REFERENCE;
export const reference = (...parts) => join(REFERENCE, ...parts);

export const PAPER_ALGORITHM_IDS = ['LSS', 'aLSS', 'daLSS', 'RTAA', 'aRTAA', 'daRTAA'];
export const CLASSIC_ALGORITHM_IDS = [...PAPER_ALGORITHM_IDS, 'LRTA', 'RTA', 'astar'];
export const LATER_ALGORITHM_IDS = ['wLSS', 'wdaLSS', 'wLRTA+E', 'AA', 'FRIT'];
export const ALL_ALGORITHM_IDS = [...CLASSIC_ALGORITHM_IDS, ...LATER_ALGORITHM_IDS];

/** Makes a setup from a level's name or the rows of a grid. Options are written as on the command line. */
export function setupOf(source, flags = {}) {
  const level = Array.isArray(source) ? parseAnyLevel(source.join('\n'), 'test.txt') : loadLevel(source);
  const given = Object.entries(flags).filter(([, value]) => String(value) !== '');
  for (const [name] of given) if (!RUN_OPTION_NAMES.includes(name)) throw new Error(`no run option is called ${name}`);
  return createSetup(level, Object.assign({}, ...given.map(([name, value]) => parseRunOption(name, String(value)))));
}

export const resultsOf = (source, flags) => [...runTrials(setupOf(source, flags), true)];
export const movesOf = (source, flags) => resultsOf(source, flags).map(({ moves }) => moves);
export const agentOf = (setup) =>
  new Agent(setup.terrain, setup.rules.known, createAgentTask(setup, setup.rules.algorithms[0]));

export function floorCells(grid) {
  return [...grid.walls.keys()].filter((cell) => !grid.isWall(cell));
}

/** The neighbours of a cell in a graph, as [cell, cost]. */
export function edges(graph, cell) {
  return [...graph.steps].flatMap((step, move) =>
    (graph.exits(cell) >> move) & 1 ? [[cell + step, graph.costs[move]]] : [],
  );
}

/** A fast-check generator of random grids, as rows of text with a start and one or two goals. */
export function drawings(most = 11) {
  const side = (min) => fc.integer({ min, max: most });
  return fc.noBias(
    fc.tuple(side(2), side(1), fc.integer({ min: 10, max: 40 })).chain(([width, height, percent]) => {
      const size = width * height;
      const cells = fc.array(fc.nat(99), { minLength: size, maxLength: size });
      const marks = fc.uniqueArray(fc.nat(size - 1), { minLength: 2, maxLength: Math.min(3, size) });
      return fc.tuple(cells, marks).map(([rolls, [start, ...goals]]) => {
        const glyphs = rolls.map((roll, i) =>
          i === start ? 'S' : goals.includes(i) ? 'G' : roll < percent ? '#' : '.',
        );
        return Array.from({ length: height }, (_, y) => glyphs.slice(y * width, (y + 1) * width).join(''));
      });
    }),
  );
}

/** A fast-check generator of run options. With `later`, it also varies the heuristic and the range of sight. */
export function flagSets(algorithms = CLASSIC_ALGORITHM_IDS, later = false) {
  return fc.record({
    ...(later && {
      heuristic: fc.constantFrom('grid', 'grid', 'euclidean', 'zero'),
      sight: fc.constantFrom('none', 'none', 1, 2, 4, 64),
    }),
    algo: fc.constantFrom(...algorithms),
    lookahead: fc.constantFrom(1, 1, 2, 3, 5, 9, 30, Infinity),
    moves: fc.constantFrom(4, 8),
    ties: fc.shuffledSubarray([...DIRECTIONS]),
    'cut-corners': fc.boolean(),
    known: fc.constantFrom(false, false, true),
  });
}

/** Checks a property on `numRuns` random inputs, with a fixed seed. */
export function forAll(numRuns, ...args) {
  fc.assert(fc.property(...args), { seed: 2012, numRuns });
}
