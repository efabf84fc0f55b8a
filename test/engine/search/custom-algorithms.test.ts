import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Agent } from '../../../src/engine/search/agent.js';
import { CustomAlgorithmMemory } from '../../../src/engine/search/custom/custom-algorithm-memory.js';
import { EMPTY_SNAPSHOT } from '../../../src/engine/search/snapshot.js';
import { InputError, loadLevel, parseLevel, run, startRun } from '../../../src/index.js';
import { createAgentTask } from '../../../src/run/setup.js';
import { EXAMPLE_AGENTS } from '../../support/custom-agents.js';
import { inSight } from '../../support/later-algorithms.js';
import { drawings, flagSets, forAll, PAPER_ALGORITHM_IDS, setupOf } from '../../support/levels.js';

const levelOf = (rows) => parseLevel(rows.join('\n'));
const optionsOf = ({ algo, 'cut-corners': cutCorners, ...rest }) => ({ ...rest, cutCorners, path: true });
const pathsOf = (level, options) => run(level, { ...options, path: true }).map(({ path }) => path.join(' '));

describe('the examples', () => {
  const { visitCounts, randomTies, backtracking, wallFollower } = EXAMPLE_AGENTS;

  test('visit counts give the same run each time, and leave the jar sooner than LSS-LRTA*', () => {
    const results = run(loadLevel('jar'), { algorithm: [visitCounts, visitCounts, 'LSS'] });
    expect(results.map(({ moves }) => moves)).toEqual([266, 266, 1120]);
  });

  test('random ties follow the seed', () => {
    const paths = [1, 1, 2].flatMap((seed) => pathsOf(loadLevel('jar'), { algorithm: randomTies, seed }));
    expect([paths[0] === paths[1], paths[0] === paths[2]]).toEqual([true, false]);
  });

  test('SLA* is left with an optimal path, in each trial', () => {
    forAll(200, drawings(), flagSets(['LSS'], true), (rows, flags) => {
      let kept = [];
      const nextMove = (senses) => {
        const next = backtracking.nextMove(senses);
        kept = [...senses.state.path, next].map((cell) => [senses.x(cell), senses.y(cell)]);
        return next;
      };
      const result = run(levelOf(rows), {
        ...optionsOf(flags),
        trials: 2,
        algorithm: { ...backtracking, nextMove },
      }).at(-1);
      fc.pre(result.status !== 'unreachable');
      const cost = kept.slice(1).reduce((sum, [x, y], i) => sum + Math.hypot(x - kept[i][0], y - kept[i][1]), 0);
      expect(cost).toBeCloseTo(result.optimal, 9);
    });
  });

  test.each(['left', 'right'])('a wall follower solves a maze by its %s hand, and gives up in the jar', (hand) => {
    const algorithm = { ...wallFollower, parameters: { hand } };
    expect(run(loadLevel('maze'), { algorithm, trials: 2 }).map(({ status }) => status)).toEqual(['solved', 'solved']);
    expect(run(loadLevel('jar'), { algorithm })[0].status).toBe('limit');
  });
});

