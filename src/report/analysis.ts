import { paperSetOf } from '../bench/paper-protocol.js';
import { InputError, within } from '../formats/input-error.js';
import { formatNumber } from '../formats/numbers.js';
import { readLookahead } from '../formats/run-options.js';
import { type Contender, contendersOf, findContender } from './contenders.js';
import { type Baseline, type Duel, duelsOf } from './duels.js';
import { groupBy, sumOf } from './lists.js';
import type { Measure } from './outcome.js';
import type { Sample } from './sample.js';
import { type Estimate, Moments } from './statistics.js';
import type { MapTally, Tally } from './tally.js';

/** The mean cost of the runs that arrived, and how many others hit the move limit. */
export interface Costs extends Estimate {
  readonly stopped: number;
}

/** One contender at one lookahead. The means are over the runs that arrived. */
export interface Summary {
  readonly contender: Contender;
  readonly lookahead: number;
  readonly samples: readonly Sample[];
  readonly cost: Costs;
  /** Of all trials together. */
  readonly total: Costs;
  /** The mean of cost / optimal. */
  readonly suboptimality: number;
  readonly episodes: number;
  readonly msPerRun: number;
  readonly msPerEpisode: number;
  readonly expansionsPerEpisode: number;
}

/** Maps that are averaged together. The paper keeps its game maps and its mazes apart. */
export interface MapSet {
  readonly id: 'games' | 'mazes' | 'maps';
  readonly title: string;
  readonly maps: readonly MapTally[];
  readonly summaries: readonly Summary[];
  readonly duels: Readonly<Record<Measure, readonly Duel[]>>;
}

export interface Analysis {
  readonly tally: Tally;
  readonly contenders: readonly Contender[];
  readonly baseline: Baseline | undefined;
  readonly sets: readonly MapSet[];
}

/** `baselineName` is as `--baseline` takes it. */
export function analyse(tally: Tally, baselineName?: string): Analysis {
  const all = [...tally.maps.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  const contenders = contendersOf(all);
  const baseline =
    baselineName === undefined ? undefined : within('--baseline', () => readBaseline(contenders, baselineName));
  const grouped = groupBy(all, ({ name }) => paperSetOf(name) ?? 'maps');
  const titles = {
    games: "The paper's game maps",
    mazes: "The paper's mazes",
    maps: grouped.size > 1 ? 'Other maps' : 'All maps',
  };
  const sets = (['games', 'mazes', 'maps'] as const).flatMap((id) => {
    const maps = grouped.get(id);
    if (!maps) return [];
    const duels = (measure: Measure): Duel[] => duelsOf(maps, contenders, measure, baseline);
    const summaries = summariesOf(maps, contenders);
    return { id, title: titles[id], maps, summaries, duels: { first: duels('first'), total: duels('total') } };
  });
  return { tally, contenders, baseline, sets };
}

function readBaseline(contenders: readonly Contender[], text: string): Baseline {
  const k = /:k=([^:]*)/i.exec(text);
  const contender = findContender(contenders, k ? text.replace(k[0], '') : text);
  if (!k) return { contender };
  const lookahead = readLookahead(k[1]);
  if (contender.samples.some(({ row }) => row.lookahead === lookahead)) return { contender, lookahead };
  throw new InputError(`${contender.label} was not run at k=${formatNumber(lookahead)}.`);
}

function summariesOf(maps: readonly MapTally[], contenders: readonly Contender[]): Summary[] {
  const names = new Set(maps.map(({ name }) => name));
  return contenders.flatMap((contender) => {
    const samples = contender.samples.filter(({ row }) => names.has(row.map));
    return [...groupBy(samples, ({ row }) => row.lookahead)]
      .sort(([a], [b]) => a - b)
      .map(([lookahead, same]) => summarise(contender, lookahead, same))
      .filter(({ cost }) => cost.count + cost.stopped > 0);
  });
}

function summarise(contender: Contender, lookahead: number, samples: readonly Sample[]): Summary {
  const cost = costsOf(samples, 'first');
  const episodes = sumOf(samples, ({ sums }) => sums.episodes);
  const ms = 1000 * sumOf(samples, ({ times }) => times.seconds);
  return {
    contender,
    lookahead,
    samples,
    cost,
    total: costsOf(samples, 'total'),
    suboptimality: sumOf(samples, ({ sums }) => sums.suboptimality) / cost.count,
    episodes: episodes / cost.count,
    msPerRun: ms / cost.count,
    msPerEpisode: ms / episodes,
    expansionsPerEpisode: sumOf(samples, ({ sums }) => sums.expansions) / episodes,
  };
}

function costsOf(samples: readonly Sample[], measure: Measure): Costs {
  const stopped = sumOf(samples, (sample) => sample.stopped[measure]);
  return { ...Moments.estimate(samples.map(({ costs }) => costs[measure])), stopped };
}
