import { type ChildProcess, fork } from 'node:child_process';
import { formatCount } from '../../formats/format-numbers.js';
import { InputError } from '../../formats/input-error.js';
import { registerCleanUp } from '../../system/signals.js';
import type { CheckJob, CheckMessage, CheckReply } from './check-process.js';
import type { CheckConfig, CheckResult, FailureKind } from './check-result.js';

/** A process is killed once it has been silent for this long beyond the limit for a move. It covers starting up. */
const SILENCE_GRACE_SECONDS = 6;

/**
 * Checks agents, `jobs` at a time, and calls `onResult` as each finishes. Every agent has its own processes, so that
 * nothing that it does can stop the check of another.
 */
export async function checkAgents(
  configs: readonly CheckConfig[],
  jobs: number,
  onResult: () => void,
): Promise<CheckResult[]> {
  const children = new Set<ChildProcess>();
  const results: CheckResult[] = [];
  const queue = [...configs.entries()];
  const cleanUp = registerCleanUp(() => {
    queue.length = 0;
    for (const child of children) killProcessGroup(child);
  });
  const work = async (): Promise<void> => {
    for (let next = queue.shift(); next; next = queue.shift()) {
      results[next[0]] = await checkAgent(next[1], children);
      onResult();
    }
  };
  await Promise.all(Array.from({ length: jobs }, work)).finally(cleanUp);
  return results;
}

/**
 * Checks one agent, and then repeats some of its runs in a new process. If they differ, that is reported in place of
 * any other failure, because the other failure might not happen again in `play`.
 */
async function checkAgent(config: CheckConfig, children: Set<ChildProcess>): Promise<CheckResult> {
  const { runs, failure, warnings, samples } = await runInNewProcess({ config }, children);
  const repeat = samples.length > 0 ? await runInNewProcess({ config, samples }, children) : undefined;
  return { agent: config.agent, runs, failure: repeat?.failure ?? failure, warnings };
}

function runInNewProcess(job: CheckJob, children: Set<ChildProcess>): Promise<CheckReply> {
  const { moveTimeout, seconds } = job.config;
  // The advanced serialization keeps Infinity, which rules may hold. `detached` gives the child its own process group.
  const child = fork(new URL('./check-process.js', import.meta.url), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    detached: true,
    execArgv: [],
  });
  children.add(child);
  let runs = 0;
  let ending: Exclude<CheckMessage, { runs: number }> | undefined;
  const fail = (kind: FailureKind, message: string): NonNullable<typeof ending> => {
    ending ??= { reply: { runs, failure: { kind, message }, warnings: [], samples: [] } };
    killProcessGroup(child);
    return ending;
  };
  const silenceSeconds = moveTimeout + SILENCE_GRACE_SECONDS;
  const silence = setTimeout(
    () => fail('timeout', `It did not respond for ${silenceSeconds} s, and had to be killed.`),
    1000 * silenceSeconds,
  );
  const timeUp = setTimeout(() => {
    fail(
      'timeout',
      `It is too slow: it had finished ${formatCount(runs, 'run')} after ${seconds} s. --seconds allows more time.`,
    );
  }, 1000 * seconds);
  child.on('message', (message: CheckMessage) => {
    silence.refresh();
    if ('runs' in message) runs = message.runs;
    else ending ??= message;
  });
  child.send(job, () => {});

  return new Promise<CheckReply>((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => {
      const result = fail(
        'error',
        `It crashed the process that was checking it (${signal ?? `exit status ${status}`}).`,
      );
      if ('reply' in result) resolve(result.reply);
      else reject(new InputError(result.inputError));
    });
  }).finally(() => {
    clearTimeout(silence);
    clearTimeout(timeUp);
    children.delete(child);
  });
}

/** Kills a child, and any processes that a module in it has started. */
function killProcessGroup(child: ChildProcess): void {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
  } catch {
    // The group has ended already, or this is Windows, which has no process groups.
    child.kill('SIGKILL');
  }
}
