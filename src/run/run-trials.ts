import { Agent } from '../engine/search/agent.js';
import type { TrialOutcome } from '../engine/search/trial-progress.js';
import { serializeLookahead } from '../formats/options/run-options.js';
import type { MoveGuard } from './move-guard.js';
import { createAgentTask, type RunRules, type Setup } from './setup.js';
import type { TrialResult } from './trial-result.js';

/** Whether the `trials` option calls for another trial after the one that the agent has just finished. */
export function shouldRunNextTrial(agent: Agent, trials: RunRules['trials']): boolean {
  if (agent.progress.status !== 'solved') return false;
  return trials === 'converge' ? !agent.converged : agent.progress.trial < trials;
}

/** Builds the result of the agent's trial, which must have ended. */
export function buildTrialResult(agent: Agent, { optimal }: Setup, status: TrialOutcome): TrialResult {
  const { lookahead, heuristic, sight } = agent.conditions;
  const { trial, moves, episodes, expansions, maxExpansions } = agent.progress;
  return {
    algorithm: agent.algorithm.id,
    lookahead: serializeLookahead(lookahead),
    ...(heuristic !== 'grid' && { heuristic }),
    ...(sight > 0 && { sight }),
    trial,
    status,
    cost: agent.cost,
    optimal: optimal < Infinity ? optimal : null,
    moves,
    episodes,
    expansions,
    maxExpansions,
    converged: agent.converged,
  };
}

/** Runs every algorithm of a setup at full speed, and yields the result of each trial as it ends. */
export function* runTrials(
  setup: Setup,
  withPath: boolean,
  { onMove, guard }: { onMove?: (agent: Agent) => void; guard?: MoveGuard } = {},
): Generator<TrialResult> {
  const { terrain, rules } = setup;
  const agent = new Agent(terrain, rules.known, createAgentTask(setup, rules.algorithms[0]));
  for (const [i, algorithm] of rules.algorithms.entries()) {
    if (i > 0) agent.begin(createAgentTask(setup, algorithm));
    for (;;) {
      const path = withPath ? [terrain.grid.point(agent.progress.at)] : undefined;
      const afterMove = (): void => {
        if (agent.progress.moves === path?.length) path.push(terrain.grid.point(agent.progress.at));
        onMove?.(agent);
      };
      if (algorithm.isCustom) guard?.finish(agent, afterMove);
      while ((path || onMove) && agent.progress.status === 'running') {
        agent.move(Infinity);
        afterMove();
      }
      yield { ...buildTrialResult(agent, setup, agent.finish()), ...(path && { path }) };
      if (!shouldRunNextTrial(agent, rules.trials)) break;
      agent.nextTrial();
    }
  }
}
