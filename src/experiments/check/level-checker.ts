import type { Agent } from '../../engine/search/agent.js';
import type { Algorithm } from '../../engine/search/algorithm.js';
import { cellName } from '../../engine/world/cell-names.js';
import { computeTrueDistances } from '../../engine/world/distances.js';
import type { Cell } from '../../engine/world/grid.js';
import { runToCompletion } from '../../engine/world/incremental-task.js';
import { STRAIGHT_COST, tieOrder } from '../../engine/world/moves.js';
import { formatCount } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import { AgentError, AgentTimeout } from '../../run/agent-error.js';
import { createFormatter, describeEpisode } from '../../run/episode-text.js';
import type { MoveGuard } from '../../run/move-guard.js';
import { createAgentTask } from '../../run/setup.js';
import { formatPlayCommand, LevelRunner, moveLimitFor, type SharedRules } from '../hunt/level-runner.js';
import type { Choice, Failure, LevelRows, MovePosition, RunSample, Warning } from './check-result.js';
import { createTerrainFor, loadRows } from './generate-levels.js';

/** The usual limit is too low on the smallest levels for an agent that wanders at random. */
const MIN_MOVE_LIMIT = 1000;
/** An h may exceed the true cost by this much, because a program's numbers are rounded. */
const H_TOLERANCE = STRAIGHT_COST / 10_000;

/** A finished run. `agent` keeps its state only until the algorithm's next run. */
interface Run {
  readonly agent: Agent;
  readonly path: readonly Cell[];
  readonly isFinished: boolean;
  readonly error: AgentError | undefined;
}

export interface LevelOutcome extends RunSample {
  readonly failure: Failure | undefined;
}

/** Checks one agent on one level at a time. */
export class LevelChecker {
  /** Describes the first h that was seen to be above the true cost. */
  overestimate: Warning | undefined;
  private readonly runners = new Map<string, LevelRunner>();

  /** `onMove` is called after every move of every run. */
  constructor(
    private readonly algorithm: Algorithm,
    private readonly reference: Algorithm | undefined,
    private readonly rules: SharedRules,
    private readonly guard: MoveGuard,
    private readonly onMove: () => void,
  ) {}

  check(level: LevelRows): LevelOutcome {
    const expected = this.reference && this.run(level, this.reference);
    if (expected?.error) throw new InputError(`--like: ${expected.error.message}`);
    // An agent that makes more moves than the reference has already failed.
    const limit = expected?.isFinished && this.rules.trials === 1 ? expected.path.length - 1 : undefined;
    const run = this.run(level, this.algorithm, limit);
    this.overestimate ??= findOverestimate(run.agent, level);
    const failure = (expected && this.findDifference(level, run, expected)) ?? describeUnfinishedRun(run);
    return {
      level,
      maxMoves: limit,
      path: run.path,
      failure: failure && this.addLevel(failure, level, this.reference),
    };
  }

  /** Makes a run again, and returns a failure if its moves are not the same. */
  repeat({ level, maxMoves, path }: RunSample): Failure | undefined {
    const run = this.run(level, this.algorithm, maxMoves);
    const index = findFirstDifference(path, run.path) ?? Math.min(path.length, run.path.length);
    if (index === path.length && index === run.path.length) return undefined;
    const position = locateMove(run.agent, path, index);
    const [first, second] = [path, run.path].map((each) =>
      index < each.length ? `goes ${findDirection(run.agent, each, index)}` : 'stops',
    );
    const message = `Two runs on one level differ. At ${describePosition(position)}, one ${first} and the other ${second}. Does it remember earlier levels, or use random numbers without the seed?`;
    return this.addLevel({ kind: 'unrepeatable', message, ...position }, level);
  }

  /** `onMove` is given the number of cells in the path so far. */
  private run(
    level: LevelRows,
    algorithm: Algorithm,
    maxMoves?: number,
    onMove?: (agent: Agent, length: number) => void,
  ): Run {
    const { rules } = this;
    const runner = this.findRunner(level, algorithm);
    const { terrain } = runner;
    const { start, goals } = loadRows(level, terrain);
    const defaultLimit =
      rules.maxMoves < Infinity ? rules.maxMoves : Math.max(MIN_MOVE_LIMIT, moveLimitFor(terrain.grid));
    const task = { ...createAgentTask({ start, goals, rules }, algorithm), maxMoves: maxMoves ?? defaultLimit };
    let [cost, error]: [number, AgentError?] = [0];
    try {
      cost = runner.run(task, (agent) => {
        this.onMove();
        onMove?.(agent, runner.path.length);
      });
    } catch (caught) {
      if (!(caught instanceof AgentError && runner.agent)) throw caught;
      error = caught;
    }
    return { agent: runner.agent as Agent, path: Array.from(runner.path.view()), isFinished: cost > 0, error };
  }

