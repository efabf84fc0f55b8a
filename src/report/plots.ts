import { PAPER_ALGORITHMS } from '../bench/paper-protocol.js';
import { formatNumber } from '../formats/numbers.js';
import { OVERALL, type Plot, type Reading } from '../picture/plot.js';
import type { Analysis, Costs, MapSet, Summary } from './analysis.js';
import { type Contender, labelOf } from './contenders.js';
import { type Bout, type Duel, duelName, scoreOf } from './duels.js';
import { groupBy } from './lists.js';
import { barPlot, type Entry, type Heading, linePlot, settingPlot, settingText } from './plot-kinds.js';
import { sharedConditions } from './remarks.js';
import type { Score } from './score.js';
import { figure } from './table-layout.js';
import { factorText } from './tables.js';

/** More lines than this cannot be told apart. */
const MOST_MAPS = 12;

/** Every plot of a report. No two have one id. */
export function plotsOf(analysis: Analysis): Plot[] {
  const plots = analysis.sets.flatMap((set) => [
    ...costPlots(analysis, set),
    ...furtherCostPlots(analysis, set),
    ...set.duels.first.flatMap((duel) => factorPlot(set, duel)),
  ]);
  const taken = new Map<string, number>();
  return plots.map((plot) => {
    // Some file systems take no notice of case.
    const count = (taken.get(plot.id.toLowerCase()) ?? 0) + 1;
    taken.set(plot.id.toLowerCase(), count);
    return count > 1 ? { ...plot, id: `${plot.id}.${count}` } : plot;
  });
}

/** Figures 1 and 6-8, the same against the lookahead as in Figure 11, and against whatever else was swept. */
export function costPlots(analysis: Analysis, set: MapSet): Plot[] {
  const timed = costEntries(analysis, set, 'cost', (summary) => summary.msPerEpisode * 1000);
  const byLookahead = costEntries(analysis, set, 'cost', ({ lookahead }) => lookahead);
  return [
    ...linePlot(headingOf(set, 'cost-by-time'), 'microseconds per episode', 'mean cost', timed, false),
    ...settingPlot(headingOf(set, 'cost-by-lookahead'), 'lookahead', 'mean cost', byLookahead),
    ...sweepPlots(set),
  ];
}

/** For each parameter, and for sight: a line for each algorithm that was run at several of its values. */
function sweepPlots(set: MapSet): Plot[] {
  const hasLookaheads = new Set(set.summaries.map(({ lookahead }) => lookahead)).size > 1;
  const points = set.summaries.flatMap(({ contender, lookahead, cost, samples }) => {
    const { parameters, conditions } = contender;
    const point = (key: string, x: number, rest: Partial<Contender>): Omit<Entry, 'look'> & { key: string } => {
      const name = labelOf({ ...contender, ...rest }) + (hasLookaheads ? `, k = ${settingText(lookahead)}` : '');
      return { key, name, x, reading: costReading(cost), text: figure(cost.mean) };
    };
    return [
      ...parameters.map(([key, text]) =>
        point(key, Number(text), { parameters: parameters.filter(([other]) => other !== key) }),
      ),
      point('sight', samples[0].row.sight ?? 0, { conditions: conditions.replace(/ ?sight=\d+/, '').trim() }),
    ];
  });
  return [...groupBy(points, ({ key }) => key)].flatMap(([key, all]) => {
    const entries = [...groupBy(all, ({ name }) => name).values()]
      .filter((line) => line.length > 1 && line.every(({ x }) => x >= 0))
      .flatMap((line, look) => line.sort((a, b) => a.x - b.x).map((point) => ({ ...point, look })));
    return linePlot(headingOf(set, `cost-by-${key}`), key, 'mean cost', entries, true);
  });
}

