import { findMaps, findPaperSources, findSources } from '../bench/find-sources.js';
import { PAPER_ALGORITHMS, PAPER_CASES, PAPER_LOOKAHEADS } from '../bench/paper-protocol.js';
import { Pauses } from '../bench/pauses.js';
import { makePlan, type Plan } from '../bench/plan.js';
import { ResultsFile } from '../bench/results-file.js';
import { runAll, runsOf, type Shard } from '../bench/runner.js';
import { exitStatusFor, untilSignal } from '../files/signals.js';
import { InputError, quote } from '../formats/input-error.js';
import { counted, formatNumber } from '../formats/numbers.js';
import { ALL_COLUMNS, COLUMNS, formatRows, headerOf } from '../formats/results.js';
import { builtInAlgorithm, readLookahead } from '../formats/run-options.js';
import { listOf, wholeNumber } from '../formats/values.js';
import { countMaps } from '../report/merge.js';
import { summaryLines } from '../report/report.js';
import { Destination } from './destination.js';
import { print, warn } from './output.js';
import { formatDuration, Progress } from './progress.js';
import { type Flags, flag, readJobs, readRunFlags } from './run-flags.js';

/** `rtsim bench`. */
export async function bench(args: readonly string[], mapFolders: readonly string[], flags: Flags): Promise<void> {
  const shard = flag(flags, 'shard', readShard) ?? { index: 1, count: 1 };
  const jobs = readJobs(flags);
  const out = new Destination(String(flags.out));
  const plan = await readPlan(args, mapFolders, flags);
  const all = runsOf(plan, shard);

  const results = openResults(out, plan, shard);
  const stop = untilSignal().then((signal) => {
    process.exitCode = exitStatusFor(signal);
  });
  const rows = [...results.rows];
  const done = new Set(rows.map(({ run }) => run));
  const left = all.filter(({ number }) => !done.has(number));
  const kept = done.size > 0 ? ` ${formatNumber(done.size)} are in ${out.name} already.` : '';
  const maps = countMaps(plan.arenas.map(({ name, id }) => ({ map: name, map_id: id })));
  warn(`${counted(all.length, 'run')} on ${counted(maps, 'map')}, with ${counted(jobs, 'job')}.${kept}`);

  const began = performance.now();
  const pauses = new Pauses();
  // A stored file may hold a run twice, so its rows are not what is counted.
  let fresh = 0;
  const tally = (): string => `${formatNumber(done.size + fresh)} of ${counted(all.length, 'run')}`;
  const progress = new Progress(() => {
    const share = Math.floor((100 * (done.size + fresh)) / all.length);
    const pace = ((performance.now() - began) / 1000 - pauses.seconds) / fresh;
    const remaining = Number.isFinite(pace) ? `, about ${formatDuration(pace * (left.length - fresh))} left` : '';
    return [`${tally()} (${share}%)${remaining}`];
  });
  try {
    await runAll(plan, shard, left, jobs, pauses, stop, (finished) => {
      results.append(finished);
      rows.push(...finished);
      fresh += finished.length;
    });
  } finally {
    progress.close();
    pauses.close();
    results.close();
    remarkOn(pauses);
    if (fresh < left.length) {
      warn(`Stopped with ${tally()}${out.kind === 'file' ? ` in ${out.name}. The same command goes on` : ''}.`);
    }
  }
  if (fresh < left.length || rows.length === 0) return;
  for (const line of summaryLines(rows, flags.paper === true)) (out.kind === 'stdout' ? warn : print)(line);
}

/** Only a file has rows to go on from. */
function openResults(out: Destination, plan: Plan, shard: Shard): Pick<ResultsFile, 'rows' | 'append' | 'close'> {
  const columns = plan.glyphs === undefined ? COLUMNS : ALL_COLUMNS;
  if (out.kind === 'file') return new ResultsFile(out.path, columns, plan.digest, shard);
  const { write, close } = out.openStream();
  write(headerOf(columns));
  return { rows: [], append: (rows) => write(formatRows(rows, columns)), close };
}

function remarkOn({ seconds, repeated, spoiled }: Pauses): void {
  if (repeated.size === 0) return;
  const still = spoiled > 0 ? ` The time of ${counted(spoiled, 'run')} still has a pause in it.` : '';
  warn(`Paused for ${formatDuration(seconds)}, so ${counted(repeated.size, 'run')} had to be timed again.${still}`);
}

async function readPlan(args: readonly string[], mapFolders: readonly string[], flags: Flags): Promise<Plan> {
  const { paper } = flags;
  if (paper && mapFolders.length > 0) {
    throw new InputError('--maps is for scenarios, and --paper runs none. Give it the folder as a source.');
  }
  const options = await readRunFlags({ ...flags, lookahead: undefined });
  // Many scenarios may lead to one map, and its notes.
  const said = new Set<string>();
  const note = (text: string): void => {
    if (!said.has(text)) warn(`rtsim: ${text}`);
    said.add(text);
  };
  const request = {
    algorithms: options.algorithms ?? PAPER_ALGORITHMS.map(builtInAlgorithm),
    lookaheads: flag(flags, 'lookahead', (text) => listOf(text).map(readLookahead)) ?? (paper ? PAPER_LOOKAHEADS : [1]),
    cases: flag(flags, 'cases', (text) => wholeNumber(text, 1, 1_000_000)) ?? (paper ? PAPER_CASES : undefined),
    options: paper ? { cutCorners: true, ...options } : options,
    glyphs: flag(flags, 'glyphs', String),
    maps: findMaps(mapFolders),
    sources: paper ? findPaperSources(args, note) : findSources(args, mapFolders.length > 0, note),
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
