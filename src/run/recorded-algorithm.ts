import { Agent } from '../engine/search/agent.js';
import type { Algorithm } from '../engine/search/algorithm.js';
import { findBuiltInAlgorithm } from '../engine/search/algorithms.js';
import { RecordedPathPlanner } from '../engine/search/planners/recorded-path-planner.js';
import { InputError, unknownChoiceMessage } from '../formats/input-error.js';
import type { RecordedTrial } from '../formats/results/recorded-trials.js';
import { AgentError } from './agent-error.js';
import { createAgentTask, createSetup, type Setup } from './setup.js';

/**
 * Creates an algorithm that replays these recorded trials in order. It is named after the algorithm that made them, or
 * `defaultName` if they do not say.
 */
export function createRecordedAlgorithm(trials: readonly RecordedTrial[], id: string, defaultName: string): Algorithm {
  const [{ algorithm: algorithmId }] = trials;
  const paths = trials.map(({ path }) => path);
  return {
    id,
    name: algorithmId ? `${findBuiltInAlgorithm(algorithmId)?.name ?? algorithmId} (recorded)` : defaultName,
    fixed: { lookahead: 1 },
    recordedTrials: paths.length,
    createPlanner: (context) =>
      new RecordedPathPlanner(context, paths, (problem) => new AgentError(`${id}: ${problem}`)),
  };
}

/**
 * Returns the recorded trials of one algorithm. If there are several algorithms, `wanted` chooses one by its name or by
 * its position, from 1.
 */
export function selectRecordedTrials(trials: readonly RecordedTrial[], wanted: string | undefined): RecordedTrial[] {
  const algorithmIds = [...new Set(trials.map(({ algorithm }) => algorithm))];
  if (wanted === undefined && algorithmIds.length > 1) {
    throw new InputError(
      `it holds runs of ${algorithmIds.join(', ')}. Choose one by adding :run=1 to :run=${algorithmIds.length}, or :run=NAME.`,
    );
  }
  const algorithmId =
    wanted === undefined
      ? algorithmIds[0]
      : (algorithmIds.find((each) => each.toLowerCase() === wanted.toLowerCase()) ?? algorithmIds[Number(wanted) - 1]);
  if (algorithmId === undefined) throw new InputError(unknownChoiceMessage('run', wanted ?? '', algorithmIds));
  return trials.filter(({ algorithm }) => algorithm === algorithmId);
}

/**
 * Like `createSetup`, but also replays each recorded path to its end, so that an illegal move is reported before
 * anything is shown.
 */
export function createCheckedSetup(...args: Parameters<typeof createSetup>): Setup {
  const setup = createSetup(...args);
  for (const algorithm of setup.rules.algorithms) {
    const { recordedTrials } = algorithm;
    if (!recordedTrials) continue;
    const agent = new Agent(setup.terrain, true, { ...createAgentTask(setup, algorithm), maxMoves: Infinity });
    while (agent.finish() === 'solved' && agent.progress.trial < recordedTrials) agent.nextTrial();
  }
  return setup;
}
