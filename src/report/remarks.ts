// What a reader must know so as not to misread the tables.
import { counted, formatNumber } from '../formats/numbers.js';
import { shardOf } from '../formats/results.js';
import type { Analysis, MapSet, Summary } from './analysis.js';
import { CONDITION_NAMES, CONDITIONS, conditionTags, RULES } from './conditions.js';
import { conditionsKeptApart } from './contenders.js';
import { groupBy, sumOf } from './lists.js';
import type { Sample } from './sample.js';
import type { Tally } from './tally.js';
import { SLOWER, Times } from './times.js';

/** Of a mean time, below which odd runs are not worth a word. */
const LEAST_SHARE = 0.05;

/** For each experiment that is not all there: how much is missing, and from which shards. */
export function missingLines({ experiments }: Tally): string[] {
  return [...experiments].flatMap(([experiment, { present, shards }]) => {
    if (!present?.includes(0)) return [];
    const lacking = new Map<number, number>();
    for (let run = 0; run < present.length; run++) {
      const shard = shardOf(run, shards);
      if (!present[run]) lacking.set(shard, (lacking.get(shard) ?? 0) + 1);
    }
    const parts = [...lacking]
      .sort(([a], [b]) => a - b)
      .map(([shard, count]) => `${shard}/${shards} (${formatNumber(count)})`);
    const remedy = shards > 1 ? `Shards that lack runs: ${parts.join(', ')}.` : 'The same bench command finishes it.';
    const missing = formatNumber(sumOf([...lacking.values()], Number));
    return [`Missing: ${missing} of the ${counted(present.length, 'run')} of experiment ${experiment}. ${remedy}`];
  });
}

/** Which files hold which version of a module, and whose runs contradict each other. */
export function versionLines({ contenders }: Analysis): string[] {
  return [...groupBy(contenders, ({ family }) => family)].flatMap(([algorithm, group]) => {
    const samples = group.flatMap((contender) => contender.samples);
    const versions = [...groupBy(group, ({ version }) => version)].map(([version, same]) => {
      const [first, ...others] = new Set(same.flatMap((each) => each.samples.map(({ file }) => file)));
      return `${version} in ${first}${others.length > 0 ? ` and ${counted(others.length, 'other file')}` : ''}`;
    });
    const unversioned = new Set(samples.filter((each) => each.isUnversioned).map(({ row }) => row.experiment));
    const contradictions = sumOf(samples, (sample) => sample.contradictions);
    const kind = unversioned.size > 0 ? 'what may be different versions' : `${versions.length} versions`;
    return [
      versions.length > 1 && `Kept apart, as ${kind} of ${algorithm}: ${versions.join('; ')}.`,
      versions.length === 1 &&
        unversioned.size > 1 &&
        `${unversioned.size} experiments ran ${algorithm} without recording its version. They are taken to share one.`,
      contradictions > 0 &&
        `These files disagree on the cost of ${counted(contradictions, 'run')} of ${algorithm}. The first of each is used.`,
    ].filter((line) => line !== false);
  });
}

/** The conditions that all runs of a set share, where they are not the defaults. */
export function sharedConditions({ maps }: MapSet): string[] {
  const rows = maps.flatMap((map) => map.allSamples.map(({ row }) => row));
  return conditionTags(
    rows[0],
    CONDITION_NAMES.filter((name) => new Set(rows.map((row) => CONDITIONS[name](row))).size === 1),
  );
}

/** Where a mean is not over like runs. */
export function mixtureLines({ maps, summaries }: MapSet): string[] {
  const apart: string[] = conditionsKeptApart(maps);
  const mixed = Object.entries({ ...RULES, ...CONDITIONS })
    .filter(
      ([name, value]) =>
        name !== 'seed' && !apart.includes(name) && new Set(maps.map(({ row }) => value(row))).size > 1,
    )
    .map(([name]) => name);
  const cases = sumOf(maps, (map) => map.caseCount);
  const areUneven = summaries.some(({ samples }) => sumOf(samples, ({ runs }) => runs) !== cases);
  return [
    mixed.length > 0 && `Averaged together, though the maps differ in: ${mixed.join(', ')}.`,
    areUneven && 'Not every mean is over all the cases. The factors compare like with like.',
  ].filter((line) => line !== false);
}

