import { BUILT_IN_ALGORITHMS, findBuiltInAlgorithm } from '../../../engine/search/algorithms.js';
import { InputError, quote } from '../../../formats/input-error.js';
import { splitTuning, type TuningArgument } from '../../../formats/options/tuning.js';
import { groupBy } from '../array-helpers.js';
import type { MapTally } from '../tally/results-tally.js';
import {
  formatConditionTags,
  ROW_CONDITION_NAMES,
  ROW_CONDITIONS,
  type RowCondition,
} from '../tally/row-conditions.js';
import type { RunSample } from '../tally/run-sample.js';

/**
 * One version of one algorithm, with particular parameters and conditions. Each line of a table or plot describes a
 * variant.
 */
export interface Variant {
  /** The algorithm with its parameters, as `--algo` takes it. */
  readonly algorithm: string;
  /** The algorithm without its parameters. */
  readonly family: string;
  /** The display name of the family. Different families have different names. */
  readonly name: string;
  /** This variant's value for each parameter that was set on any variant of the family. */
  readonly parameters: readonly TuningArgument[];
  /** A tag such as `@3fa9c1` if the results contain several versions of the module. Otherwise empty. */
  readonly version: string;
  /** The conditions that distinguish it from other variants, such as `sight=4`. */
  readonly conditions: string;
  /** The name, parameters, version and conditions in one string. */
  readonly label: string;
  readonly samples: readonly RunSample[];
}

/**
 * Groups the samples into variants. Their order does not depend on the order of the files, except among the versions of
 * one module.
 */
export function listVariants(maps: readonly MapTally[]): Variant[] {
  const varyingConditions = findVaryingConditions(maps);
  const samples = maps.flatMap((map) => map.allSamples).sort((a, b) => a.order - b.order);
  const all = [...groupBy(samples, ({ row }) => splitTuning(row.algorithm).name)]
    .sort(([a], [b]) => compareAlgorithms(a, b))
    .flatMap(([family, members]) => listFamilyVariants(family, members, varyingConditions));
  return all.map((each) => {
    const hasNameClash = all.some(({ name, family }) => name === each.name && family !== each.family);
    const name = hasNameClash && declaredName(each.samples) ? `${each.name} (${each.family})` : each.name;
    return { ...each, name, label: formatVariantLabel({ ...each, name }) };
  });
}

function listFamilyVariants(
  family: string,
  members: readonly RunSample[],
  varyingConditions: readonly RowCondition[],
): Omit<Variant, 'label'>[] {
  const versions = groupByVersion(members);
  const keys = new Set(members.flatMap(({ row }) => splitTuning(row.algorithm).tuningArguments.map(([key]) => key)));
  return [...versions].flatMap(([id, versionSamples]) => {
    const name = declaredName(versionSamples) ?? findBuiltInAlgorithm(family)?.name ?? family;
    const version = versions.size > 1 ? `@${id.slice(1, 7) || 'unknown'}` : '';
    const groups = groupBy(versionSamples, ({ row }) =>
      [row.algorithm, ...formatConditionTags(row, varyingConditions)].join(' '),
    );
    const variants = [...groups.values()].map((samples) => {
      const [{ row }] = samples;
      // An algorithm id omits parameters that have their default value, so those are read from the `parameters` column.
      const values = new Map(
        [`:${row.parameters}`, row.algorithm].flatMap((text) => splitTuning(text).tuningArguments),
      );
      const parameters = [...values].filter(([key]) => keys.has(key));
      const conditions = formatConditionTags(row, varyingConditions).join(' ');
      return { algorithm: row.algorithm, family, name, parameters, version, conditions, samples };
    });
    return variants.sort((a, b) => compareNaturally(formatVariantLabel(a), formatVariantLabel(b)));
  });
}

export function formatVariantLabel(parts: Pick<Variant, 'name' | 'parameters' | 'version' | 'conditions'>): string {
  const { name, parameters, version, conditions } = parts;
  return [name, ...parameters.map((setting) => setting.join('=')), version, conditions].filter(Boolean).join(' ');
}

/** The name that a custom module gives itself, if the rows record one. */
function declaredName(samples: readonly RunSample[]): string | undefined {
  return samples.find(({ row }) => row.algorithm_name)?.row.algorithm_name;
}

