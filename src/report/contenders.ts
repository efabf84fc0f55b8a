import { InputError, quote } from '../formats/input-error.js';
import { ALGORITHMS, findAlgorithm } from '../search/algorithms.js';
import { CONDITION_NAMES, CONDITIONS, type Condition, conditionTags } from './conditions.js';
import type { Sample } from './sample.js';
import { groupBy } from './statistics.js';
import type { MapTally } from './tally.js';

/** What a line of a table or of a plot is about: one version of one algorithm, under the same conditions. */
export interface Contender {
  /** As `--algo` takes it. */
  readonly algorithm: string;
  /** Such as `@3fa9c1`, where there are several. */
  readonly version: string;
  /** Those of its conditions that others do not share, such as `sight=4`. */
  readonly conditions: string;
  /** No two have the same. */
  readonly label: string;
  readonly samples: readonly Sample[];
}

/** In an order that does not depend on that of the files, except among the versions of a module. */
export function contendersOf(maps: readonly MapTally[]): Contender[] {
  const apart = conditionsKeptApart(maps);
  const samples = maps.flatMap((map) => map.allSamples).sort((a, b) => a.order - b.order);
  const conditionsOf = ({ row }: Sample): string => conditionTags(row, apart).join(' ');
  const byAlgorithm = [...groupBy(samples, ({ row }) => row.algorithm)].sort(([a], [b]) => inOrder(a, b));
  const unlabelled = byAlgorithm.flatMap(([algorithm, all]) => {
    const versions = versionsOf(all);
    return [...versions].flatMap(([id, same]) =>
      [...groupBy(same, conditionsOf)]
        .sort(([a], [b]) => inTextOrder(a, b))
        .map(([conditions, samples]) => ({
          algorithm,
          name: ownName(same) ?? findAlgorithm(algorithm)?.name ?? algorithm,
          version: versions.size > 1 ? `@${id.slice(1, 7) || 'unknown'}` : '',
          conditions,
          samples,
        })),
    );
  });
  return unlabelled.map(({ name, ...contender }) => {
    const { algorithm, version, conditions } = contender;
    const isShared = unlabelled.some((other) => other.name === name && other.algorithm !== algorithm);
    const path = isShared && name !== algorithm && ownName(contender.samples) ? `(${algorithm})` : '';
    return { ...contender, label: [name, path, version, conditions].filter(Boolean).join(' ') };
  });
}

/** What a module calls itself. */
function ownName(samples: readonly Sample[]): string | undefined {
  return samples.find(({ row }) => row.algorithm_name)?.row.algorithm_name;
}

/** Those under which some map was run in more than one way. The others belong to the maps, as a level's header does. */
export function conditionsKeptApart(maps: readonly MapTally[]): Condition[] {
  return CONDITION_NAMES.filter((name) =>
    maps.some((map) => new Set(map.allSamples.map(({ row }) => CONDITIONS[name](row))).size > 1),
  );
}

/**
 * Where a module's version is not recorded, another shard of the experiment may tell it, or else such experiments are
 * taken to share one. Neither holds if they repeat each other's runs.
 */
function versionsOf(samples: readonly Sample[]): Map<string, Sample[]> {
  const told = new Map(samples.filter(({ row }) => row.module_id).map(({ row }) => [row.experiment, row.module_id]));
  const hopeful = groupBy(samples, ({ row }) => row.module_id ?? told.get(row.experiment) ?? '');
  if (![...hopeful.values()].some(repeatRuns)) return hopeful;
  return groupBy(samples, ({ row, isUnversioned }) => row.module_id ?? ((isUnversioned && row.experiment) || ''));
}

function repeatRuns(samples: readonly Sample[]): boolean {
  const alike = groupBy(samples, ({ row }) => [row.lookahead, row.map, ...conditionTags(row, CONDITION_NAMES)].join());
  return [...alike.values()].some((group) =>
    group.some((sample, i) => group.slice(0, i).some((other) => other.overlaps(sample))),
  );
}

function inOrder(a: string, b: string): number {
  const rank = (algorithm: string): number =>
    [...ALGORITHMS, { id: algorithm }].findIndex(({ id }) => id === algorithm);
  return rank(a) - rank(b) || inTextOrder(a, b);
}

/** By code point, but with 2 before 10. */
function inTextOrder(a: string, b: string): number {
  const [first, second] = [a, b].map((text) => text.replace(/\d+/g, (digits) => digits.padStart(16, '0')));
  return Number(first > second) - Number(first < second);
}

/** The one that a person means: by its label, or by the name or path of its algorithm, or a version by its file. */
export function findContender(contenders: readonly Contender[], text: string): Contender {
  const plain = (words: string): string => words.toLowerCase().replace(/^\.[\\/]|[\s*:]/g, '');
  const wanted = plain(findAlgorithm(text)?.id ?? text);
  const namings: ((contender: Contender) => (string | undefined)[])[] = [
    ({ label, algorithm, version, conditions }) => [label, algorithm + version + conditions, version + conditions],
    ({ algorithm, samples }) => [algorithm, ownName(samples)],
    ({ version, samples }) => (version ? samples.map(({ file }) => file) : []),
  ];
  const choices = (some: readonly Contender[]): string => some.map(({ label }) => quote(label)).join(', ');
  for (const namesOf of namings) {
    const found = contenders.filter((contender) => namesOf(contender).some((name) => name && plain(name) === wanted));
    if (found.length === 1) return found[0];
    if (found.length > 1) throw new InputError(`${quote(text)} could be any of ${choices(found)}.`);
  }
  throw new InputError(`these results have no ${quote(text)}. Choose from: ${choices(contenders)}.`);
}
