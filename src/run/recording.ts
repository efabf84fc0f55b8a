import { InputError, unknown } from '../formats/input-error.js';
import type { Take } from '../formats/recording.js';
import { Agent } from '../search/agent.js';
import type { Algorithm } from '../search/algorithm.js';
import { findAlgorithm } from '../search/algorithms.js';
import { Recorded } from '../search/planners/recorded.js';
import { AgentFault } from './fault.js';
import { prepare, type Setup, taskOf } from './setup.js';

/** The algorithm that walks these takes, one in each trial. It is called `unnamed` if they do not say what made them. */
export function recordedAlgorithm(takes: readonly Take[], id: string, unnamed: string): Algorithm {
  const [{ algorithm: maker }] = takes;
  const paths = takes.map(({ path }) => path);
  return {
    id,
    name: maker ? `${findAlgorithm(maker)?.name ?? maker} (recorded)` : unnamed,
    fixed: { lookahead: 1 },
    recordedTrials: paths.length,
    planner: (situation) => new Recorded(situation, paths, (problem) => new AgentFault(`${id}: ${problem}`)),
  };
}

/** The takes of one algorithm. Of several, `wanted` is its name, or its place among them from 1. */
export function takesOf(takes: readonly Take[], wanted: string | undefined): Take[] {
  const makers = [...new Set(takes.map(({ algorithm }) => algorithm))];
  if (wanted === undefined && makers.length > 1) {
    throw new InputError(
      `it holds runs of ${makers.join(', ')}. Choose one by adding :run=1 to :run=${makers.length}, or :run=NAME.`,
    );
  }
  const maker =
    wanted === undefined
      ? makers[0]
      : (makers.find((each) => each.toLowerCase() === wanted.toLowerCase()) ?? makers[Number(wanted) - 1]);
  if (maker === undefined) throw new InputError(unknown('run', wanted ?? '', makers));
  return takes.filter(({ algorithm }) => algorithm === maker);
}

/** As `prepare`, and walks each recorded path to its end, so that an illegal move is refused before anything is shown. */
export function prepareChecked(...given: Parameters<typeof prepare>): Setup {
  const setup = prepare(...given);
  for (const algorithm of setup.rules.algorithms) {
    const { recordedTrials } = algorithm;
    if (!recordedTrials) continue;
    const agent = new Agent(setup.terrain, true, { ...taskOf(setup, algorithm), maxMoves: Infinity });
    while (agent.finish() === 'solved' && agent.progress.trial < recordedTrials) agent.nextTrial();
  }
  return setup;
}
