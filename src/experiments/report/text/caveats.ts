// The caveats that are printed with a report's tables, so that the reader does not misread them.
import { formatCount, formatNumber } from '../../../formats/format-numbers.js';
import { shardForRun } from '../../../formats/results/result-row.js';
import type { MapSet, ResultsAnalysis, VariantSummary } from '../analysis/analysis.js';
import { findVaryingConditions } from '../analysis/variants.js';
import { groupBy, sumBy } from '../array-helpers.js';
import type { ResultsTally } from '../tally/results-tally.js';
import { formatConditionTags, ROW_CONDITION_NAMES, ROW_CONDITIONS, ROW_RULES } from '../tally/row-conditions.js';
import type { RunSample } from '../tally/run-sample.js';
import { OUTLIER_SLOWDOWN, RunTimes } from '../tally/run-times.js';

/** Unusually slow runs are only mentioned if they make up more than this share of the total time. */
const MIN_OUTLIER_SHARE = 0.05;

/** For each incomplete experiment, says how many runs are missing and from which shards. */
export function describeMissingRuns({ experiments }: ResultsTally): string[] {
  return [...experiments].flatMap(([experiment, { present, shards }]) => {
    if (!present?.includes(0)) return [];
    const missingByShard = new Map<number, number>();
    for (let run = 0; run < present.length; run++) {
      const shard = shardForRun(run, shards);
      if (!present[run]) missingByShard.set(shard, (missingByShard.get(shard) ?? 0) + 1);
    }
    const parts = [...missingByShard]
      .sort(([a], [b]) => a - b)
      .map(([shard, count]) => `${shard}/${shards} (${formatNumber(count)})`);
    const advice =
      shards > 1 ? `Incomplete shards: ${parts.join(', ')}.` : 'Run the same bench command again to finish it.';
    const missing = formatNumber(sumBy([...missingByShard.values()], Number));
    return [`Missing: ${missing} of the ${formatCount(present.length, 'run')} of experiment ${experiment}. ${advice}`];
  });
}

/** Says which files hold which version of a module, and which algorithms have conflicting results for the same run. */
export function describeModuleVersions({ variants }: ResultsAnalysis): string[] {
  return [...groupBy(variants, ({ family }) => family)].flatMap(([algorithm, group]) => {
    const samples = group.flatMap((variant) => variant.samples);
    const versions = [...groupBy(group, ({ version }) => version)].map(([version, versionVariants]) => {
      const [first, ...others] = new Set(versionVariants.flatMap((each) => each.samples.map(({ file }) => file)));
      return `${version} in ${first}${others.length > 0 ? ` and ${formatCount(others.length, 'other file')}` : ''}`;
    });
    const unversioned = new Set(samples.filter((each) => each.isUnversioned).map(({ row }) => row.experiment));
    const conflictCount = sumBy(samples, (sample) => sample.conflictCount);
    const kind = unversioned.size > 0 ? 'what may be different versions' : `${versions.length} versions`;
    return [
      versions.length > 1 && `Reported separately, as ${kind} of ${algorithm}: ${versions.join('; ')}.`,
      versions.length === 1 &&
        unversioned.size > 1 &&
        `${unversioned.size} experiments ran ${algorithm} without recording its version. They are assumed to be the same version.`,
      conflictCount > 0 &&
        `These files disagree on the cost of ${formatCount(conflictCount, 'run')} of ${algorithm}. The first of each is used.`,
    ].filter((line) => line !== false);
  });
}

/** Returns tags for the conditions that all runs of a map set share, other than those at their defaults. */
export function sharedConditions({ maps }: MapSet): string[] {
  const rows = maps.flatMap((map) => map.allSamples.map(({ row }) => row));
  return formatConditionTags(
    rows[0],
    ROW_CONDITION_NAMES.filter((name) => new Set(rows.map((row) => ROW_CONDITIONS[name](row))).size === 1),
  );
}

/** Warns when a mean combines maps with different rules or conditions, or does not cover every case. */
export function describeMixedRuns({ maps, summaries }: MapSet): string[] {
  const varyingConditions: string[] = findVaryingConditions(maps);
  const mixed = Object.entries({ ...ROW_RULES, ...ROW_CONDITIONS })
    .filter(
      ([name, value]) =>
        name !== 'seed' && !varyingConditions.includes(name) && new Set(maps.map(({ row }) => value(row))).size > 1,
    )
    .map(([name]) => name);
  const cases = sumBy(maps, (map) => map.caseCount);
  const areUneven = summaries.some(({ samples }) => sumBy(samples, ({ runs }) => runs) !== cases);
  return [
    mixed.length > 0 && `Averaged together, though the maps differ in: ${mixed.join(', ')}.`,
    areUneven && 'Some means cover only part of the cases. Each factor uses only the cases that both algorithms ran.',
  ].filter((line) => line !== false);
}

