import type { Contender } from './contenders.js';
import { groupBy } from './lists.js';
import type { Measure, Outcome } from './outcome.js';
import type { Sample } from './sample.js';
import { Score } from './score.js';
import type { MapTally } from './tally.js';

/** Each avoiding algorithm, with the one that it was made from. */
export const AVOIDERS: ReadonlyMap<string, string> = new Map([
  ['aLSS', 'LSS'],
  ['daLSS', 'LSS'],
  ['aRTAA', 'RTAA'],
  ['daRTAA', 'RTAA'],
]);

/** Two samples of one map. */
export interface Bout {
  readonly map: MapTally;
  readonly ours: Sample;
  readonly theirs: Sample;
  readonly score: Score;
}

/** Two contenders on each case that both ran. The bouts are in order of lookahead, and then of map. */
export interface Duel {
  readonly challenger: Contender;
  readonly incumbent: Contender;
  readonly bouts: readonly Bout[];
}

/** What every other is compared with: a contender, at each lookahead or at just this one. */
export interface Baseline {
  readonly contender: Contender;
  readonly lookahead?: number;
}

type Match = readonly [challenger: Contender, incumbent: Contender];

export function duelsOf(
  maps: readonly MapTally[],
  contenders: readonly Contender[],
  measure: Measure,
  baseline?: Baseline,
): Duel[] {
  const mapNamed = new Map(maps.map((map, rank) => [map.name, { map, rank }]));
  const samplesOf = ({ samples }: Contender): Sample[] => samples.filter(({ row }) => mapNamed.has(row.map));
  const present = contenders.filter((contender) => samplesOf(contender).length > 0);
  const matches = baseline ? present.map((each): Match => [each, baseline.contender]) : usualMatches(present);
  return matches.flatMap(([challenger, incumbent]) => {
    const rivals = groupBy(samplesOf(incumbent), ({ row }) => row.map);
    const bouts = samplesOf(challenger).flatMap((ours) => {
      const { map, rank } = mapNamed.get(ours.row.map) as { map: MapTally; rank: number };
      return opponentsOf(ours, rivals.get(map.name) ?? [], baseline).flatMap((theirs) => {
        const score = map.passing.scoreOf(ours, theirs, measure);
        forEachPair(ours, theirs, measure, (a, b) => score.add(a, b));
        return score.cases + score.bothStopped > 0 ? { map, ours, theirs, score, rank } : [];
      });
    });
    const inOrder = (a: Sample, b: Sample): number => a.row.lookahead - b.row.lookahead || 0;
    bouts.sort((a, b) => inOrder(a.ours, b.ours) || inOrder(a.theirs, b.theirs) || a.rank - b.rank);
    return bouts.length > 0 ? { challenger, incumbent, bouts } : [];
  });
}

/** Visits each case that both ran, and that has a path. */
export function forEachPair(
  ours: Sample,
  theirs: Sample,
  measure: Measure,
  visit: (ours: Outcome, theirs: Outcome, index: number) => void,
): void {
  const others = theirs.outcomes[measure];
  ours.outcomes[measure].forEach((outcome, index) => {
    const other = others.get(index);
    if (outcome < Infinity && other < Infinity) visit(outcome, other, index);
  });
}

/** Those at the same lookahead. A baseline that was not run at it is met at each that it was. */
function opponentsOf(ours: Sample, rivals: readonly Sample[], baseline: Baseline | undefined): readonly Sample[] {
  const level = rivals.filter(({ row }) => row.lookahead === (baseline?.lookahead ?? ours.row.lookahead));
  const isOpen = baseline && baseline.lookahead === undefined && level.length === 0;
  return (isOpen ? rivals : level).filter((theirs) => theirs !== ours);
}

/**
 * Each against the algorithm that it was made from, or else against the first; each against the first of its own
 * family; and Figure 8's pair.
 */
function usualMatches(contenders: readonly Contender[]): Match[] {
  const beside = ({ conditions }: Contender, algorithm?: string): Contender | undefined =>
    contenders.find((other) => other.conditions === conditions && other.algorithm === (algorithm ?? other.algorithm));
  const wishes = [
    ...contenders.flatMap((each) => {
      const own = contenders.find(({ family }) => family === each.family);
      const parent = beside(each, AVOIDERS.get(each.algorithm)) ?? beside(each);
      return [
        [each, parent === each && own === each ? contenders[0] : parent],
        [each, own],
      ];
    }),
    ...contenders.filter(({ algorithm }) => algorithm === 'daRTAA').map((each) => [each, beside(each, 'daLSS')]),
  ];
  return wishes.flatMap(([a, b], i): Match[] =>
    a && b && a !== b && wishes.findIndex(([c, d]) => c === a && d === b) === i ? [[a, b]] : [],
  );
}

export function duelName({ challenger, incumbent }: Duel): string {
  return `${challenger.label} over ${incumbent.label}`;
}

export function scoreOf(bouts: readonly Bout[]): Score {
  return Score.sum(bouts.map(({ score }) => score));
}
