import { paperSetOf } from '../bench/paper-protocol.js';
import type { ResultRow } from '../formats/results.js';
import { caseOf } from './merge.js';
import { groupBy, marginOf, meanOf, sumOf } from './statistics.js';

/** One algorithm at one lookahead, over the runs that reached a goal. */
export interface Summary {
  readonly algorithm: string;
  readonly lookahead: number;
  readonly solved: number;
  readonly cost: number;
  readonly costMargin: number;
  /** The mean of cost / optimal. */
  readonly suboptimality: number;
  readonly episodes: number;
  readonly msPerRun: number;
  readonly msPerEpisode: number;
  readonly expansionsPerEpisode: number;
}

/** Two algorithms on each case and lookahead that both solved. */
export interface Duel {
  readonly challenger: string;
  readonly incumbent: string;
  readonly pairs: readonly (readonly [challenger: ResultRow, incumbent: ResultRow])[];
}

/** Maps that are averaged together. The paper keeps its game maps and its mazes apart. */
export interface MapSet {
  readonly id: 'games' | 'mazes' | 'maps';
  readonly title: string;
  readonly rows: readonly ResultRow[];
  readonly summaries: readonly Summary[];
  readonly duels: readonly Duel[];
}

/** Each avoiding algorithm, with the one that it was made from. */
export const AVOIDERS: ReadonlyMap<string, string> = new Map([
  ['aLSS', 'LSS'],
  ['daLSS', 'LSS'],
  ['aRTAA', 'RTAA'],
  ['daRTAA', 'RTAA'],
]);

export function analyse(merged: readonly ResultRow[]): MapSet[] {
  const setOf = new Map(
    [...new Set(merged.map(({ map }) => map))].map((map) => [map, paperSetOf(map) ?? ('maps' as const)]),
  );
  const sets = groupBy(merged, ({ map }) => setOf.get(map));
  const titles = {
    games: "The paper's game maps",
    mazes: "The paper's mazes",
    maps: sets.size > 1 ? 'Other maps' : 'All maps',
  };
  return (['games', 'mazes', 'maps'] as const).flatMap((id) => {
    const rows = sets.get(id);
    if (!rows) return [];
    const solved = rows.filter(({ status }) => status === 'solved');
    const summaries = [...groupBy(solved, (row) => `${row.algorithm} ${row.lookahead}`).values()].map(summarise);
    return { id, title: titles[id], rows, summaries, duels: duelsOf(solved) };
  });
}

function summarise(rows: readonly ResultRow[]): Summary {
  const episodes = sumOf(rows, (row) => row.episodes);
  const ms = 1000 * sumOf(rows, (row) => row.seconds);
  return {
    algorithm: rows[0].algorithm,
    lookahead: rows[0].lookahead,
    solved: rows.length,
    cost: meanOf(rows, (row) => row.cost),
    costMargin: marginOf(rows.map((row) => row.cost)),
    suboptimality: meanOf(rows, ({ cost, optimal }) => (optimal > 0 ? cost / optimal : 1)),
    episodes: episodes / rows.length,
    msPerRun: ms / rows.length,
    msPerEpisode: ms / episodes,
    expansionsPerEpisode: sumOf(rows, (row) => row.expansions) / episodes,
  };
}

/** Each algorithm against the one that it was made from, or else against the first; and Figure 8's pair. */
function duelsOf(solved: readonly ResultRow[]): Duel[] {
  const byAlgorithm = groupBy(solved, (row) => row.algorithm);
  const [first, ...others] = byAlgorithm.keys();
  const matches = others.map((id): [string, string] => {
    const parent = AVOIDERS.get(id);
    return [id, parent && byAlgorithm.has(parent) ? parent : first];
  });
  if (!matches.some(([a, b]) => a === 'daRTAA' && b === 'daLSS')) matches.push(['daRTAA', 'daLSS']);
  const key = (row: ResultRow): string => `${caseOf(row)} ${row.lookahead}`;
  return matches.flatMap(([challenger, incumbent]) => {
    const rivals = new Map(byAlgorithm.get(incumbent)?.map((row) => [key(row), row]));
    const pairs = (byAlgorithm.get(challenger) ?? []).flatMap((row) => {
      const rival = rivals.get(key(row));
      return rival ? [[row, rival] as const] : [];
    });
    return pairs.length > 0 ? { challenger, incumbent, pairs } : [];
  });
}

/** The paper's improvement factor: how many times cheaper the challenger is, on average. */
export function factorOf(pairs: Duel['pairs']): number {
  return sumOf(pairs, ([, incumbent]) => incumbent.cost) / sumOf(pairs, ([challenger]) => challenger.cost);
}

/** The improvement factor for each map, and within it each lookahead. */
export function factorsByMap({ pairs }: Duel): Map<string, Map<number, number>> {
  const byLookahead = (group: Duel['pairs']): Map<number, number> =>
    new Map([...groupBy(group, ([row]) => row.lookahead)].map(([k, same]) => [k, factorOf(same)]));
  return new Map([...groupBy(pairs, ([row]) => row.map)].map(([map, group]) => [map, byLookahead(group)]));
}
