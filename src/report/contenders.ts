import { InputError, quote } from '../formats/input-error.js';
import { type Setting, splitTuning } from '../formats/tuning.js';
import { ALGORITHMS, findAlgorithm } from '../search/algorithms.js';
import { CONDITION_NAMES, CONDITIONS, type Condition, conditionTags } from './conditions.js';
import { groupBy } from './lists.js';
import type { Sample } from './sample.js';
import type { MapTally } from './tally.js';

/** What a line of a table or of a plot is about: one version of one algorithm, with the same settings. */
export interface Contender {
  /** As `--algo` takes it, and the same without its parameters. */
  readonly algorithm: string;
  readonly family: string;
  /** What the family is called. No two have the same. */
  readonly name: string;
  /** Its values of those that were given to any of its family. */
  readonly parameters: readonly Setting[];
  /** Such as `@3fa9c1`, where there are several. */
  readonly version: string;
  /** Those of its conditions that others do not share, such as `sight=4`. */
  readonly conditions: string;
  /** All of that together. */
  readonly label: string;
  readonly samples: readonly Sample[];
}

/** In an order that does not depend on that of the files, except among the versions of a module. */
export function contendersOf(maps: readonly MapTally[]): Contender[] {
  const apart = conditionsKeptApart(maps);
  const samples = maps.flatMap((map) => map.allSamples).sort((a, b) => a.order - b.order);
  const all = [...groupBy(samples, ({ row }) => splitTuning(row.algorithm).name)]
    .sort(([a], [b]) => inOrder(a, b))
    .flatMap(([family, members]) => familyOf(family, members, apart));
  return all.map((each) => {
    const isShared = all.some(({ name, family }) => name === each.name && family !== each.family);
    const name = isShared && ownName(each.samples) ? `${each.name} (${each.family})` : each.name;
    return { ...each, name, label: labelOf({ ...each, name }) };
  });
}

function familyOf(family: string, members: readonly Sample[], apart: readonly Condition[]): Omit<Contender, 'label'>[] {
  const versions = versionsOf(members);
  const keys = new Set(members.flatMap(({ row }) => splitTuning(row.algorithm).settings.map(([key]) => key)));
  return [...versions].flatMap(([id, same]) => {
    const name = ownName(same) ?? findAlgorithm(family)?.name ?? family;
    const version = versions.size > 1 ? `@${id.slice(1, 7) || 'unknown'}` : '';
    const groups = groupBy(same, ({ row }) => [row.algorithm, ...conditionTags(row, apart)].join(' '));
    const contenders = [...groups.values()].map((samples) => {
      const [{ row }] = samples;
      // An id leaves out what is at its default.
      const values = new Map([`:${row.parameters}`, row.algorithm].flatMap((text) => splitTuning(text).settings));
      const parameters = [...values].filter(([key]) => keys.has(key));
      const conditions = conditionTags(row, apart).join(' ');
      return { algorithm: row.algorithm, family, name, parameters, version, conditions, samples };
    });
    return contenders.sort((a, b) => inTextOrder(labelOf(a), labelOf(b)));
  });
}

export function labelOf(parts: Pick<Contender, 'name' | 'parameters' | 'version' | 'conditions'>): string {
  const { name, parameters, version, conditions } = parts;
  return [name, ...parameters.map((setting) => setting.join('=')), version, conditions].filter(Boolean).join(' ');
}

/** What a module calls itself. */
function ownName(samples: readonly Sample[]): string | undefined {
  return samples.find(({ row }) => row.algorithm_name)?.row.algorithm_name;
}

/**
 * Those under which some map was run in more than one way. The others belong to the maps, as a level's header does.
 * Another seed mostly means further cases, so it counts only where it repeats some.
 */
export function conditionsKeptApart(maps: readonly MapTally[]): Condition[] {
  const differs = (map: MapTally, name: Condition): boolean =>
    name === 'seed'
      ? [...map.samples.values()].some((some) => some.some((a) => some.some((b) => isReseeded(a, b))))
      : new Set(map.allSamples.map(({ row }) => CONDITIONS[name](row))).size > 1;
  return CONDITION_NAMES.filter((name) => maps.some((map) => differs(map, name)));
}

function isReseeded(a: Sample, b: Sample): boolean {
  return CONDITIONS.seed(a.row) !== CONDITIONS.seed(b.row) && a.row.lookahead === b.row.lookahead && a.overlaps(b);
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
  const alike = groupBy(samples, ({ row }) =>
    [row.algorithm, row.lookahead, row.map, ...conditionTags(row, CONDITION_NAMES)].join(),
  );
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
  const [first, second] = [a, b].map((text) => text.replace(/(?<![.\d])\d+/g, (digits) => digits.padStart(16, '0')));
  return Number(first > second) - Number(first < second);
}

/** The one that a person means: by its label, or by the name or path of its algorithm, or a version by its file. */
export function findContender(contenders: readonly Contender[], text: string): Contender {
  const plain = (words: string): string => words.toLowerCase().replace(/^\.[\\/]|[\s*:]/g, '');
  const typed = splitTuning(text).name;
  const wanted = [text, text.replace(typed, () => findAlgorithm(typed)?.id ?? typed)].map(plain);
  const namings: ((contender: Contender) => (string | undefined)[])[] = [
    (each) => [each.label, labelOf({ ...each, name: each.family })],
    ({ algorithm, version, conditions }) => [algorithm + version + conditions, version + conditions],
    ({ algorithm, family, samples }) => [algorithm, family, ownName(samples)],
    ({ version, samples }) => (version ? samples.map(({ file }) => file) : []),
  ];
  const choices = (some: readonly Contender[]): string => some.map(({ label }) => quote(label)).join(', ');
  for (const namesOf of namings) {
    const found = contenders.filter((contender) =>
      namesOf(contender).some((name) => name && wanted.includes(plain(name))),
    );
    if (found.length === 1) return found[0];
    if (found.length > 1) throw new InputError(`${quote(text)} could be any of ${choices(found)}.`);
  }
  throw new InputError(`these results have no ${quote(text)}. Choose from: ${choices(contenders)}.`);
}
