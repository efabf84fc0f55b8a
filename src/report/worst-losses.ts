import { replayCommand } from '../bench/replay.js';
import { formatFactor, formatNumber } from '../formats/numbers.js';
import { isAlgorithmFile } from '../formats/run-options.js';
import type { Analysis } from './analysis.js';
import { AVOIDERS, type Bout, type Duel, forEachPair } from './duels.js';
import { groupBy } from './lists.js';
import { costOf, type Outcome, verdictOf, wasStopped } from './outcome.js';

const SHOWN = 5;
/** Against a baseline, each challenger has its own list. */
const SHOWN_EACH = 3;

interface Loss {
  readonly duel: Duel;
  readonly bout: Bout;
  /** The place of the bout among those searched, and of the case in its map's list. */
  readonly rank: number;
  readonly index: number;
  readonly ours: Outcome;
  readonly theirs: Outcome;
}

/** The cases that were lost by most, each with the command that replays it: to the baseline, or else by avoidance. */
export function worstLossBlocks({ sets, baseline, contenders }: Analysis): string[][] {
  const duels = sets.flatMap((set) => set.duels.first);
  const block = (title: string, losses: readonly Loss[]): string[] =>
    losses.length > 0 ? [title, ...losses.flatMap(linesOf)] : [];
  if (!baseline) {
    const avoiding = duels.filter((duel) => AVOIDERS.get(duel.challenger.algorithm) === duel.incumbent.algorithm);
    return [block('Where avoidance lost worst', worstOf(avoiding, SHOWN))];
  }
  const blocks = [...groupBy(duels, ({ challenger }) => challenger)].map(([{ label }, own]) =>
    block(`Where ${label} lost worst to ${baseline.contender.label}`, worstOf(own, SHOWN_EACH)),
  );
  const hasVersions = contenders.some(({ algorithm, version }) => isAlgorithmFile(algorithm) && version);
  return hasVersions && blocks.flat().length > 0 ? [...blocks, ['These commands play a module as it is now.']] : blocks;
}

/** Each case once, at its worst. */
function worstOf(duels: readonly Duel[], count: number): Loss[] {
  let worst: Loss[] = [];
  for (const [rank, { duel, bout }] of duels.flatMap((duel) => duel.bouts.map((bout) => ({ duel, bout }))).entries()) {
    forEachPair(bout.ours, bout.theirs, 'first', (ours, theirs, index) => {
      if (verdictOf(ours, theirs) <= 0) return;
      const loss = { duel, bout, rank, index, ours, theirs };
      if (worst.length === count && inOrder(loss, worst[count - 1]) > 0) return;
      worst = [...worst, loss]
        .sort(inOrder)
        .filter(
          (each, i, all) =>
            all.findIndex((other) => other.bout.map === each.bout.map && other.index === each.index) === i,
        )
        .slice(0, count);
    });
  }
  return worst;
}

/** Failures first. The order of the rows in the files has no say. */
function inOrder(a: Loss, b: Loss): number {
  const numberOf = ({ bout, index }: Loss): number => bout.map.cases.get(index).case ?? index;
  const failed = ({ ours }: Loss): number => Number(wasStopped(ours));
  return failed(b) - failed(a) || ratioOf(b) - ratioOf(a) || a.rank - b.rank || numberOf(a) - numberOf(b);
}

function ratioOf({ ours, theirs }: Loss): number {
  return costOf(ours) / theirs;
}

function linesOf(loss: Loss): string[] {
  const { duel, bout, index, ours, theirs } = loss;
  const [loser, winner] = [bout.ours, bout.theirs].map(({ row }) => ({ ...row, ...bout.map.cases.get(index) }));
  const at = (k: number): string => (loser.lookahead === winner.lookahead ? '' : ` (k=${formatNumber(k)})`);
  const [over, failed] = wasStopped(ours) ? ['>', 'failed at '] : ['', ''];
  const costs = [
    `${duel.challenger.label}${at(loser.lookahead)} ${failed}${formatNumber(costOf(ours))}`,
    `${duel.incumbent.label}${at(winner.lookahead)} ${formatNumber(theirs)}`,
  ];
  return [
    `${over}${formatFactor(ratioOf(loss))}x on ${loser.map}: ${costs.join(', ')}`,
    `  ${replayCommand([winner, loser])}`,
  ];
}