/** Says how many cases had no path and how many runs were stopped, since the means leave both out. */
export function describeUnsolvedRuns({ maps, summaries }: MapSet): string[] {
  const unreachable = sumBy(maps, (map) => {
    const cases = new Set<number>();
    for (const { outcomes } of map.allSamples) {
      outcomes.first.forEach((outcome, index) => {
        if (outcome === Infinity) cases.add(index);
      });
    }
    return cases.size;
  });
  const failing = summaries.filter(({ samples }) => samples.some(({ limited }) => limited > 0));
  const hasLimit = failing.every(({ samples }) => samples.every(({ row }) => Number.isFinite(row.max_moves)));
  const leftOut = (reason: string, countOf: (sample: RunSample) => number): string => {
    const counts = countsByContender(summaries, countOf);
    return counts && `Left out, which lowers their means: the runs that ${reason} (${counts}).`;
  };
  return [
    unreachable > 0 ? `Left out: ${formatCount(unreachable, 'case')} with no path.` : '',
    leftOut(hasLimit ? 'hit the move limit' : 'gave up or were stopped', ({ limited }) => limited),
    leftOut('crashed', ({ failures }) => failures.failed),
    leftOut('timed out', ({ failures }) => failures.timeout),
  ].filter(Boolean);
}

/** Such as `3 of LSS-LRTA*, 1 of Mine`, without those that have none. */
function countsByContender(summaries: readonly VariantSummary[], countOf: (sample: RunSample) => number): string {
  return [...groupBy(summaries, ({ variant }) => variant.label)]
    .flatMap(([label, group]) => {
      const count = sumBy(group, ({ samples }) => sumBy(samples, countOf));
      return count > 0 ? `${formatNumber(count)} of ${label}` : [];
    })
    .join(', ');
}

/** Warns when a mean time is distorted by runs that took far longer than their moves and expansions explain. */
export function describeTimeOutliers({ summaries }: MapSet): string[] {
  return summaries.flatMap(({ variant, lookahead, samples }) => {
    const outliers = RunTimes.outliers(samples.map(({ times }) => times));
    const [outlierSeconds, total] = [sumBy(outliers, Number), sumBy(samples, ({ times }) => times.seconds)];
    if (outlierSeconds <= MIN_OUTLIER_SHARE * total) return [];
    return [
      `Suspect timings: ${formatNumber(outlierSeconds, 1)} s of the ${formatNumber(total, 1)} s of ${variant.label} at k=${formatNumber(lookahead)} went to ${formatNumber(outliers.length)} of its runs, at under 1/${OUTLIER_SLOWDOWN} of the usual speed. Was bench paused?`,
    ];
  });
}

/** Says whether the optimal costs stated in scenario files agree with those that rtsim computed. */
export function describeStatedCosts({ maps }: ResultsTally): string[] {
  let [cases, agreeing, blank] = [0, 0, 0];
  const byMap = [...maps.values()].flatMap(({ name, optimalCosts }) => {
    let differing = 0;
    optimalCosts.stated.forEach((stated, index) => {
      const found = optimalCosts.found.get(index);
      // If a path joins two different cells, a stated length of 0 is only a placeholder.
      if (stated === 0 && found > 0 && found < Infinity) {
        blank++;
        return;
      }
      cases++;
      // Scenarios round to two decimals or six significant digits, and give 0 for an unreachable goal.
      if (found === Infinity ? stated !== 0 : Math.abs(found - stated) > 0.005 + 1e-5 * found) differing++;
      else agreeing++;
    });
    return differing > 0 ? `${formatNumber(differing)} in ${name}` : [];
  });
  const differences = byMap.length > 0 ? ` They differ for ${byMap.join(', ')}; ours are used.` : '';
  return [
    cases > 0 &&
      `The scenarios' optimal lengths agree with ours in ${formatNumber(agreeing)} of ${formatCount(cases, 'case')}.${differences}`,
    blank > 0 && `The scenarios state no length (0) for ${formatCount(blank, 'case')}.`,
  ].filter((line) => line !== false);
}
