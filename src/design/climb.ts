import type { Cell, Grid } from '../world/grid.js';
import { type Random, type RandomState, resumeRandom } from '../world/random.js';
import type { Find, Judge, Layout } from './judge.js';

/** One run of simulated annealing. It is plain data, so that any worker can take it up where it stopped. */
export interface Climb {
  readonly tries: number;
  readonly done: number;
  /** How many of those an agent did not finish. */
  readonly givenUp: number;
  readonly random: RandomState;
  readonly present: Layout;
  /** Whether its first try scatters walls and endpoints, or takes the layout as it is. */
  readonly scatter: boolean;
  readonly best?: Find;
}

/** At first a change that loses this share of the ratio is kept about one time in three; at the end none is. */
const HEAT = 0.08;

/** Goes on with a climb until `deadline` on the performance clock. Where it stops does not change where it leads. */
export function climbOn(climb: Climb, judge: Judge, deadline: number): Climb {
  const { grid } = judge.terrain;
  const { random, save } = resumeRandom(climb.random);
  let { done, givenUp, best } = climb;
  let { start, goals } = climb.present;
  judge.setWalls(climb.present.walls);
  if (done === 0 && climb.scatter) ({ start, goals } = scatter(judge, start, goals, random));
  let { ratio } = judge.judge(start, goals);

  do {
    // The first try is the layout itself, so that a hunt from a given level never ends below it.
    const change = done === 0 ? { start, goals, flips: [] } : mutate(judge, start, goals, random);
    const verdict = judge.judge(change.start, change.goals);
    if (verdict.gaveUp) givenUp++;
    const heat = HEAT * (1 - done / climb.tries);
    if (verdict.ratio >= ratio * ((random(1000) + 1) / 1000) ** heat) {
      ({ start, goals } = change);
      ({ ratio } = verdict);
      if (ratio > (best?.ratio ?? 0)) best = { ...verdict, start, goals, walls: grid.walls.slice() };
    } else for (const cell of change.flips) judge.flip(cell);
  } while (++done < climb.tries && performance.now() < deadline);
  return { ...climb, done, givenUp, best, random: save(), present: { start, goals, walls: grid.walls.slice() } };
}

function anyCell(grid: Grid, random: Random): Cell {
  return grid.cell(random(grid.width), random(grid.height));
}

function cellNear(grid: Grid, cell: Cell, random: Random): Cell {
  const [x, y] = [grid.x(cell) + random(3) - 1, grid.y(cell) + random(3) - 1];
  return grid.contains(x, y) ? grid.cell(x, y) : cell;
}

type Ends = Pick<Layout, 'start' | 'goals'>;

function scatter(judge: Judge, oldStart: Cell, oldGoals: readonly Cell[], random: Random): Ends {
  const { grid } = judge.terrain;
  const { fixedStart, fixedGoals } = judge.quarry;
  const start = fixedStart ? oldStart : anyCell(grid, random);
  const goals = fixedGoals ? oldGoals : [anyCell(grid, random)];
  const ends = goals.includes(start) ? { start: oldStart, goals: oldGoals } : { start, goals };
  for (let i = random(1 + ((grid.width * grid.height) >> 2)); i > 0; i--) {
    const cell = anyCell(grid, random);
    if (cell !== ends.start && !ends.goals.includes(cell)) judge.flip(cell);
  }
  return ends;
}

/** Moves the start or a goal, or flips a few cells close together. The flips are made on the judge's grid. */
function mutate(judge: Judge, oldStart: Cell, oldGoals: readonly Cell[], random: Random): Ends & { flips: Cell[] } {
  const { grid } = judge.terrain;
  const { fixedStart, fixedGoals } = judge.quarry;
  let [start, goals] = [oldStart, oldGoals];
  const flips: Cell[] = [];
  const isEnd = (cell: Cell): boolean => cell === start || goals.includes(cell);
  const flip = (cell: Cell): void => {
    judge.flip(cell);
    flips.push(cell);
  };
  const moved = (from: Cell): Cell => {
    const to = random(3) === 0 ? anyCell(grid, random) : cellNear(grid, from, random);
    if (isEnd(to)) return from;
    if (grid.isWall(to)) flip(to);
    return to;
  };

  const kind = random(10);
  let cell = anyCell(grid, random);
  if (kind === 0 && !fixedStart) cell = start = moved(start);
  else if (kind === 1 && !fixedGoals) {
    const which = random(goals.length);
    cell = moved(goals[which]);
    goals = goals.with(which, cell);
  }
  for (let count = 1 + random(3); count > 0; count--, cell = cellNear(grid, cell, random)) if (!isEnd(cell)) flip(cell);
  return { start, goals, flips };
}
