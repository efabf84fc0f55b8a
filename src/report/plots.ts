import type { MapSet, Summary } from './analysis.js';
import { duelName } from './duels.js';
import { groupBy } from './statistics.js';

export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
}

/** Lines on two logarithmic axes. */
export interface Plot {
  /** Safe as a file's name. */
  readonly id: string;
  readonly title: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
}

export interface Axis {
  readonly ticks: readonly number[];
  /** From 0 to 1. */
  place(value: number): number;
}

/** Drops what a logarithmic axis cannot show, and the plot if nothing is left. */
function drawable(plot: Plot): Plot[] {
  const series = plot.series
    .map(({ name, points }) => ({
      name,
      points: points.filter((point) => point.every((value) => value > 0 && value < Infinity)),
    }))
    .filter(({ points }) => points.length > 0);
  return series.length > 0 ? [{ ...plot, series }] : [];
}

/** Figures 1 and 6-8, and the same against the lookahead as in Figure 11. */
export function costPlots({ id, title, summaries }: MapSet): Plot[] {
  const against = (name: string, xLabel: string, x: (summary: Summary) => number): Plot[] => {
    const series = [...groupBy(summaries, ({ contender }) => contender.label)].map(([name, group]) => ({
      name,
      points: group.map((summary) => [x(summary), summary.cost.mean] as const),
    }));
    return drawable({ id: `${id}-cost-by-${name}`, title, xLabel, yLabel: 'mean cost', series });
  };
  return [
    ...against('time', 'microseconds per episode', (summary) => summary.msPerEpisode * 1000),
    ...against('lookahead', 'lookahead', (summary) => summary.lookahead),
  ];
}

/** Figures 9 and 10. */
export function factorPlots({ id, duels }: MapSet): Plot[] {
  return duels.first.flatMap((duel) =>
    drawable({
      id: `${id}-${duel.challenger.algorithm}${duel.challenger.version}-over-${duel.incumbent.algorithm}${duel.incumbent.version}`.replace(
        /[^\w-]+/g,
        '_',
      ),
      title: duelName(duel),
      xLabel: 'lookahead',
      yLabel: 'improvement factor',
      series: [...groupBy(duel.bouts, ({ map }) => map.name)].map(([name, bouts]) => ({
        name,
        points: bouts.map(({ ours, score }) => [ours.row.lookahead, score.factor] as const),
      })),
    }),
  );
}

/** The x axis (0) or the y axis (1). Lookaheads are ticked where they are; anything else at round numbers. */
export function axisOf({ series, xLabel }: Plot, which: 0 | 1): Axis {
  const values = series.flatMap(({ points }) => points.map((point) => point[which])).sort((a, b) => a - b);
  const [least, most] = [values[0], values[values.length - 1]];
  const steps = most / least > 300 ? [1] : most / least > 4 ? [1, 2, 5] : [1, 1.2, 1.5, 2, 3, 4, 5, 7];
  const round = Array.from({ length: 24 }, (_, i) => steps.map((step) => Number(`${step}e${i - 9}`))).flat();
  const ticks =
    which === 0 && xLabel === 'lookahead'
      ? [...new Set(values)]
      : round.filter((_, i) => (round[i + 1] ?? Infinity) > least && (round[i - 1] ?? 0) < most);
  const [from, to] = [Math.log(ticks[0]), Math.log(ticks[ticks.length - 1])];
  return { ticks, place: (value) => (to > from ? (Math.log(value) - from) / (to - from) : 0.5) };
}
