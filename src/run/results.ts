import { lookaheadValue } from '../formats/run-options.js';
import { Agent } from '../search/agent.js';
import type { Outcome } from '../search/progress.js';
import type { MoveGuard } from './move-guard.js';
import { type Rules, type Setup, taskOf } from './setup.js';
import type { TrialResult } from './trial-result.js';

/** Whether the options ask for another trial after the one that this agent has ended. */
export function wantsNextTrial(agent: Agent, trials: Rules['trials']): boolean {
  if (agent.progress.status !== 'solved') return false;
  return trials === 'converge' ? !agent.converged : agent.progress.trial < trials;
}

/** How the agent's trial came out, once it has ended. */
export function resultOf(agent: Agent, { optimal }: Setup, status: Outcome): TrialResult {
  const { lookahead, heuristic, sight } = agent.conditions;
  const { trial, moves, episodes, expansions } = agent.progress;
  return {
    algorithm: agent.algorithm.id,
    lookahead: lookaheadValue(lookahead),
    ...(heuristic !== 'grid' && { heuristic }),
    ...(sight > 0 && { sight }),
    trial,
    status,
    cost: agent.cost,
    optimal: optimal < Infinity ? optimal : null,
    moves,
    episodes,
    expansions,
    converged: agent.converged,
  };
}

/** Runs flat out: one result for each algorithm and trial, as it ends. */
export function* runTrials(
  setup: Setup,
  withPath: boolean,
  { onMove, guard }: { onMove?: (agent: Agent) => void; guard?: MoveGuard } = {},
): Generator<TrialResult> {
  const { terrain, rules } = setup;
  const agent = new Agent(terrain, rules.known, taskOf(setup, rules.algorithms[0]));
  for (const [i, algorithm] of rules.algorithms.entries()) {
    if (i > 0) agent.begin(taskOf(setup, algorithm));
    for (;;) {
      const path = withPath ? [terrain.grid.point(agent.progress.at)] : undefined;
      const afterMove = (): void => {
        if (agent.progress.moves === path?.length) path.push(terrain.grid.point(agent.progress.at));
        onMove?.(agent);
      };
      if (algorithm.withinTime) guard?.finish(agent, afterMove);
      while ((path || onMove) && agent.progress.status === 'running') {
        agent.move(Infinity);
        afterMove();
      }
      yield { ...resultOf(agent, setup, agent.finish()), ...(path && { path }) };
      if (!wantsNextTrial(agent, rules.trials)) break;
      agent.nextTrial();
    }
  }
}