  /** Creating a runner takes much longer than a run on a small level, so each algorithm keeps one for each size. */
  private findRunner(level: LevelRows, algorithm: Algorithm): LevelRunner {
    const key = [level[0].length, level.length, algorithm === this.reference].join();
    let runner = this.runners.get(key);
    if (!runner) {
      runner = new LevelRunner(createTerrainFor(level, this.rules), this.rules);
      runner.guard = this.guard;
      this.runners.set(key, runner);
    }
    return runner;
  }

  private findDifference(level: LevelRows, run: Run, expectedRun: Run): Failure | undefined {
    const index = findFirstDifference(run.path, expectedRun.path);
    if (index === undefined) return undefined;
    const position = locateMove(run.agent, run.path, index);
    const [choice, expected] = [run, expectedRun].map((each) => this.explainChoice(level, each, index));
    const message = `At ${describePosition(position)}, it goes ${choice.direction}, but ${expectedRun.agent.algorithm.name} goes ${expected.direction}.`;
    return { kind: 'differs', message, ...position, choice, expected };
  }

  /** Replays a run to find the reason for the move that led to `path[index]`. */
  private explainChoice(level: LevelRows, { agent, path }: Run, index: number): Choice {
    const { grid } = agent.terrain;
    let reason = '';
    this.run(level, agent.algorithm, this.rules.trials === 1 ? index : undefined, ({ planner }, length) => {
      if (length === index + 1) reason = describeEpisode(planner.explain(), createFormatter(grid));
    });
    return { direction: findDirection(agent, path, index), to: cellName(grid, path[index]), reason };
  }

  private addLevel(failure: Failure, level: LevelRows, reference?: Algorithm): Failure {
    const algorithms = reference ? [this.algorithm, reference] : [this.algorithm];
    return { ...failure, level, play: formatPlayCommand(level, algorithms, this.rules, '--paused', '--reveal') };
  }
}

/** Returns the first index at which both paths have a cell, and the cells differ. */
function findFirstDifference(a: readonly Cell[], b: readonly Cell[]): number | undefined {
  const index = a.findIndex((cell, i) => i < b.length && cell !== b[i]);
  return index < 0 ? undefined : index;
}

/** Returns the position of the move that led to `path[index]`. In a path, each trial ends at a goal. */
function locateMove({ goals, terrain }: Agent, path: readonly Cell[], index: number): MovePosition {
  const trialEnds = path.slice(0, index).flatMap((cell, i) => (goals.includes(cell) ? i : []));
  const trialStart = (trialEnds.at(-1) ?? -1) + 1;
  return { trial: trialEnds.length + 1, move: index - trialStart, at: cellName(terrain.grid, path[index - 1]) };
}

function findDirection({ terrain }: Agent, path: readonly Cell[], index: number): string {
  return tieOrder(terrain.movement)[terrain.graph.steps.indexOf(path[index] - path[index - 1])] ?? 'back to the start';
}

function describePosition({ trial, move, at }: MovePosition): string {
  return `move ${move}${trial > 1 ? ` of trial ${trial}` : ''}, in ${at}`;
}

function describeUnfinishedRun({ agent, isFinished, error }: Run): Failure | undefined {
  if (isFinished) return undefined;
  const { trial, moves, at, status } = agent.progress;
  const position = { trial, move: moves + 1, at: cellName(agent.terrain.grid, at) };
  if (error) return { kind: error instanceof AgentTimeout ? 'timeout' : 'error', message: error.message, ...position };
  const kind = 'no-arrival';
  if (agent.gaveUp) return { kind, message: `It gives up at ${describePosition(position)}.`, ...position };
  if (status === 'solved') return { kind, message: `It has not converged after ${formatCount(trial, 'trial')}.` };
  return { kind, message: `It has not reached the goal after ${formatCount(moves, 'move')}.`, trial };
}

/** Looks for a cell whose h, at the end of a run, is above its true cost to the goal. */
function findOverestimate({ terrain, goals, heuristic }: Agent, level: LevelRows): Warning | undefined {
  const distances = runToCompletion(computeTrueDistances(terrain, goals));
  const cell = heuristic.stored
    .view()
    .find((each) => !terrain.grid.isWall(each) && heuristic.h(each) > distances[each] + H_TOLERANCE);
  if (cell === undefined) return undefined;
  const { name, cost } = createFormatter(terrain.grid);
  const message = `Its h overestimates: h(${name(cell)}) is ${cost(heuristic.h(cell))}, but the true cost from there is ${cost(distances[cell])}.`;
  return { message, level };
}
