import type { AlgorithmParameters } from '../../engine/search/algorithm.js';
import { describeIllegalMove, explainSingleMove } from '../../engine/search/custom/single-move.js';
import type { Explanation, Planner, PlannerContext } from '../../engine/search/planner.js';
import { createSnapshot, type Snapshot } from '../../engine/search/snapshot.js';
import { type Cell, NO_CELL } from '../../engine/world/grid.js';
import { type Direction, tieOrder } from '../../engine/world/moves.js';
import { AgentError, AgentTimeout, describeFailurePosition } from '../../run/agent-error.js';
import type { ProgramPool } from './program-pool.js';
import { ProgramSession } from './program-session.js';
import { formatMoveMessage, formatStartMessage, ProgramFault, parseReply, type Reply } from './protocol.js';

const ERROR_LINES = 3;
const MAX_ERROR_LINE_LENGTH = 200;

/** The last move that the program chose, and the point that the conversation has reached. */
interface LastMove {
  /** The number of replies that the run has used, over all its trials. */
  readonly replies: number;
  /** The length of the belief's list of sensed cells when the last message was sent. */
  readonly sensed: number;
  readonly from: Cell;
  readonly say: string;
  /** The h that each cell had before the reply set it. */
  readonly oldH: readonly (readonly [Cell, number])[];
}

/** A planner that asks another program for each move. Each move counts as one episode. */
export class ProgramPlanner implements Planner {
  private readonly session: ProgramSession;
  private readonly directions: readonly Direction[];
  private last: LastMove = { replies: 0, sensed: 0, from: NO_CELL, say: '', oldH: [] };
  /** The messages for the move that is being chosen, and the program's reply once it has arrived. */
  private request: string | undefined;
  private reply: Reply | undefined;

  constructor(
    private readonly id: string,
    pool: ProgramPool,
    private readonly context: PlannerContext,
    private readonly parameters: AlgorithmParameters,
  ) {
    this.directions = tieOrder(context.belief.graph.movement);
    this.session = new ProgramSession(pool, () => {
      if (context.planner !== this) return 'replaced';
      return context.progress.status === 'running' ? 'running' : 'between trials';
    });
  }

  setTimeLimit(seconds: number | undefined): void {
    this.session.timeLimitSeconds = seconds;
  }

  /** With a finite budget, the caller has other things to do, so this waits only briefly for the program. */
  plan(budget: number): boolean {
    while (!this.prepare() && budget === Infinity);
    if (!this.reply) return false;
    this.applyReply(this.reply);
    return true;
  }

  /** A talk counts steps to find its pauses, so a step must not depend on the speed of the program. */
  step(): boolean {
    return this.plan(Infinity);
  }

  prepare(): boolean {
    if (this.reply) return true;
    this.request ??= this.formatRequest();
    try {
      const line = this.session.poll(this.last.replies, this.request);
      if (line !== undefined) this.reply = this.checkReply(line);
    } catch (error) {
      throw error instanceof ProgramFault ? this.fail(error) : error;
    }
    return this.reply !== undefined;
  }

  save(): Snapshot | undefined {
    const { last } = this;
    if (last.replies > this.session.recordedMoves) return undefined;
    return createSnapshot(() => {
      this.last = last;
      this.request = this.reply = undefined;
    });
  }

  explain(): Explanation {
    const { from, say, oldH } = this.last;
    // If a reply lists a cell twice, its first entry has the h from before the move.
    return explainSingleMove(this.context, from, new Map(oldH.toReversed()), say);
  }

  private formatRequest(): string {
    const { context, directions } = this;
    const move = formatMoveMessage(context, directions, this.findNewWalls());
    return context.progress.moves === 0 ? formatStartMessage(context, directions, this.parameters) + move : move;
  }

  private findNewWalls(): Cell[] {
    const { belief } = this.context;
    const { grid } = belief.graph;
    const walls: Cell[] = [];
    if (belief.known && this.last.replies === 0) {
      for (let y = 0; y < grid.height; y++)
        for (let x = 0; x < grid.width; x++) if (grid.isWall(grid.cell(x, y))) walls.push(grid.cell(x, y));
    }
    for (let i = this.last.sensed; i < belief.sensed.length; i++)
      if (grid.isWall(belief.sensed.at(i))) walls.push(belief.sensed.at(i));
    return walls;
  }

  private checkReply(line: string): Reply {
    const { context, directions } = this;
    const reply = parseReply(line, context.belief.graph.grid, directions);
    const problem = reply.move && describeIllegalMove(context, directions.indexOf(reply.move));
    if (problem) throw new ProgramFault(`chose the move ${reply.move}, which ${problem}.`);
    return reply;
  }

  private applyReply({ move, h, say, expansions }: Reply): void {
    const { belief, heuristic, progress, route } = this.context;
    const oldH = h.map(([cell, value]): [Cell, number] => {
      heuristic.store(cell);
      const old = heuristic.values[cell];
      heuristic.values[cell] = value;
      return [cell, old];
    });
    this.last = { replies: this.last.replies + 1, sensed: belief.sensed.length, from: progress.at, say, oldH };
    this.request = this.reply = undefined;
    if (move) route.push(progress.at + belief.graph.steps[this.directions.indexOf(move)]);
    progress.expansions += expansions;
    progress.phase = 'chosen';
  }

  /** Stops the program, whose state can no longer be trusted, and returns the error to report. */
  private fail({ message, isTimeout }: ProgramFault): AgentError {
    const errorOutput = summarizeErrorOutput(this.session.abort(this.last.replies)?.errorOutput ?? '');
    const text = `${this.id} ${message} ${describeFailurePosition(this.context)}${errorOutput}`;
    return isTimeout ? new AgentTimeout(text) : new AgentError(text);
  }
}

/** Returns a sentence with the last lines of error output. Lines that only underline the one above are left out. */
function summarizeErrorOutput(output: string): string {
  const lines = output
    .split(/[\r\n]/)
    .filter((line) => /[^\s^~]/.test(line))
    .slice(-ERROR_LINES)
    .map((line) => line.trim().slice(0, MAX_ERROR_LINE_LENGTH));
  return lines.length > 0 ? ` Its last error output: ${lines.join(' | ').replace(/\.$/, '')}.` : '';
}
