import { lookaheadValue } from '../formats/run-options.js';
import { Agent } from '../search/agent.js';
import { type Rules, type Setup, taskOf } from './setup.js';
import type { TrialResult } from './trial-result.js';

/** Whether the options ask for another trial after the one that this agent has ended. */
export function wantsNextTrial(agent: Agent, trials: Rules['trials']): boolean {
  if (agent.progress.status !== 'solved') return false;
  return trials === 'converge' ? !agent.converged : agent.progress.trial < trials;
}

/** Runs flat out: one result for each algorithm and trial, as it ends. */
export function* runTrials(setup: Setup, withPath: boolean): Generator<TrialResult> {
  const { terrain, rules, start, optimal } = setup;
  const { grid } = terrain;
  const agent = new Agent(terrain, rules.known, taskOf(setup, rules.algorithms[0]));
  for (const algorithm of rules.algorithms) {
    agent.begin(taskOf(setup, algorithm));
    for (;;) {
      const path = [grid.point(start)];
      const status = agent.finish(withPath ? (cell) => path.push(grid.point(cell)) : undefined);
      const { trial, moves, episodes, expansions } = agent.progress;
      yield {
        algorithm: algorithm.id,
        lookahead: lookaheadValue(agent.k),
        trial,
        status,
        cost: agent.cost,
        optimal: optimal < Infinity ? optimal : null,
        moves,
        episodes,
        expansions,
        converged: agent.converged,
        ...(withPath && { path }),
      };
      if (!wantsNextTrial(agent, rules.trials)) break;
      agent.nextTrial();
    }
  }
}