/** Those that only go to files and slides. */
function furtherCostPlots(analysis: Analysis, set: MapSet): Plot[] {
  const [costs, totals] = (['cost', 'total'] as const).map((measure) =>
    costEntries(analysis, set, measure, ({ lookahead }) => lookahead),
  );
  const named = costs.map((entry) => ({ ...entry, name: `${entry.name}, k = ${settingText(entry.x)}` }));
  return [
    ...barPlot(headingOf(set, 'cost'), 'mean cost', named),
    ...settingPlot(headingOf(set, 'total-cost-by-lookahead'), 'lookahead', 'mean cost of all trials', totals),
  ];
}

/** Figures 9 and 10. */
function factorPlot(set: MapSet, duel: Duel): Plot[] {
  const [challenger, incumbent] = [duel.challenger, duel.incumbent].map(
    (each) => each.algorithm + each.version + each.conditions,
  );
  const id = `${set.id}-${challenger}-over-${incumbent}`.replace(/[^\w-]+/g, '_').slice(0, 200);
  const varies = new Set(duel.bouts.map(({ ours }) => ours.row.lookahead)).size > 1 ? 'ours' : 'theirs';
  const entries = (name: string, look: number, bouts: readonly Bout[]): Entry[] =>
    [...groupBy(bouts, (bout) => bout[varies].row.lookahead)].map(([x, same]) => {
      const score = scoreOf(same);
      return {
        name,
        look,
        x,
        reading: factorReading(score, look === OVERALL),
        text: factorText(score),
      };
    });
  const maps = [...groupBy(duel.bouts, ({ map }) => map.name)];
  // Bars have their names beside them, and need no colour each.
  const isLines = new Set(duel.bouts.map((bout) => bout[varies].row.lookahead)).size > 1;
  const each =
    maps.length > 1 && maps.length <= MOST_MAPS
      ? maps.flatMap(([name, bouts], i) => entries(name, isLines ? i : 0, bouts))
      : [];
  const all = entries(maps.length > 1 ? 'all maps' : maps[0][0], OVERALL, duel.bouts);
  const heading = { id, title: duelName(duel), details: [set.title, ...sharedConditions(set)], level: 1 };
  return settingPlot(heading, 'lookahead', 'improvement factor', [...all, ...each]);
}

function headingOf(set: MapSet, name: string): Heading {
  const counts = new Set(set.summaries.map(({ cost }) => cost.count + cost.stopped));
  const [count] = counts;
  const cases = counts.size === 1 && count > 1 ? [`${formatNumber(count)} cases`] : [];
  return { id: `${set.id}-${name}`, title: set.title, details: [...cases, ...sharedConditions(set)] };
}

function costEntries(
  { contenders }: Analysis,
  set: MapSet,
  measure: 'cost' | 'total',
  xOf: (summary: Summary) => number,
): Entry[] {
  const looks = looksOf(contenders);
  return set.summaries.map((summary) => ({
    name: summary.contender.label,
    look: looks[contenders.indexOf(summary.contender)],
    x: xOf(summary),
    reading: costReading(summary[measure]),
    text: figure(summary[measure].mean),
  }));
}

/** The paper's six keep their colours from one file to the next, and the rest take those that are free. */
function looksOf(contenders: readonly Contender[]): number[] {
  const own = contenders.map(({ algorithm }) => PAPER_ALGORITHMS.indexOf(algorithm));
  const free = [...contenders.keys()].filter((look) => !own.includes(look));
  return own.map((look, i) => (look >= 0 && own.indexOf(look) === i ? look : (free.shift() as number)));
}

function costReading({ mean, margin, stopped }: Costs): Reading {
  const range = [Math.max(0, mean - margin), mean + margin] as const;
  return { value: mean, ...(margin >= 0 && { range }), ...(stopped > 0 && { isPartial: true }) };
}

function factorReading({ factor, interval, hasFailures }: Score, withRange: boolean): Reading {
  return { value: factor, ...(withRange && interval && { range: interval }), ...(hasFailures && { isPartial: true }) };
}
