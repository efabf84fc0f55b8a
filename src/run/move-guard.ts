import type { Agent } from '../engine/search/agent.js';
import type { Algorithm } from '../engine/search/algorithm.js';
import type { PlannerContext } from '../engine/search/planner.js';
import type { TrialOutcome } from '../engine/search/trial-progress.js';
import { AgentTimeout, describeFailurePosition } from './agent-error.js';
import { MoveHeartbeat } from './move-heartbeat.js';

/** Starting a time limit is slow, so one limit covers all the moves that begin within this long. */
const SLICE_MS = 20;

/** Plain data, so that it can be sent to a worker thread. */
export interface GuardSettings {
  /** The memory of a `MoveHeartbeat` that another thread is watching. */
  readonly heartbeat: SharedArrayBuffer;
  /** The seconds that one move may take, if there is a limit. */
  readonly timeout: number | undefined;
}

/**
 * Runs custom agents, which may never answer. It records each move in a heartbeat, and throws an `AgentTimeout` if one
 * takes too long. Built-in agents run unchecked, at full speed.
 */
export class MoveGuard {
  /** The time spent on starting and stopping time limits, which is not the agent's own. */
  overheadMs = 0;
  private readonly heartbeat: MoveHeartbeat;
  private readonly timeout: number | undefined;

  /** `where` names the level or case in warnings. */
  constructor(
    { heartbeat, timeout }: GuardSettings,
    private readonly where: string,
  ) {
    this.heartbeat = new MoveHeartbeat(heartbeat);
    this.timeout = timeout;
  }

  /** Runs the trial to its end, like `Agent.finish`. `onMove` is called after each move of a custom agent. */
  finish(agent: Agent, onMove?: () => void): TrialOutcome {
    const { algorithm, progress, planner } = agent;
    planner.setTimeLimit?.(this.timeout);
    while (algorithm.isCustom && progress.status === 'running') {
      this.check(algorithm, agent, () => {
        const sliceEnd = this.timeout && performance.now() + SLICE_MS;
        do {
          this.heartbeat.beginMove(progress);
          agent.move(Infinity);
          onMove?.();
        } while (progress.status === 'running' && !(sliceEnd && performance.now() > sliceEnd));
      });
    }
    return agent.finish();
  }

  /** Adds the check to each episode, for callers that step agents themselves. This is slower than `finish`. */
  wrap(algorithm: Algorithm): Algorithm {
    if (!algorithm.isCustom) return algorithm;
    return {
      ...algorithm,
      createPlanner: (context, parameters) => {
        const planner = algorithm.createPlanner(context, parameters);
        planner.setTimeLimit?.(this.timeout);
        const plan = planner.plan.bind(planner);
        planner.plan = (budget) => {
          let isReady = false;
          this.check(algorithm, context, () => {
            this.heartbeat.beginMove(context.progress);
            isReady = plan(budget);
          });
          return isReady;
        };
        return planner;
      },
    };
  }

  private check({ id, runWithTimeLimit }: Algorithm, context: PlannerContext, work: () => void): void {
    const { heartbeat, timeout } = this;
    heartbeat.beginRun(id, this.where);
    try {
      if (timeout === undefined || !runWithTimeLimit) {
        work();
        return;
      }
      const began = performance.now();
      let workMs = 0;
      const ended = runWithTimeLimit(Math.ceil(1000 * timeout + SLICE_MS), () => {
        const workBegan = performance.now();
        work();
        workMs = performance.now() - workBegan;
      });
      if (!ended) throw new AgentTimeout(`${id} timed out after ${timeout} s. ${describeFailurePosition(context)}`);
      this.overheadMs += performance.now() - began - workMs;
    } finally {
      heartbeat.clear();
    }
  }
}
