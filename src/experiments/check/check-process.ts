// The child process in which one agent is checked. It does one job, and then exits.
import type { Algorithm } from '../../engine/search/algorithm.js';
import { InputError } from '../../formats/input-error.js';
import { MoveGuard } from '../../run/move-guard.js';
import { MoveHeartbeat } from '../../run/move-heartbeat.js';
import { loadAlgorithm } from '../../system/modules/load-algorithm.js';
import type { CheckConfig, CheckResult, Failure, RunSample, Warning } from './check-result.js';
import { checkUntilFailure } from './check-until-failure.js';
import { LevelChecker } from './level-checker.js';

const PROGRESS_INTERVAL_MS = 200;
/** One in this many runs is kept, to be repeated in another process. */
const [SMALL_LEVEL_SAMPLE_INTERVAL, RANDOM_LEVEL_SAMPLE_INTERVAL] = [100, 4];
const MAX_SMALL_LEVEL_CELLS = 12;

export interface CheckJob {
  readonly config: CheckConfig;
  /** If present, the job is only to repeat these runs. */
  readonly samples?: readonly RunSample[];
}

export interface CheckReply extends Omit<CheckResult, 'agent'> {
  /** The runs that should be repeated: a sample if the agent has passed, or else the one on which it failed. */
  readonly samples: readonly RunSample[];
}

/** `runs` is sent regularly, and shows that the process is not stuck. `inputError` is a fault of the reference. */
export type CheckMessage = { readonly runs: number } | { readonly reply: CheckReply } | { readonly inputError: string };

let runs = 0;
let lastProgressTime = 0;

function reportProgress(): void {
  if (performance.now() - lastProgressTime < PROGRESS_INTERVAL_MS) return;
  lastProgressTime = performance.now();
  process.send?.({ runs } satisfies CheckMessage);
}

async function runJob({ config, samples }: CheckJob): Promise<CheckReply> {
  const { agent, like, rules, moveTimeout } = config;
  const reference = like === undefined ? undefined : await loadAlgorithm(like, 1);
  let algorithm: Algorithm;
  try {
    algorithm = await loadAlgorithm(agent);
    if (algorithm.recordedTrials) throw new InputError('a recorded path fits one level, so it cannot be checked.');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { runs, failure: { kind: 'load', message: error.message }, warnings: [], samples: [] };
  }
  reportProgress();
  const guard = new MoveGuard({ heartbeat: new MoveHeartbeat().buffer, timeout: moveTimeout }, 'the check');
  const checker = new LevelChecker(algorithm, reference, rules, guard, reportProgress);
  if (samples) return { runs, failure: repeatRuns(checker, samples), warnings: [], samples: [] };

  const found = findFailure(checker, reference ? [algorithm, reference] : [algorithm], config);
  const warnings: Warning[] = (algorithm.warnings ?? []).map((message) => ({ message }));
  if (checker.overestimate) warnings.push(checker.overestimate);
  return { runs, warnings, ...found };
}

function findFailure(
  checker: LevelChecker,
  algorithms: readonly Algorithm[],
  { rules }: CheckConfig,
): Pick<CheckReply, 'failure' | 'samples'> {
  const samples: RunSample[] = [];
  for (const { failure, ...sample } of checkUntilFailure((level) => checker.check(level), algorithms, rules)) {
    runs++;
    if (failure)
      return { failure, samples: failure.kind === 'differs' || failure.kind === 'no-arrival' ? [sample] : [] };
    const isSmall = sample.level.join('').length <= MAX_SMALL_LEVEL_CELLS;
    if (runs % (isSmall ? SMALL_LEVEL_SAMPLE_INTERVAL : RANDOM_LEVEL_SAMPLE_INTERVAL) === 0) samples.push(sample);
  }
  return { failure: undefined, samples };
}

/** Repeats each run twice, so that an agent is also caught if it remembers only the level that it has just seen. */
function repeatRuns(checker: LevelChecker, samples: readonly RunSample[]): Failure | undefined {
  for (const sample of samples) {
    const failure = checker.repeat(sample) ?? checker.repeat(sample);
    if (failure) return failure;
  }
  return undefined;
}

const exit = process.exit.bind(process);
// A module that calls this is then reported like one that throws, with its level and move.
process.exit = () => {
  throw new Error('it called process.exit');
};
process.once('message', async (job: CheckJob) => {
  const message = await runJob(job).then(
    (reply): CheckMessage => ({ reply }),
    (error: unknown): CheckMessage => {
      if (error instanceof InputError) return { inputError: error.message };
      throw error;
    },
  );
  process.send?.(message, () => exit(0));
});
