import type { Cell, Grid } from '../../engine/world/grid.js';
import { type Random, type RandomState, resumeRandom } from '../../engine/world/random.js';
import type { Candidate, CandidateLayout, Evaluator } from './evaluator.js';

/** The state of one run of simulated annealing. It is plain data, so that any worker can continue it. */
export interface AnnealingState {
  /** The number of layouts to try. `done` counts those tried so far. */
  readonly tries: number;
  readonly done: number;
  /** How many of the layouts tried were solvable, but were not finished by one of the agents. */
  readonly unfinishedCount: number;
  readonly random: RandomState;
  readonly current: CandidateLayout;
  /** Whether to randomise the walls, start and goals before the first try, rather than use the layout as it is. */
  readonly randomise: boolean;
  readonly best?: Candidate;
}

/**
 * At first, a change that lowers the ratio by this share is accepted about one time in three. By the end, no loss is
 * accepted.
 */
const INITIAL_TEMPERATURE = 0.08;

/**
 * Continues annealing until the tries are used up or `performance.now()` reaches `deadline`. The final result does not
 * depend on where the work is interrupted.
 */
export function continueAnnealing(state: AnnealingState, evaluator: Evaluator, deadline: number): AnnealingState {
  const { grid } = evaluator.terrain;
  const { random, save } = resumeRandom(state.random);
  let { done, unfinishedCount, best } = state;
  let { start, goals } = state.current;
  evaluator.setWalls(state.current.walls);
  if (done === 0 && state.randomise) ({ start, goals } = randomise(evaluator, start, goals, random));
  let { ratio } = evaluator.evaluate(start, goals);

  do {
    // The first try is the unchanged layout, so that a hunt from a given level never ends with a lower ratio than that
    // level has.
    const change = done === 0 ? { start, goals, flips: [] } : mutate(evaluator, start, goals, random);
    const evaluation = evaluator.evaluate(change.start, change.goals);
    if (evaluation.gaveUp) unfinishedCount++;
    const temperature = INITIAL_TEMPERATURE * (1 - done / state.tries);
    if (evaluation.ratio >= ratio * ((random(1000) + 1) / 1000) ** temperature) {
      ({ start, goals } = change);
      ({ ratio } = evaluation);
      if (ratio > (best?.ratio ?? 0)) best = { ...evaluation, start, goals, walls: grid.walls.slice() };
    } else for (const cell of change.flips) evaluator.flip(cell);
  } while (++done < state.tries && performance.now() < deadline);
  return {
    ...state,
    done,
    unfinishedCount,
    best,
    random: save(),
    current: { start, goals, walls: grid.walls.slice() },
  };
}

function randomCell(grid: Grid, random: Random): Cell {
  return grid.cell(random(grid.width), random(grid.height));
}

function randomCellNear(grid: Grid, cell: Cell, random: Random): Cell {
  const [x, y] = [grid.x(cell) + random(3) - 1, grid.y(cell) + random(3) - 1];
  return grid.contains(x, y) ? grid.cell(x, y) : cell;
}

type StartAndGoals = Pick<CandidateLayout, 'start' | 'goals'>;

function randomise(evaluator: Evaluator, oldStart: Cell, oldGoals: readonly Cell[], random: Random): StartAndGoals {
  const { grid } = evaluator.terrain;
  const { fixedStart, fixedGoals } = evaluator.config;
  const start = fixedStart ? oldStart : randomCell(grid, random);
  const goals = fixedGoals ? oldGoals : [randomCell(grid, random)];
  const endpoints = goals.includes(start) ? { start: oldStart, goals: oldGoals } : { start, goals };
  for (let i = random(1 + ((grid.width * grid.height) >> 2)); i > 0; i--) {
    const cell = randomCell(grid, random);
    if (cell !== endpoints.start && !endpoints.goals.includes(cell)) evaluator.flip(cell);
  }
  return endpoints;
}

/**
 * Flips a few neighbouring cells between wall and floor, and sometimes moves the start or a goal first. The flips are
 * applied to the evaluator's grid, and returned so that they can be undone.
 */
function mutate(
  evaluator: Evaluator,
  oldStart: Cell,
  oldGoals: readonly Cell[],
  random: Random,
): StartAndGoals & { flips: Cell[] } {
  const { grid } = evaluator.terrain;
  const { fixedStart, fixedGoals } = evaluator.config;
  let [start, goals] = [oldStart, oldGoals];
  const flips: Cell[] = [];
  const isEndpoint = (cell: Cell): boolean => cell === start || goals.includes(cell);
  const flip = (cell: Cell): void => {
    evaluator.flip(cell);
    flips.push(cell);
  };
  const moveEndpoint = (from: Cell): Cell => {
    const to = random(3) === 0 ? randomCell(grid, random) : randomCellNear(grid, from, random);
    if (isEndpoint(to)) return from;
    if (grid.isWall(to)) flip(to);
    return to;
  };

  const kind = random(10);
  let cell = randomCell(grid, random);
  if (kind === 0 && !fixedStart) cell = start = moveEndpoint(start);
  else if (kind === 1 && !fixedGoals) {
    const goalIndex = random(goals.length);
    cell = moveEndpoint(goals[goalIndex]);
    goals = goals.with(goalIndex, cell);
  }
  for (let count = 1 + random(3); count > 0; count--, cell = randomCellNear(grid, cell, random))
    if (!isEndpoint(cell)) flip(cell);
  return { start, goals, flips };
}
