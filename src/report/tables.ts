import { formatNumber } from '../formats/numbers.js';
import { type Duel, factorOf, factorsByMap, type MapSet } from './analysis.js';
import { groupBy } from './statistics.js';
import { figure, nameOf, table } from './table.js';

/** Results files keep six decimals, and two different costs differ by more. */
const SAME_COST = 1e-5;

/** The paper's Tables 1 and 3-6. */
export function summaryTable({ summaries }: MapSet): string[] {
  return table(
    ['algorithm', 'k', 'runs', 'mean cost', '+-95%', 'x opt.', 'episodes', 'exp/ep', 'us/ep', 'ms/run'],
    summaries.map((each) => [
      nameOf(each.algorithm),
      formatNumber(each.lookahead),
      formatNumber(each.solved),
      ...[each.cost, each.costMargin, each.suboptimality, each.episodes, each.expansionsPerEpisode].map(figure),
      ...[each.msPerEpisode * 1000, each.msPerRun].map(figure),
    ]),
  );
}

export function duelName({ challenger, incumbent }: Duel): string {
  return `${nameOf(challenger)} over ${nameOf(incumbent)}`;
}

/** The shares of wins, ties and losses, in per cent. */
export function outcomesOf(pairs: Duel['pairs']): number[] {
  const signs = pairs.map(([a, b]) => (Math.abs(a.cost - b.cost) < SAME_COST ? 0 : Math.sign(a.cost - b.cost)));
  return [-1, 0, 1].map((sign) => (100 * signs.filter((each) => each === sign).length) / pairs.length);
}

/** Sections 7.1-7.3. */
export function duelTable({ duels }: MapSet): string[] {
  const row = (duel: Duel, k: string, pairs: Duel['pairs']): string[] => [
    duelName(duel),
    k,
    formatNumber(pairs.length),
    figure(factorOf(pairs)),
    ...outcomesOf(pairs).map((share) => `${share.toFixed(1)}%`),
  ];
  const rows = duels.flatMap((duel) => {
    const byLookahead = [...groupBy(duel.pairs, ([each]) => each.lookahead)].map(([k, pairs]) =>
      row(duel, formatNumber(k), pairs),
    );
    return byLookahead.length > 1 ? [...byLookahead, row(duel, 'all', duel.pairs)] : byLookahead;
  });
  return table(['improvement', 'k', 'cases', 'factor', 'wins', 'ties', 'losses'], rows);
}

/** Figures 9 and 10. */
export function factorTable(duel: Duel): string[] {
  const lookaheads = [...new Set(duel.pairs.map(([row]) => row.lookahead))];
  return table(
    [duelName(duel), ...lookaheads.map((k) => `k=${formatNumber(k)}`)],
    [...factorsByMap(duel)].map(([map, factors]) => [map, ...lookaheads.map((k) => figure(factors.get(k)))]),
  );
}

/** Figure 11: at worst an episode of daRTAA* is twice the work, so RTAA* is given twice the lookahead. */
export function worstCaseTable({ summaries }: MapSet): string[] {
  const rows = summaries.flatMap(({ algorithm, lookahead, cost }) => {
    const doubled = summaries.find((other) => other.algorithm === 'RTAA' && other.lookahead === 2 * lookahead);
    return algorithm === 'daRTAA' && doubled
      ? [[formatNumber(lookahead), ...[cost, doubled.cost, doubled.cost / cost].map(figure)]]
      : [];
  });
  return rows.length > 0 ? table(['k', 'daRTAA* at k', 'RTAA* at 2k', 'factor'], rows) : [];
}