describe('hooks', () => {
  test('the order g + h is the built-in lookahead', () => {
    forAll(300, drawings(), flagSets([...PAPER_ALGORITHM_IDS, 'wLSS', 'AA'], true), (rows, flags) => {
      const own = { name: flags.algo, base: flags.algo, expansionOrder: (_, __, g, h) => g + h };
      const [mine, builtIn] = run(levelOf(rows), { ...optionsOf(flags), algorithm: [own, flags.algo] });
      expect(mine).toEqual({ ...builtIn, algorithm: `${flags.algo} (2)` });
    });
  });

  test('a greedier order expands less', () => {
    const greedy = { base: 'astar', expansionOrder: (_, __, g, h) => g + 5 * h };
    const [mine, plain] = run(loadLevel('caves'), { algorithm: [greedy, 'astar'], known: true, trials: 1 });
    expect(mine.expansions).toBeLessThan(plain.expansions);
  });

  test('a first h of zero is --heuristic zero', () => {
    forAll(100, drawings(), flagSets([...PAPER_ALGORITHM_IDS, 'wLRTA+E']), (rows, flags) => {
      const own = { name: flags.algo, base: flags.algo, firstH: () => 0 };
      expect(pathsOf(levelOf(rows), { ...optionsOf(flags), algorithm: own })).toEqual(
        pathsOf(levelOf(rows), { ...optionsOf(flags), algorithm: flags.algo, heuristic: 'zero' }),
      );
    });
  });

  test("under a wild first h, Dijkstra's rule changes only Closed, and leaves each h at its backup", () => {
    forAll(100, drawings(), flagSets(['LSS']), fc.constantFrom(3, 1e5, 1e9), (rows, flags, scale) => {
      const firstH = ({ x, y, unit }, cell) => ((x(cell) * 7 + y(cell) * 3) % 5) * scale * unit;
      const [learned, plain] = [{}, { learn: byFixedPoint }].map((rule) =>
        pathsOf(levelOf(rows), { ...optionsOf(flags), maxMoves: 100, algorithm: { firstH, ...rule } }),
      );
      expect(learned).toEqual(plain);
    });
  });

  function byFixedPoint({ closed, closedCount, setH, h, backup }) {
    const cells = Array.from({ length: closedCount }, (_, i) => closed(i));
    for (const cell of cells) setH(cell, Infinity);
    while (cells.some((cell) => backup(cell) < h(cell))) for (const cell of cells) setH(cell, backup(cell));
  }

  test('a hook is told where it is', () => {
    const told = [];
    const select = ({
      current,
      best,
      name,
      x,
      y,
      cellAt,
      start,
      goals,
      width,
      height,
      trial,
      movesMade,
      parameters,
    }) => {
      told.push([
        name(current),
        x(best),
        y(best),
        name(start),
        goals.map(name),
        width,
        height,
        trial,
        movesMade,
        parameters.w,
      ]);
      expect([cellAt(x(best), y(best)), cellAt(-1, 0)]).toEqual([best, 0]);
      return best;
    };
    run(levelOf(['###', 'S.G']), { algorithm: { select, parameters: { w: 0.5 } }, trials: 2 });
    expect(told.at(-1)).toEqual(['B2', 2, 1, 'B1', ['B3'], 3, 2, 2, 1, 0.5]);
  });

  test('an instance of a class is an agent', () => {
    class Wary {
      name = 'Wary';
      base = 'RTAA';
      #rank = (_, delta) => delta;
      select(episode) {
        return episode.firstOfLeast(this.#rank);
      }
    }
    expect(run(loadLevel('jar'), { algorithm: new Wary() })).toMatchObject([{ algorithm: 'Wary', moves: 246 }]);
  });
});

describe('a whole planner', () => {
  const wander = ({ directions, neighbour, current, random }) => {
    const free = directions.filter((move) => neighbour(current, move) !== 0);
    return free[Math.floor(random() * free.length)];
  };

  test('is told of each cell once, when it comes into sight, and can learn of no other', () => {
    forAll(150, drawings(), fc.constantFrom(1, 2, 5), fc.constantFrom(4, 8), (rows, sight, moves) => {
      const [told, seen] = [[], new Set()];
      const nextMove = (senses) => {
        const { x, y, cellAt, isWall, neighbour, directions } = senses;
        told.push(...senses.sensed.map(({ cell, wall }) => `${x(cell)},${y(cell)} ${wall}`));
        for (const point of inSight(rows, [x(senses.current), y(senses.current)], sight)) seen.add(point);
        const cells = rows.flatMap((row, j) => [...row].map((glyph, i) => [cellAt(i, j), `${i},${j}`, glyph === '#']));
        const sensed = cells.filter(([, point]) => seen.has(point));
        expect(told.toSorted()).toEqual(sensed.map(([, point, wall]) => `${point} ${wall}`).sort());
        expect(cells.map(([cell]) => isWall(cell))).toEqual(
          cells.map(([, point, wall]) => (seen.has(point) ? wall : undefined)),
        );
        for (const [cell, point] of cells) {
          const left = directions.includes('left') && cellAt(x(cell) - 1, y(cell));
          if (left && !seen.has(point)) expect(neighbour(left, 'right')).toBe(cell);
        }
        return wander(senses);
      };
      run(levelOf(rows), { algorithm: { nextMove }, sight, moves, maxMoves: 12 });
    });
  });

  test('is handed nothing that leads to the engine', () => {
    const nextMove = (senses) => {
      const objects = Object.entries(senses).filter(([, value]) => typeof value === 'object');
      expect(objects.map(([key]) => key).sort()).toEqual(['directions', 'goals', 'parameters']);
      return null;
    };
    expect(run(loadLevel('jar'), { algorithm: { nextMove }, path: true })).toMatchObject([
      { status: 'limit', moves: 0, episodes: 0, path: [[9, 4]] },
    ]);
  });

  test('may wait for its move, as for a key', () => {
    const setup = setupOf(['S.G']);
    const keys = [];
    const planner = ({ route }) => ({
      plan: () => keys.length > 0 && (route.push(keys.shift()) ?? true),
      save: () => EMPTY_SNAPSHOT,
    });
    const agent = new Agent(
      setup.terrain,
      false,
      createAgentTask(setup, { id: 'you', name: 'You', createPlanner: planner }),
    );
    for (const cell of [setup.start + 1, setup.start + 2]) {
      expect([agent.move(1), agent.move(1)]).toEqual([false, false]);
      keys.push(cell);
      expect(agent.move(1)).toBe(true);
    }
    expect(agent.progress).toMatchObject({ status: 'solved', moves: 2, episodes: 2 });
  });
});

test.each([
  [{ nextMove: () => 'up' }, 'nextMove failed: the move up leaves the map. It was at A1, choosing move 1.'],
  [{ nextMove: () => 'right' }, 'the move right enters the wall at A2'],
  [{ nextMove: () => 'down-right' }, 'the move down-right cuts a corner'],
  [{ nextMove: ({ goals }) => goals[0] }, '(A3), which is neither a neighbour'],
  [{ nextMove: () => 3 }, 'For that move, return directions[3].'],
  [{ nextMove: ({ moveCount, directions }) => directions[moveCount - 1] }, 'the move up-left leaves the map'],
  [{ nextMove: (senses) => Object.assign(senses, { visits: 1 }) }, 'Cannot add property visits'],
  [
    { nextMove: ({ h, neighbour, current }) => h(neighbour(current, 'up')) },
    'not 0 (an illegal move, or outside the map)',
  ],
  [{ select: ({ h, goals }) => h(goals[0]) }, /h needs a cell in Open or Closed, not \d+ \(A3\)/],
  [{ select: ({ firstOfLeast }) => firstOfLeast(() => {}) }, /that of cell \d+ \(B1\) is undefined/],
  [({ best }) => best, 'not a function. Put it in an object, as in { select }.'],
  ['./mine.mjs', 'Import it, and give the module itself.'],
  [{ nextMove: ({ neighbour, current }) => neighbour(current, 'right') }, 'stands for an illegal move'],
  [{ nextMove: () => {} }, 'it returned undefined'],
  [{ nextMove: ({ setH, goals }) => setH(goals[0], 1) }, "a goal's h must stay 0"],
  [{ nextMove: ({ name }) => name('A1') }, 'name needs a cell of the map, not "A1"'],
  [{ firstH: () => -1 }, 'firstH failed: it returned -1'],
  [{ firstH: () => Infinity, nextMove: ({ h, current }) => h(current) }, 'own: firstH failed: it returned Infinity'],
  [{ expansionOrder: () => Number.NaN }, 'expansionOrder failed: it returned NaN'],
  [{ select: ({ setH, current }) => setH(current, 1) }, 'only a learning rule may call setH'],
  [{ initialState: () => 3, select: ({ state }) => state }, 'own: initialState failed: it returned 3'],
  [{ select: ({ best }) => best, Learn() {} }, '"Learn" is not used. Did you mean "learn"?'],
  [{ move: () => 'up' }, 'Did you mean "nextMove"?'],
  [{ select: ({ best }) => best, nextMove: () => 'up' }, '"nextMove" is not used'],
  [{ select: ({ best }) => best, parameters: { k: 3 } }, 'that name is reserved'],
  [{ select: ({ best }) => best, base: 'FRIT' }, 'has no rules to build on'],
  [{ select: ({ best }) => best, base: 'wLSS', parameters: { w: 0.5 } }, 'from 1 to 1000'],
])('mistake %#: %j is refused with %j', (algorithm, message) => {
  const attempt = () => run(levelOf(['S#G', '...']), { algorithm, moves: 8 });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(message);
});

test('saved state keeps its shape, its shared parts and its circles, however long its chains', () => {
  const memory = new CustomAlgorithmMemory(1);
  const shared = { seen: new Set([1]), counts: Uint16Array.of(3) };
  let chain = null;
  for (let i = 0; i < 50_000; i++) chain = { chain };
  memory.state = { shared, list: [shared], byKey: new Map([[shared, 2]]), chain };
  shared.root = memory.state;
  memory.random();
  const snapshot = memory.save();
  const next = memory.random();
  for (let again = 0; again < 2; again++) {
    memory.state.shared.counts[0] = 9;
    snapshot.restore();
    const { state } = memory;
    expect([state.list[0] === state.shared, state.shared.root === state, state.byKey.get(state.shared)]).toEqual([
      true,
      true,
      2,
    ]);
    expect([state.shared.seen, state.shared.counts, memory.random()]).toEqual([new Set([1]), Uint16Array.of(3), next]);
  }
  memory.state = { when: new Date() };
  expect(memory.save()).toBeUndefined();
});

describe('startRun', () => {
  test('steps the run that run makes, trial after trial', () => {
    forAll(100, drawings(), flagSets(['daLSS', 'FRIT', 'wLRTA+E'], true), (rows, flags) => {
      const { path: _, ...options } = { ...optionsOf(flags), algorithm: flags.algo };
      const stepped = startRun(levelOf(rows), options);
      for (const { path, ...result } of run(levelOf(rows), { ...options, trials: 2, path: true })) {
        const cells = [stepped.at];
        while (stepped.step()) cells.push(stepped.at);
        expect([cells, stepped.result]).toEqual([path, result]);
        if (result.status === 'solved') stepped.nextTrial();
      }
    });
  });

  test('tells what the agent knows, and why it moved', () => {
    const walk = startRun(levelOf(['S#G', '...']), { algorithm: 'LSS' });
    expect([walk.isWall('A2'), walk.isWall([1, 1]), walk.h('A1'), walk.result, walk.reason]).toEqual([
      true,
      undefined,
      2,
      undefined,
      '',
    ]);
    walk.step();
    expect([walk.h('A1'), walk.delta('A1'), walk.reason]).toEqual([4, 2, 'At A1: B1 has the best f, 4. h(A1) 2→4.']);
    expect(() => walk.h('Z9')).toThrow(InputError);
    expect(() => walk.nextTrial()).toThrow('reached a goal');
    expect(() => startRun(loadLevel('jar'), { algorithm: 'LSS,RTAA' })).toThrow('takes one');
  });
});