export function unsolvedLines({ maps, summaries }: MapSet): string[] {
  const unreachable = sumOf(maps, (map) => {
    const cases = new Set<number>();
    for (const { outcomes } of map.allSamples) {
      outcomes.first.forEach((outcome, index) => {
        if (outcome === Infinity) cases.add(index);
      });
    }
    return cases.size;
  });
  const failing = summaries.filter(({ samples }) => samples.some(({ limited }) => limited > 0));
  const hasLimit = failing.every(({ samples }) => samples.every(({ row }) => RULES['max-moves'](row) < Infinity));
  const leftOut = (reason: string, countOf: (sample: Sample) => number): string => {
    const counts = countsByContender(summaries, countOf);
    return counts && `Left out, which lowers their means: the runs that ${reason} (${counts}).`;
  };
  return [
    unreachable > 0 ? `Left out: ${counted(unreachable, 'case')} with no path.` : '',
    leftOut(hasLimit ? 'hit the move limit' : 'gave up or were stopped', ({ limited }) => limited),
    leftOut('crashed', ({ faults }) => faults.failed),
    leftOut('timed out', ({ faults }) => faults.timeout),
  ].filter(Boolean);
}

/** Such as `3 of LSS-LRTA*, 1 of Mine`, without those that have none. */
function countsByContender(summaries: readonly Summary[], countOf: (sample: Sample) => number): string {
  return [...groupBy(summaries, ({ contender }) => contender.label)]
    .flatMap(([label, group]) => {
      const count = sumOf(group, ({ samples }) => sumOf(samples, countOf));
      return count > 0 ? `${formatNumber(count)} of ${label}` : [];
    })
    .join(', ');
}

/** Where a mean time rests on runs that took far longer than their work explains. */
export function oddTimeLines({ summaries }: MapSet): string[] {
  return summaries.flatMap(({ contender, lookahead, samples }) => {
    const odd = Times.odd(samples.map(({ times }) => times));
    const [theirs, total] = [sumOf(odd, Number), sumOf(samples, ({ times }) => times.seconds)];
    if (theirs <= LEAST_SHARE * total) return [];
    return [
      `Doubtful times: ${formatNumber(theirs, 1)} s of the ${formatNumber(total, 1)} s of ${contender.label} at k=${formatNumber(lookahead)} went to ${formatNumber(odd.length)} of its runs, at under 1/${SLOWER} of the usual speed. Was bench paused?`,
    ];
  });
}

/** Whether scenarios state the optimal costs that were found. */
export function statedCostLines({ maps }: Tally): string[] {
  let [cases, agreeing, blank] = [0, 0, 0];
  const byMap = [...maps.values()].flatMap(({ name, lengths }) => {
    let differing = 0;
    lengths.stated.forEach((stated, index) => {
      const found = lengths.found.get(index);
      // Between two cells that a path joins, a length of 0 only fills the column.
      if (stated === 0 && found > 0 && found < Infinity) {
        blank++;
        return;
      }
      cases++;
      // Scenarios round to two decimals or six figures, and give 0 for an unreachable goal.
      if (found === Infinity ? stated !== 0 : Math.abs(found - stated) > 0.005 + 1e-5 * found) differing++;
      else agreeing++;
    });
    return differing > 0 ? `${formatNumber(differing)} in ${name}` : [];
  });
  const verdict = byMap.length > 0 ? ` They differ for ${byMap.join(', ')}; ours are used.` : '';
  return [
    cases > 0 &&
      `The scenarios' optimal lengths agree with ours in ${formatNumber(agreeing)} of ${counted(cases, 'case')}.${verdict}`,
    blank > 0 && `The scenarios state no length (0) for ${counted(blank, 'case')}.`,
  ].filter((line) => line !== false);
}