/**
 * Returns the conditions that take more than one value on some map. Any other condition is treated as a property of the
 * map, like a setting in a level's header. A different seed usually just adds cases, so the seed counts only if some
 * case was run with two seeds.
 */
export function findVaryingConditions(maps: readonly MapTally[]): RowCondition[] {
  const differs = (map: MapTally, name: RowCondition): boolean =>
    name === 'seed'
      ? [...map.samples.values()].some((some) => some.some((a) => some.some((b) => repeatsWithOtherSeed(a, b))))
      : new Set(map.allSamples.map(({ row }) => ROW_CONDITIONS[name](row))).size > 1;
  return ROW_CONDITION_NAMES.filter((name) => maps.some((map) => differs(map, name)));
}

function repeatsWithOtherSeed(a: RunSample, b: RunSample): boolean {
  return (
    ROW_CONDITIONS.seed(a.row) !== ROW_CONDITIONS.seed(b.row) && a.row.lookahead === b.row.lookahead && a.overlaps(b)
  );
}

/**
 * Groups samples by module version. A sample with no recorded version takes the version of another shard of its
 * experiment, and any that remain are assumed to share one version. If this would put the same run in a group twice,
 * each unversioned experiment becomes its own version instead.
 */
function groupByVersion(samples: readonly RunSample[]): Map<string, RunSample[]> {
  const moduleIdByExperiment = new Map(
    samples.filter(({ row }) => row.module_id).map(({ row }) => [row.experiment, row.module_id]),
  );
  const inferredGroups = groupBy(samples, ({ row }) => row.module_id ?? moduleIdByExperiment.get(row.experiment) ?? '');
  if (![...inferredGroups.values()].some(hasRepeatedRuns)) return inferredGroups;
  return groupBy(samples, ({ row, isUnversioned }) => row.module_id ?? ((isUnversioned && row.experiment) || ''));
}

function hasRepeatedRuns(samples: readonly RunSample[]): boolean {
  const alike = groupBy(samples, ({ row }) =>
    [row.algorithm, row.lookahead, row.map, ...formatConditionTags(row, ROW_CONDITION_NAMES)].join(),
  );
  return [...alike.values()].some((group) =>
    group.some((sample, i) => group.slice(0, i).some((other) => other.overlaps(sample))),
  );
}

function compareAlgorithms(a: string, b: string): number {
  const rank = (algorithm: string): number =>
    [...BUILT_IN_ALGORITHMS, { id: algorithm }].findIndex(({ id }) => id === algorithm);
  return rank(a) - rank(b) || compareNaturally(a, b);
}

/** Compares by code point, except that numbers are compared by value, so that 2 comes before 10. */
function compareNaturally(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => text.replace(/(?<![.\d])\d+/g, (digits) => digits.padStart(16, '0')));
  return Number(first > second) - Number(first < second);
}

/**
 * Finds the variant that the user named: by its label, by the name or path of its algorithm, or, for a version of a
 * module, by its results file. Throws unless exactly one matches.
 */
export function findVariant(variants: readonly Variant[], text: string): Variant {
  const normalise = (words: string): string => words.toLowerCase().replace(/^\.[\\/]|[\s*:]/g, '');
  const typedName = splitTuning(text).name;
  const wanted = [text, text.replace(typedName, () => findBuiltInAlgorithm(typedName)?.id ?? typedName)].map(normalise);
  const nameLookups: ((variant: Variant) => (string | undefined)[])[] = [
    (each) => [each.label, formatVariantLabel({ ...each, name: each.family })],
    ({ algorithm, version, conditions }) => [algorithm + version + conditions, version + conditions],
    ({ algorithm, family, samples }) => [algorithm, family, declaredName(samples)],
    ({ version, samples }) => (version ? samples.map(({ file }) => file) : []),
  ];
  const listLabels = (some: readonly Variant[]): string => some.map(({ label }) => quote(label)).join(', ');
  for (const getNames of nameLookups) {
    const found = variants.filter((variant) =>
      getNames(variant).some((name) => name && wanted.includes(normalise(name))),
    );
    if (found.length === 1) return found[0];
    if (found.length > 1) throw new InputError(`${quote(text)} could be any of ${listLabels(found)}.`);
  }
  throw new InputError(`these results have no ${quote(text)}. Choose from: ${listLabels(variants)}.`);
}
