// What a plot shows, as data that JSON can carry. view/plot.ts and figure/plot.ts paint it.

export type Plot = LinePlot | BarPlot;

interface Titled {
  /** Safe as a file's name. */
  readonly id: string;
  /** If empty, no heading is painted, as on a slide that has its own. */
  readonly title: string;
  readonly details: readonly string[];
  /** A value to mark with a line, such as a factor of 1. */
  readonly level?: number;
}

export interface Reading {
  readonly value: number;
  /** The 95% interval. */
  readonly range?: readonly [low: number, high: number];
  /** Some of its runs failed, so it is not to be taken at its word. */
  readonly isPartial?: boolean;
}

/** Lines on two logarithmic axes. All values are above 0. */
export interface LinePlot extends Titled {
  readonly kind: 'lines';
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly Series[];
}

export interface Series {
  readonly name: string;
  /** Picks its colour and its marker. */
  readonly look: number;
  readonly points: readonly (Reading & {
    readonly x: number;
    /** It is off the scale, as 0 and a lookahead with no bound are, so no line leads to it. */
    readonly isApart?: boolean;
  })[];
}

export interface Axis {
  readonly label: string;
  readonly from: number;
  readonly to: number;
  /** Where the values are settings, the ticks are at just those. */
  readonly ticks?: readonly Tick[];
}

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** Bars from 0, on a linear scale. */
export interface BarPlot extends Titled {
  readonly kind: 'bars';
  /** What their lengths are. */
  readonly label: string;
  readonly bars: readonly Bar[];
}

export interface Bar extends Reading {
  readonly name: string;
  readonly look: number;
  /** Its value in words. */
  readonly text: string;
}

/** The look of what sums up the rest, in the colour of text. */
export const OVERALL = -1;

/** What a partial reading means. */
export const PARTIAL = 'some runs failed';

export function readingsOf(plot: Plot): readonly Reading[] {
  return plot.kind === 'bars' ? plot.bars : plot.series.flatMap(({ points }) => points);
}

export function hasPartial(plot: Plot): boolean {
  return readingsOf(plot).some(({ isPartial }) => isPartial);
}

/** The value at the full length of a bar. */
export function longestOf({ bars, level = 0 }: BarPlot): number {
  return bars.reduce((most, { value, range }) => Math.max(most, range?.[1] ?? value), level) || 1;
}

/** The bars for so many rows. If there are too many, a row of words stands for those in the middle. */
export function rowsOf({ bars }: BarPlot, most: number): (Bar | string)[] {
  if (bars.length <= most) return [...bars];
  const kept = Math.max(0, most - 1);
  const rows = [...bars.slice(0, Math.ceil(kept / 2)), `… ${bars.length - kept} more`];
  return [...rows, ...bars.slice(bars.length - Math.floor(kept / 2))];
}

export interface Label {
  readonly series: Series;
  /** Its middle. */
  readonly at: number;
}

/**
 * Sets the series' names beside the ends of their lines, from 0 to `length`, at least `step` apart, and as near as
 * can be to where each is wanted. Those of the last series give way.
 */
export function spreadLabels(
  all: readonly Series[],
  wanted: (series: Series) => number,
  step: number,
  length: number,
): Label[] {
  const sorted = all.slice(0, Math.floor(length / step) + 1).sort((a, b) => wanted(a) - wanted(b));
  // Labels that would touch move as one block, about the mean of their wishes.
  const blocks: { count: number; sum: number; top: number }[] = [];
  const blockOf = (count: number, sum: number): (typeof blocks)[number] => {
    const span = (count - 1) * step;
    return { count, sum, top: Math.max(0, Math.min(length - span, sum / count - span / 2)) };
  };
  for (const series of sorted) {
    let block = blockOf(1, wanted(series));
    for (let above = blocks.at(-1); above && above.top + above.count * step > block.top; above = blocks.at(-1)) {
      blocks.pop();
      block = blockOf(above.count + block.count, above.sum + block.sum);
    }
    blocks.push(block);
  }
  const places = blocks.flatMap(({ count, top }) => Array.from({ length: count }, (_, i) => top + i * step));
  return sorted.map((series, i) => ({ series, at: places[i] }));
}

type Ranged = Pick<Series['points'][number], 'x'> & Required<Pick<Reading, 'range'>>;

/** The points that have intervals, in groups that one band may join. A missing interval is not a narrow one. */
export function rangedStretches(points: Series['points']): Ranged[][] {
  const stretches: Ranged[][] = [[]];
  for (const { x, range, isApart } of points) {
    if (range && !isApart) stretches[stretches.length - 1].push({ x, range });
    else stretches.push(range ? [{ x, range }] : [], []);
  }
  return stretches.filter((stretch) => stretch.length > 0);
}
