import { findPaperSources, findSources } from '../bench/find-sources.js';
import { PAPER_ALGORITHMS, PAPER_CASES, PAPER_LOOKAHEADS } from '../bench/paper-protocol.js';
import { makePlan, type Plan } from '../bench/plan.js';
import { ResultsFile } from '../bench/results-file.js';
import { runAll, runsOf, type Shard } from '../bench/runner.js';
import { exitStatusFor, untilSignal } from '../files/signals.js';
import { InputError, quote } from '../formats/input-error.js';
import { counted, formatNumber } from '../formats/numbers.js';
import { builtInAlgorithm, readLookahead } from '../formats/run-options.js';
import { listOf, wholeNumber } from '../formats/values.js';
import { summaryLines } from '../report/report.js';
import { print, warn } from './output.js';
import { formatDuration, Progress } from './progress.js';
import { type Flags, flag, readJobs, readRunFlags } from './run-flags.js';

/** `rtsim bench`. */
export async function bench(args: readonly string[], flags: Flags): Promise<void> {
  const shard = flag(flags, 'shard', readShard) ?? { index: 1, count: 1 };
  const jobs = readJobs(flags);
  const plan = await readPlan(args, flags);
  const out = String(flags.out);
  const all = runsOf(plan, shard);
  const stop = untilSignal().then((signal) => {
    process.exitCode = exitStatusFor(signal);
  });

  const file = new ResultsFile(out, plan.digest, shard);
  const { rows } = file;
  const done = new Set(rows.map(({ run }) => run));
  const left = all.filter(({ number }) => !done.has(number));
  const kept = done.size > 0 ? ` ${formatNumber(done.size)} are in ${out} already.` : '';
  warn(`${counted(all.length, 'run')} on ${counted(plan.arenas.length, 'map')}, with ${counted(jobs, 'job')}.${kept}`);

  const began = performance.now();
  const progress = new Progress(() => {
    const share = Math.floor((100 * rows.length) / all.length);
    const pace = (performance.now() - began) / 1000 / (rows.length - done.size);
    const remaining = pace < Infinity ? `, about ${formatDuration(pace * (all.length - rows.length))} left` : '';
    return [`${formatNumber(rows.length)} of ${counted(all.length, 'run')} (${share}%)${remaining}`];
  });
  try {
    await runAll(plan, shard, left, jobs, stop, (finished) => file.append(finished));
  } finally {
    progress.close();
    file.close();
    if (rows.length < all.length) {
      warn(
        `Stopped with ${formatNumber(rows.length)} of ${counted(all.length, 'run')} in ${out}. The same command goes on.`,
      );
    }
  }
  if (rows.length >= all.length && rows.length > 0) print(...summaryLines(rows, flags.paper === true));
}

async function readPlan(args: readonly string[], flags: Flags): Promise<Plan> {
  const { paper } = flags;
  const options = await readRunFlags({ ...flags, lookahead: undefined });
  const note = (text: string): void => warn(`rtsim: ${text}`);
  const request = {
    algorithms: options.algorithms ?? PAPER_ALGORITHMS.map(builtInAlgorithm),
    lookaheads: flag(flags, 'lookahead', (text) => listOf(text).map(readLookahead)) ?? (paper ? PAPER_LOOKAHEADS : [1]),
    cases: flag(flags, 'cases', (text) => wholeNumber(text, 1, 1_000_000)) ?? (paper ? PAPER_CASES : undefined),
    options: paper ? { cutCorners: true, ...options } : options,
    sources: (paper ? findPaperSources : findSources)(args, note),
  };
  return makePlan(request, note);
}

function readShard(text: string): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > count) {
    throw new InputError(`expected I/N with I from 1 to N, such as 2/8, not ${quote(text)}.`);
  }
  return { index, count };
}
